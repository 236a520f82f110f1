# Illustrative. hoken calc carvm examples/calculators/carvm.yaml
currency: USD
issueAge: 60
duration: 3.25
maturityDuration: 10
accountValue: 82000
mortality: { file: ../tables/illustrative-male.csv }
valuationRate: 0.045
assetCharge: 0.012
surrenderCharges: [0.07, 0.06, 0.05, 0.04, 0.03, 0.02, 0.01]
freeWithdrawal: 0.1
deathGuarantee: { amount: 100000, charge: 0.002, mix: { equity: 0.7, bond: 0.3 } }
livingGuarantee: { charge: 0.005, accountValues: [100000, 104000, 91000, 85000] }
