# Illustrative. hoken calc cash-flows examples/calculators/cash-flows.yaml
currency: JPY
discountRate: 0.015
mortality: { makeham: { a: 0.0002, b: 0.000003, c: 1.12 }, lastAge: 115 }
lapseRates: [0.08, 0.06, 0.04]
commissionRates: [0.5, 0.05]
expenses: { perPolicy: 6000, inflation: 0.01 }
stresses:
  mortality: { mortalityMultiplier: 1.125 }
  mass-lapse: { massLapse: 0.3 }
policies:
  - { plan: term, issueAge: 40, termYears: 10, elapsedMonths: 86, sumAssured: 30000000, premium: 4200 }
  - plan: endowment
    issueAge: 35
    termYears: 10
    elapsedMonths: 90
    sumAssured: 3000000
    premium: 298000
    premiumMode: annual
    basis:
      mortality: { makeham: { a: 0.0003, b: 0.000004, c: 1.12 }, lastAge: 115 }
      interest: 0.01
