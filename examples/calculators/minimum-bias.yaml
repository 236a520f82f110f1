# Illustrative. hoken calc minimum-bias examples/calculators/minimum-bias.yaml
model: multiplicative
factors: [age, smoking, region]
cells:
  - { levels: [30-44, non-smoker, east], exposure: 108000, claims: 118 }
  - { levels: [30-44, non-smoker, west], exposure: 72000, claims: 72 }
  - { levels: [30-44, smoker, east], exposure: 36000, claims: 74 }
  - { levels: [30-44, smoker, west], exposure: 24000, claims: 39 }
  - { levels: [45-59, non-smoker, east], exposure: 81000, claims: 276 }
  - { levels: [45-59, non-smoker, west], exposure: 54000, claims: 216 }
  - { levels: [45-59, smoker, east], exposure: 27000, claims: 199 }
  - { levels: [45-59, smoker, west], exposure: 18000, claims: 111 }
