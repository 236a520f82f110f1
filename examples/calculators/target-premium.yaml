# Illustrative: invented for the demo. Hoskins' method: an asset share of 110% of the cash value in year 10.
product:
  id: endowment
  name: Endowment (illustrative)
  plan: endowment
  currency: JPY
  ageBasis: last-birthday
  basis:
    interest: 0.0125
    mortality:
      male: { file: ../tables/illustrative-male.csv }
      female: { file: ../tables/illustrative-female.csv }
  premiumBase: annual
  loadings: { acquisitionPerSum: 0.02, maintenancePerSum: 0.001, collection: 0.03 }
  surrender: { chargePerSum: 0.015 }
issueAge: 40
termYears: 15
sumAssured: 10000000
mortality: { file: ../tables/illustrative-male.csv, multiplier: 0.8 }
earnedRate: 0.02
discountRate: 0.06
lapses: { rates: [0.08, 0.06, 0.04] }
target: { method: hoskins, year: 10, cashValueMultiple: 1.1 }
