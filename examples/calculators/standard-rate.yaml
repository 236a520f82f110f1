# Illustrative. hoken calc standard-rate examples/calculators/standard-rate.yaml
contracts: single-premium-whole-life
shortAverage: 0.0133
longAverage: 0.0112
rateInForce: 0.0075
appliesFrom: 2024-10-01
