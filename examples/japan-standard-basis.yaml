# Japan's standard reserve (平成8年大蔵省告示第48号) for contracts issued from April 1996.
# Import the standard tables under the ids below, and publish it: docs/standard-reserve.md has the steps.
# That page also says which figures are unconfirmed. Check them against the notice before you rely on them.
id: japan-standard
name: 標準責任準備金

rules:
  - issuedFrom: 1996-04-01
    issuedTo: 2007-03-31
    standardRate: by-contract
    mortality:
      male: { table: jp1996-death-male }
      female: { table: jp1996-death-female }
    annuitantMortality:
      male: { table: jp1996-annuitant-male }
      female: { table: jp1996-annuitant-female }
    minimumGuarantee: &guarantees
      volatilities: { domestic-equity: 0.184, yen-bonds: 0.035, foreign-equity: 0.181, foreign-bonds: 0.121 }
      # Illustrative mixes for each asset class. Add your own funds by their ids, which come first.
      funds:
        equity: { domestic-equity: 1 }
        bond: { yen-bonds: 1 }
        balanced: { domestic-equity: 0.5, yen-bonds: 0.5 }
        money-market: { yen-bonds: 1 }
        specialty: { domestic-equity: 1 }

  - issuedFrom: 2007-04-01
    issuedTo: 2018-03-31
    standardRate: by-contract
    mortality:
      male: { table: jp2007-death-male }
      female: { table: jp2007-death-female }
    annuitantMortality: &annuitants2007
      male: { table: jp2007-annuitant-male }
      female: { table: jp2007-annuitant-female }
    medicalMortality:
      male: { table: jp2007-medical-male }
      female: { table: jp2007-medical-female }
    minimumGuarantee: *guarantees

  - issuedFrom: 2018-04-01
    standardRate: by-contract
    mortality:
      male: { table: jp2018-death-male }
      female: { table: jp2018-death-female }
    annuitantMortality: *annuitants2007
    medicalMortality:
      male: { table: jp2018-medical-male }
      female: { table: jp2018-medical-female }
    minimumGuarantee: *guarantees

# Issues after `declaredUntil` need the Ministry of Finance's yields, imported as `jgb`. As each rate is announced,
# declare any change and move `declaredUntil` on.
standardRates:
  level-premium:
    series: jgb
    declared:
      - { from: 1996-04-01, rate: 0.0275 }
      - { from: 1999-04-01, rate: 0.02 }
      - { from: 2001-04-01, rate: 0.015 }
      - { from: 2013-04-01, rate: 0.01 }
      - { from: 2017-04-01, rate: 0.0025 }
    declaredUntil: 2027-03-31
    formulas:
      # The notice reads the 10-year bond's yield at issue. Daily market yields stand in for it.
      - appliesFrom: 2000-04-01
        everyMonths: 12
        lagMonths: 6
        tenorMonths: [120]
        shortMonths: 36
        longMonths: 120
        trigger: 0.005
        step: 0.0025
        bands: &yen
          - { upTo: 0, weight: 1 }
          - { upTo: 0.01, weight: 0.9 }
          - { upTo: 0.02, weight: 0.75 }
          - { upTo: 0.04, weight: 0.5 }
          - { weight: 0.25 }

  single-premium-whole-life:
    series: jgb
    declared:
      - { from: 1996-04-01, rate: 0.0275 }
      - { from: 1999-04-01, rate: 0.02 }
      - { from: 2001-04-01, rate: 0.015 }
      - { from: 2013-04-01, rate: 0.01 }
      - { from: 2015-07-01, rate: 0.0075 }
      - { from: 2016-07-01, rate: 0.0025 }
      - { from: 2020-01-01, rate: 0 }
    declaredUntil: 2021-12-31
    formulas:
      - &quarterly
        appliesFrom: 2015-04-01
        everyMonths: 3
        lagMonths: 3
        tenorMonths: [120, 240]
        shortMonths: 3
        longMonths: 12
        trigger: 0.0025
        step: 0.0025
        bands: *yen
      - &since2022
        <<: *quarterly
        appliesFrom: 2022-04-01
        bands:
          - { upTo: 0, weight: 1 }
          - { upTo: 0.01, weight: 0.95 }
          - { upTo: 0.02, weight: 0.9 }
          - { upTo: 0.03, weight: 0.85 }
          - { upTo: 0.04, weight: 0.8 }
          - { weight: 0.75 }

  single-premium-endowment:
    series: jgb
    declared:
      - { from: 1996-04-01, rate: 0.0275 }
      - { from: 1999-04-01, rate: 0.02 }
      - { from: 2001-04-01, rate: 0.015 }
      - { from: 2013-04-01, rate: 0.01 }
      - { from: 2015-04-01, rate: 0.005 }
      - { from: 2016-07-01, rate: 0 }
    declaredUntil: 2021-12-31
    formulas:
      - { <<: *quarterly, tenorMonths: [120] }
      - { <<: *since2022, tenorMonths: [120] }

  # Declare the rate from your first issue date, and import A-rated corporate yields as `usd-a-rated`.
  single-premium-usd:
    series: usd-a-rated
    declared: []
    formulas:
      - appliesFrom: 2022-04-01
        everyMonths: 1
        lagMonths: 1
        tenorMonths: [120]
        shortMonths: 1
        longMonths: 3
        trigger: 0.0005
        step: 0.0005
        bands:
          - { upTo: 0, weight: 1 }
          - { upTo: 0.02, weight: 0.95 }
          - { upTo: 0.04, weight: 0.9 }
          - { upTo: 0.05, weight: 0.85 }
          - { upTo: 0.06, weight: 0.8 }
          - { weight: 0.75 }
