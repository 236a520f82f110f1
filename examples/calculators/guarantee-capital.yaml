# Illustrative: three invented policies, part of whose risk is hedged.
currency: JPY
mortality: { file: ../tables/illustrative-male.csv }
discountRate: 0.015
lapse: { rate: 0.05, floor: 0.3 }
expenses: { perPolicy: 4000 }
scenarios:
  count: 1000
  classes:
    bond: { mean: 0.001, deviation: 0.01 }
hedge:
  haircut: 0.3
  puts: [{ notional: 3000000, strike: 1, months: 60, value: 250000 }]
policies:
  - age: 66
    accountValue: 9000000
    remainingMonths: 60
    deathGuarantee: 10000000
    maturityGuarantee: 10000000
    assetCharge: 0.024
    insurerCharge: 0.014
    livingCharge: 0.008
    surrenderCharges: [0.04, 0.03, 0.02, 0.01]
  - age: 71
    accountValue: 5200000
    mix: { equity: 0.6, bond: 0.4 }
    remainingMonths: 88
    monthsToAnniversary: 4
    highestValue: 5600000
    deathGuarantee: { amount: 5000000, ratchet: true }
    assetCharge: 0.018
    insurerCharge: 0.008
  - age: 58
    accountValue: 3000000
    remainingMonths: 84
    incomeGuarantee: { amount: 3000000, rollUp: 0.02, payoutRate: 0.05, certainYears: 10 }
    assetCharge: 0.024
    insurerCharge: 0.014
    livingCharge: 0.009
