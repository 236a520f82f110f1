# Illustrative: invented for the demo, and not for sale.
id: family-income
name: Family income (illustrative)
plan: family-income
currency: JPY
ageBasis: last-birthday
limits:
  issueAge: { min: 18, max: 70 }
  # The sum is the monthly income.
  sumAssured: { min: 50000, max: 1000000 }
  termYears: { min: 10, max: 40 }
basis:
  mortality:
    male: { table: illustrative-male }
    female: { table: illustrative-female }
  interest: 0.0125
premiumBase: monthly
premiumModes: [annual, half-yearly, monthly]
loadings:
  acquisitionPerSum: 0.6
  acquisitionPerPremium: 0.02
  maintenancePerSum: 0.08
  paidUpMaintenancePerSum: 0.04
  collection: 0.03
  waiver: 0.002
  monthlySurcharge: 0.02
guaranteedMonths: 24
surrender:
  lowValue: { ratio: 0, lapseRate: 0.03 }
