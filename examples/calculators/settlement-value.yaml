# Illustrative. hoken calc settlement-value examples/calculators/settlement-value.yaml
currency: JPY
age: 68
remainingYears: 12
deathBenefit: 10000000
annualPremium: 150000
mortality: { file: ../tables/illustrative-male.csv }
lifeExpectancies: [{ months: 66 }, { months: 78 }]
investorYield: 0.06
investorPrice: 5000000
sellerPrice: 3500000
costsPerBenefit: { acquisition: 0.05, tracking: 0.02, referral: 0.02 }
