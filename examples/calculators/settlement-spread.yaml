# Illustrative: the default rates and spreads are invented.
age: 80
mortality: { file: ../tables/illustrative-male.csv, multiplier: 4 }
horizonYears: 5
riskFreeRate: 0.02
ratings:
  - { rating: BBB, spread: 0.015, cumulativeDefaults: [0.002, 0.007, 0.013, 0.02, 0.028] }
  - { rating: BB, spread: 0.04, cumulativeDefaults: [0.01, 0.03, 0.055, 0.08, 0.1] }
  - { rating: B, spread: 0.06, cumulativeDefaults: [0.045, 0.1, 0.15, 0.19, 0.22] }
