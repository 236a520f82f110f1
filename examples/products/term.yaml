# Illustrative: invented for the demo, and not for sale.
id: term
name: Level term (illustrative)
plan: term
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
rateClasses:
  preferred: { multiplier: 0.8 }
  smoker: { multiplier: 1.6 }
  rated-200: { multiplier: 2 }
channels:
  online:
    loadings: { acquisitionPerSum: 0.002, acquisitionPerPremium: 0 }
    surrender: { chargePerSum: 0.001 }
