# Illustrative. hoken calc us-life-values examples/calculators/us-life-values.yaml
currency: USD
plan: endowment
issueAge: 45
termYears: 20
sumAssured: 100000
grossPremium: 3800
basis:
  mortality: { file: ../tables/illustrative-male.csv }
  interest: 0.03
cashValueBasis:
  interest: 0.0375
# The factors of the Standard Nonforfeiture Law (NAIC Model 808) are unconfirmed.
allowance: { perSum: 0.01, perPremium: 1.25, premiumCap: 0.04 }
