# Illustrative: not any supervisor's tables or rate.
id: statutory
name: Statutory reserve (illustrative)
rules:
  - interest: 0.0075
    mortality:
      male: { table: illustrative-male }
      female: { table: illustrative-female }
