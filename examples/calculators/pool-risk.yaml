# Illustrative. hoken calc pool-risk examples/calculators/pool-risk.yaml
currency: JPY
issueAge: 40
termYears: 40
age: 65
sumAssured: 10000000
basis:
  mortality: { file: ../tables/illustrative-male.csv }
  interest: 0.02
lives: 200
