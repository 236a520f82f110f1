# Illustrative: the tables are invented, and the series "corporate" is yours to import. See docs/us-reserves.md.
id: us-statutory
name: US statutory reserve (illustrative)
rules:
  - products: [us-whole-life]
    method: crvm
    reserveTiming: mean
    deathTiming: year-end
    mortality:
      male: { table: illustrative-male }
      female: { table: illustrative-female }
    lifeRate:
      series: corporate
      # The Standard Valuation Law, as NAIC A-820 gives it. Check it against your state's law for the year of issue.
      law:
        weights: [{ upToYears: 10, weight: 0.5 }, { upToYears: 20, weight: 0.45 }, { weight: 0.35 }]
        base: 0.03
        halvedAbove: 0.09
        step: 0.0025
        carryOver: 0.005
        firstYear: 1980
        nonforfeitureShare: 1.25
      # Invented. Give the published rates of a year from which your series can go on.
      declared: [{ year: 2024, rates: [0.0325, 0.0325, 0.03] }]
  - products: [us-annuity, dollar-annuity]
    method: carvm
    interest: 0.04
    mortality:
      male: { table: illustrative-male, multiplier: 0.8 }
      female: { table: illustrative-female, multiplier: 0.8 }
