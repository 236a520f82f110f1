# Illustrative, after the NAIC model act. It is not the law of any place: check your own.
id: model-act
name: Model act (illustrative)
waitingMonths: 24
waitingExceptions: [terminal, chronic, death-of-spouse]
disclosures: [alternatives, tax, creditors, public-benefits, right-to-rescind]
bannedPhrases: [100% safe, risk-free, no risk, guaranteed return, backed by federal law, 元本保証, 確定利回り]
minimumPrices:
  - { underMonths: 6, share: 0.8 }
  - { underMonths: 12, share: 0.7 }
  - { underMonths: 18, share: 0.65 }
  - { underMonths: 25, share: 0.6 }
lowRatedInsurerDiscount: 0.05
rescissionDays: 15
contacts: { everyMonths: 3, everyMonthsIfShort: 1, shortLifeMonths: 12 }
