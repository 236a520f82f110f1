# Illustrative terms for lifelib's synthetic book of term policies. Import your own download of
# SOA tables 1465 and 1466 (Japan 2007) as jp2007-male and jp2007-female first.
id: lifelib-term
name: Level term on the 2007 standard table (illustrative)
plan: term
currency: JPY
ageBasis: nearest-birthday
basis:
  mortality:
    male: { table: jp2007-male }
    female: { table: jp2007-female }
  interest: 0.015
premiumBase: monthly
loadings:
  acquisitionPerSum: 0.006
  acquisitionPerPremium: 0.02
  maintenancePerSum: 0.00245
  paidUpMaintenancePerSum: 0.002
  collection: 0.03
  waiver: 0.002
  monthlySurcharge: 0.04
surrender:
  chargePerSum: 0.003
