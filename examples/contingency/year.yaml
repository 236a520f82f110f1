# Illustrative: invented entries, for a first year.
yearEnd: 2026-03
byCurrency:
  JPY:
    opening:
      balances: { I: 250000, II: 1500000, III: 400000, IV: 0 }
      # Needed only where Hoken did not value the month twelve before.
      measures:
        sumAtRisk: 400000000
        deferredAnnuityReserves: 30000000
        guaranteeReserves: 20000000
        byRate: [{ rate: 0.01, reserve: 90000000 }]
    interestGain: -200000
    # The fees less claims of the months before the first close.
    guaranteeAdjustment: 130000
    extraAdditions: { I: 20000 }
    drawings:
      II: { amount: 150000, loss: { kind: interest, amount: 200000 }, reason: Yields below the assumed rate }
  USD:
    opening: { balances: {}, measures: {} }
    interestGain: '1200.50'
