# A textbook's US non-participating whole life, for `hoken calc target-premium`. The expenses and target are the
# textbook's, and the earned rates are those that its factors of 1.02 and 1.01625 on a death imply. It gives no mortality,
# lapses, reserves, cash values or discount rate, so those and the tax are illustrative.
product:
  id: us-whole-life
  name: Non-participating whole life (illustrative)
  plan: whole-life
  currency: USD
  ageBasis: nearest-birthday
  basis:
    interest: 0.03
    mortality:
      male: { file: ../tables/illustrative-male.csv }
      female: { file: ../tables/illustrative-female.csv }
  premiumBase: annual
  surrender: { chargePerSum: 0.025 }
issueAge: 35
sumAssured: 10000
mortality: { file: ../tables/illustrative-male.csv, multiplier: 0.85 }
earnedRate:
  - { fromYear: 1, rate: 0.04 }
  - { fromYear: 11, rate: 0.0325 }
discountRate: 0.1
lapses: { rates: [0.15, 0.08, 0.05, 0.03] }
expenses:
  acquisitionPerFirstYear: 0.15
  acquisitionPerSum: 0.0015
  preContract: 25
  # The agent's commission: 90% in the first year, 7.5% in the next nine, and then 3%.
  perPremiumByYear: [0.9, 0.075, 0.075, 0.075, 0.075, 0.075, 0.075, 0.075, 0.075, 0.075, 0.03]
  perPremium: 0.025
  perPolicy: '6.75'
  perDeath: 50
  perSurrender: 10
tax: { rate: 0.21 }
# 0.75 a year for each 1,000 of the sum. Its other targets are { method: hoskins, year: 20, cashValueMultiple: 1.1 }
# and { method: anderson, year: 20, profit: 50 }.
target: { method: equation, yearlyProfit: '7.50' }
