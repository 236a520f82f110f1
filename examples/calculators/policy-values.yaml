# Illustrative. hoken calc policy-values examples/calculators/policy-values.yaml
currency: JPY
plan: endowment
issueAge: 40
termYears: 10
sumAssured: 5000000
basis:
  mortality: { file: ../tables/illustrative-male.csv }
  interest: 0.0125
loadings:
  acquisitionPerSum: 0.02
  maintenancePerSum: 0.001
  collection: 0.03
  monthlySurcharge: 0.02
surrender: { chargePerSum: 0.015 }
zillmer: { perSum: 0.02, years: 5 }
