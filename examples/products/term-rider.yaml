# Illustrative: invented for the demo, and not for sale.
id: term-rider
name: Renewable term rider (illustrative)
plan: term
currency: JPY
ageBasis: last-birthday
limits:
  issueAge: { min: 18, max: 70 }
  sumAssured: { min: 1000000, max: 100000000 }
  termYears: { min: 5, max: 30 }
basis:
  mortality:
    male: { table: illustrative-male }
    female: { table: illustrative-female }
  interest: 0.0125
premiumBase: monthly
premiumModes: [annual, half-yearly, monthly]
loadings:
  acquisitionPerSum: 0.003
  acquisitionPerPremium: 0.02
  maintenancePerSum: 0.0005
  paidUpMaintenancePerSum: 0.0003
  collection: 0.03
  waiver: 0.002
  monthlySurcharge: 0.02
surrender:
  chargePerSum: 0.002
renewal:
  lastAge: 80
