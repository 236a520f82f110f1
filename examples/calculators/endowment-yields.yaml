# Illustrative. hoken calc endowment-yields examples/calculators/endowment-yields.yaml
policies:
  - { name: Short, price: 14000, premiums: 900, years: 4.5, maturityValue: 18000 }
  - { name: Long, price: 20000, premiums: 8000, years: 15, maturityValue: 62000 }
