# Illustrative: invented for the demo, and not for sale.
id: us-annuity
name: Multi-year guaranteed annuity with a floor (illustrative)
plan: fixed-annuity
currency: USD
ageBasis: last-birthday
limits:
  issueAge: { min: 18, max: 80 }
  termYears: { min: 7, max: 30 }
curve: usd
crediting: { spread: -0.005, minimum: 0.005, guaranteeYears: 7 }
surrenderCharges: [0.08, 0.08, 0.07, 0.06, 0.05, 0.04, 0.03]
freeWithdrawal: 0.1
freeOnSurrender: true
freeWindow: { days: 30 }
mva:
  index: usd
  term: remaining
  roundsTenorUp: true
  time: days
  margin: 0.0025
  exemptsFree: true
  limitGainTo: [charge]
# NAIC Model 805 as others report it, and unconfirmed. Check each figure against the law of the state of sale.
minimumValue:
  share: 0.875
  yearlyFee: 50
  indexed: { curve: usd, tenorMonths: 60, roundTo: 0.0005, spread: -0.0125, min: 0.0015, max: 0.03 }
