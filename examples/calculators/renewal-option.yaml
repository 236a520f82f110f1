# Illustrative. hoken calc renewal-option examples/calculators/renewal-option.yaml
issueAge: 30
years: 10
mortality: { file: ../tables/illustrative-male.csv }
strike: 1.2
up: 1.05
interest: 0.02
coupled: true
comparison:
  policiesAtIssue: 1000
  policiesAtRenewal: 990
  demand: [1500, -700] # 800 renew at today's premium, and 70 fewer for each 10% more
  profitPerRenewal: 0.1
