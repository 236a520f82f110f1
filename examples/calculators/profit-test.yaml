# Illustrative: invented for the demo. With a server, `product: mva-annuity` takes a product from the catalogue.
product:
  id: mva-annuity
  name: Fixed annuity with MVA (illustrative)
  plan: fixed-annuity
  currency: JPY
  ageBasis: last-birthday
  crediting: { rate: 0.01 }
  mva: { term: remaining, margin: 0.003 }
  surrenderCharges: [0.05, 0.04, 0.03, 0.02, 0.01]
issueAge: 45
termYears: 10
sumAssured: 10000000
mortality: { file: ../tables/illustrative-male.csv }
earnedRate: 0.02
marketRate: 0.012
discountRate: 0.06
expenses: { acquisitionPerFirstYear: 0.04, perPolicy: 5000 }
capital: { perReserve: 0.02 }
lapses:
  rates: [0.03]
  dynamic: { sensitivity: 8, threshold: 0.005 }
scenarios:
  - { name: More lapses, lapseMultiplier: 2 }
  - { name: Fewer lapses, lapseMultiplier: 0.5 }
  - { name: Half leave in year 5, shockLapse: { year: 5, rate: 0.5 } }
  - { name: Heavier mortality, mortalityMultiplier: 1.2 }
  - { name: Lower interest, interestShift: -0.0025 }
  - { name: Higher expenses, expenseMultiplier: 1.1 }
  - { name: Rates rise 3%, rateSpike: { year: 3, by: 0.03 } }
  - { name: The same without MVA, rateSpike: { year: 3, by: 0.03 }, mva: none }
  - { name: Front-end load, loads: { frontEndLoad: 0.03, surrenderCharges: [] } }
  - { name: Sold through banks, expenses: { acquisitionPerFirstYear: 0.055 } }
