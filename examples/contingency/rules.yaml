# Japan's contingency reserves I to IV. Confirm each factor before booking on it: docs/contingency-reserves.md says how far each is trusted.
fiscalYearEnd: 3
factors:
  # The day is illustrative. When a factor changes, add a set with a later day.
  - from: 2020-04-01
    # I
    perSumAtRisk: 0.0006
    perAnnuityReserve: 0.01
    # II. Unconfirmed, and the solvency reform of March 2026 may have changed it.
    interestBands:
      - { upTo: 0.015, weight: 0.01 }
      - { upTo: 0.02, weight: 0.2 }
      - { upTo: 0.025, weight: 0.8 }
      - { weight: 1 }
    interestGainShare: 0.05
    interestLimitPerReserve: 0.03
    # III. Unconfirmed.
    guaranteeLimitPerReserve: 0.06
    # IV. Unconfirmed. With expectedDays, the share is of the daily benefit times those days.
    sickness: { share: 0.0075 }
    # accident: { share: 0.003, expectedDays: 20 }
