# Illustrative: these are not any supervisor's tables, rates or factors.
id: statutory
name: Statutory reserve (illustrative)
contingency: { perSumAtRisk: 0.0006, perReserve: 0.002 }
rules:
  - products:
      &insurance [
        term,
        no-value-term,
        renewable-term,
        decreasing-term,
        family-income,
        medical,
        term-rider,
        endowment,
        bonus-endowment,
        whole-life,
        low-value-whole-life,
        participating-whole-life,
      ]
    issuedTo: 2017-03-31
    interest: 0.01
    mortality: &tables
      male: { table: illustrative-male }
      female: { table: illustrative-female }
  - products: *insurance
    issuedFrom: 2017-04-01
    interest: 0.0075
    mortality: *tables
  - products: [mva-annuity, resetting-annuity, variable-annuity, front-load-annuity]
    method: carvm
    interest: 0.01
    mortality: &annuitants
      male: { table: illustrative-male, multiplier: 0.8 }
      female: { table: illustrative-female, multiplier: 0.8 }
    guaranteeMortality: *tables
  - products: [dollar-annuity, us-annuity]
    method: carvm
    interest: 0.04
    mortality: *annuitants
