# Illustrative: invented for the demo, and not for sale.
id: front-load-annuity
name: Variable annuity, front-end load (illustrative)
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
frontEndLoad: 0.04
deathGuarantee: { share: 1, charge: 0.002 }
