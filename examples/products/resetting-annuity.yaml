# Illustrative: invented for the demo, and not for sale.
id: resetting-annuity
name: Fixed annuity with a resetting rate (illustrative)
plan: fixed-annuity
currency: JPY
ageBasis: last-birthday
limits:
  issueAge: { min: 18, max: 80 }
  termYears: { min: 5, max: 30 }
curve: jpy
crediting: { spread: -0.002, minimum: 0.001, guaranteeYears: 5 }
mva: { term: original, margin: 0.002, cap: 0.2 }
frontEndLoad: 0.02
annuity:
  mortality:
    male: { table: illustrative-male, multiplier: 0.8 }
    female: { table: illustrative-female, multiplier: 0.8 }
  interest: 0.01
  certainYears: 10
  forLife: true
