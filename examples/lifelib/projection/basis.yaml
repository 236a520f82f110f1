id: lifelib-net-level
name: Net level on lifelib's mortality at 3% (illustrative)
rules:
  - interest: 0.03
    mortality:
      male: { table: lifelib-mortality }
      female: { table: lifelib-mortality }
