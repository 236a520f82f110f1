id: standard-2007
name: 2007 standard table at 1% (illustrative)
rules:
  - interest: 0.01
    mortality:
      male: { table: jp2007-male }
      female: { table: jp2007-female }
