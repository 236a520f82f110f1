# Illustrative: invented for the demo. Term cover that loses 4% of its sales for each 1% on the price.
currency: JPY
issueAge: 40
termYears: 10
sumAssured: 20000000
premium: 60000
mortality: { file: ../tables/illustrative-male.csv }
earnedRate: 0.015
discountRate: 0.06
lapses: { rates: [0.1, 0.08, 0.06] }
expenses: { preContract: 30000, perPolicy: 4000, perPremium: 0.05 }
elasticity: 4
