# Illustrative. hoken calc minimum-guarantee examples/calculators/minimum-guarantee.yaml
currency: JPY
age: 62
accountValue: 9200000
remainingMonths: 88
monthsToAnniversary: 4
highestValue: 10400000
deathGuarantee: { amount: 10000000, ratchet: true }
maturityGuarantee: 10000000
assetCharge: 0.022
guaranteeCharge: 0.01
interest: 0.0025
mix: { domestic-equity: 0.4, yen-bonds: 0.6 }
volatilities: { domestic-equity: 0.184, yen-bonds: 0.035 }
mortality: { file: ../tables/illustrative-male.csv }
