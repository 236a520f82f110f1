# Illustrative: invented, and not for sale. Import premium-rates.csv and cash-values.csv first.
id: filed-endowment
name: Endowment on filed tables (illustrative)
plan: endowment
currency: JPY
ageBasis: last-birthday
limits:
  issueAge: { min: 30, max: 40 }
  sumAssured: { min: 1000000, max: 100000000 }
  termYears: { min: 10, max: 15 }
basis:
  mortality:
    male: { table: illustrative-male }
    female: { table: illustrative-female }
  interest: 0.0125
premiumBase: monthly
premiumModes: [monthly, half-yearly, annual]
loadings:
  acquisitionPerSum: 0.02
  maintenancePerSum: 0.002
  collection: 0.03
surrender:
  chargePerSum: 0.015
loans:
  rate: 0.03
filed:
  premiumRates: [{ table: endowment-rates }]
  cashValues: [{ table: endowment-values }]
  # The cash values are printed to the 100 yen below.
  tolerancePerSum: 0.0001
