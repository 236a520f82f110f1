# Illustrative. hoken calc dividends examples/calculators/dividends.yaml
currency: JPY
plan: endowment
issueAge: 40
termYears: 10
sumAssured: 5000000
basis:
  mortality: { file: ../tables/illustrative-male.csv }
  interest: 0.0125
scale:
  interest: 0.0175
  mortalityShares: [0.5, 0.6, 0.7]
  expensePerNetPremium: 0.002
  accumulationRate: 0.005
