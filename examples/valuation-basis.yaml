# Illustrative: these are not any supervisor's tables or rates.
id: statutory
name: Statutory reserve (illustrative)
rules:
  - issuedTo: 2017-03-31
    interest: 0.01
    mortality: &tables
      male: { table: illustrative-male }
      female: { table: illustrative-female }
  - issuedFrom: 2017-04-01
    interest: 0.0075
    mortality: *tables
