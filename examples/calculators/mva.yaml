# Illustrative. hoken calc mva examples/calculators/mva.yaml
currency: JPY
accountValue: 5000000
contractRate: 0.01
currentRate: 0.02
margin: 0.003
remainingMonths: 60
chargeRate: 0.02
