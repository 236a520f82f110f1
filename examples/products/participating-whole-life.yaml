# Illustrative: invented for the demo, and not for sale.
id: participating-whole-life
name: Participating whole life (illustrative)
plan: whole-life
currency: JPY
ageBasis: last-birthday
limits:
  issueAge: { min: 18, max: 70 }
  sumAssured: { min: 500000, max: 300000000 }
basis:
  mortality:
    male: { table: illustrative-male }
    female: { table: illustrative-female }
  interest: 0.01
premiumBase: monthly
premiumModes: [annual, half-yearly, monthly, single]
loadings:
  acquisitionPerSum: 0.02
  acquisitionPerPremium: 0.02
  maintenancePerSum: 0.001
  paidUpMaintenancePerSum: 0.0005
  collection: 0.03
  waiver: 0.002
  monthlySurcharge: 0.02
surrender:
  chargePerSum: 0.015
# The rate holds until one is declared.
loans: { rate: 0.03, limit: 0.9, declared: true }
# Each anniversary needs a declared scale, such as ../dividend-scale.yaml.
dividends: { option: accumulate }
livingNeeds: { limit: 30000000 }
