# Illustrative: invented for the demo, and not for sale.
id: mva-annuity
name: Fixed annuity with MVA (illustrative)
plan: fixed-annuity
currency: JPY
ageBasis: last-birthday
limits:
  issueAge: { min: 18, max: 80 }
  termYears: { min: 5, max: 30 }
curve: jpy
crediting: { spread: -0.002, minimum: 0.001 }
mva: { term: remaining, margin: 0.003 }
surrenderCharges: [0.05, 0.04, 0.03, 0.02, 0.01]
annuity:
  mortality:
    male: { table: illustrative-male, multiplier: 0.8 }
    female: { table: illustrative-female, multiplier: 0.8 }
  interest: 0.01
  certainYears: 10
  forLife: true
