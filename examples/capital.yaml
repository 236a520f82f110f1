# Illustrative: only the equity regimes, which are the default, come from a published fit.
currency: JPY
cteLevel: 0.9
mortality:
  male: { table: illustrative-male }
  female: { table: illustrative-female }
lapse: { rate: 0.05, floor: 0.3 }
expenses: { perPolicy: 4000 }
assetChargeKept: 0.4
scenarios:
  count: 1000
  classes:
    bond: { mean: 0.001, deviation: 0.01 }
  correlations: [[equity, bond, 0.1]]
funds:
  balanced: { equity: 0.5, bond: 0.5 }
discountRate: { curve: jpy }
interestTest:
  interest: { start: 0.012, level: 0.015, speed: 0.1, volatility: 0.008, floor: -0.005 }
  lapse: { rate: 0.03, sensitivity: 5, threshold: 0.005 }
  bondYears: 10
  factors: { low: 0.005, medium: 0.01, high: 0.02 }
