# Illustrative: invented for the demo, and not for sale.
id: dollar-annuity
name: Dollar annuity with MVA (illustrative)
plan: fixed-annuity
currency: USD
ageBasis: last-birthday
limits:
  issueAge: { min: 18, max: 80 }
  termYears: { min: 5, max: 30 }
curve: usd
crediting: { spread: -0.005, minimum: 0.005 }
mva: { term: remaining, margin: 0.003 }
surrenderCharges: [0.05, 0.04, 0.03, 0.02, 0.01]
freeWithdrawal: 0.1
