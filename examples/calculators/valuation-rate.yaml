# Illustrative. hoken calc valuation-rate examples/calculators/valuation-rate.yaml
planType: A
guaranteeYears: 10
guaranteesLaterPremiums: false
average12: 0.055
average36: 0.051
