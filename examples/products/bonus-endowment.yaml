# Illustrative: invented for the demo, and not for sale.
id: bonus-endowment
name: Endowment with bonuses (illustrative)
plan: endowment
currency: JPY
ageBasis: last-birthday
limits:
  issueAge: { min: 18, max: 70 }
  sumAssured: { min: 500000, max: 300000000 }
  termYears: { min: 5, max: 40 }
basis:
  mortality:
    male: { table: illustrative-male }
    female: { table: illustrative-female }
  interest: 0.0125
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
loans: { rate: 0.03, limit: 0.9 }
bonus: { kind: compound, rate: 0.005 }
# Larger sums are cheaper: 5,000 a year is spread over each band's average sum.
policyExpense:
  amount: 5000
  bands:
    - { from: 0, averageSum: 2000000 }
    - { from: 5000000, averageSum: 8000000 }
