# Illustrative: invented for the demo, and not for sale.
id: decreasing-term
name: Decreasing term (illustrative)
plan: decreasing-term
currency: JPY
ageBasis: last-birthday
limits:
  issueAge: { min: 18, max: 70 }
  sumAssured: { min: 500000, max: 300000000 }
  termYears: { min: 10, max: 35 }
basis:
  mortality:
    male: { table: illustrative-male }
    female: { table: illustrative-female }
  interest: 0.0125
premiumBase: monthly
premiumModes: [annual, half-yearly, monthly]
loadings:
  acquisitionPerSum: 0.006
  acquisitionPerPremium: 0.02
  maintenancePerSum: 0.001
  paidUpMaintenancePerSum: 0.0005
  collection: 0.03
  waiver: 0.002
  monthlySurcharge: 0.02
surrender:
  chargePerSum: 0.003
