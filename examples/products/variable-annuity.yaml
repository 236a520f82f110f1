# Illustrative: invented for the demo, and not for sale.
id: variable-annuity
name: Variable annuity, back-end load (illustrative)
plan: variable-annuity
currency: JPY
ageBasis: last-birthday
limits:
  issueAge: { min: 18, max: 80 }
  termYears: { min: 5, max: 30 }
funds:
  - { id: equity, assetClass: equity }
  - { id: bond, assetClass: bond }
  - { id: balanced, assetClass: balanced }
assetCharge: 0.012
surrenderCharges: [0.05, 0.04, 0.03, 0.02, 0.01]
deathGuarantee: { share: 1, charge: 0.002 }
maturityGuarantee: { share: 1, charge: 0.008 }
annuity:
  mortality:
    male: { table: illustrative-male, multiplier: 0.8 }
    female: { table: illustrative-female, multiplier: 0.8 }
  interest: 0.01
  certainYears: 10
  forLife: true
