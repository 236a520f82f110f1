# Illustrative: invented for the demo, and not for sale.
id: medical
name: Medical (illustrative)
plan: medical
currency: JPY
ageBasis: last-birthday
limits:
  issueAge: { min: 18, max: 70 }
  # The sum is the daily benefit.
  sumAssured: { min: 3000, max: 20000 }
  termYears: { min: 5, max: 30 }
basis:
  mortality:
    male: { table: illustrative-male }
    female: { table: illustrative-female }
  interest: 0.0125
premiumBase: monthly
premiumModes: [annual, half-yearly, monthly]
loadings:
  acquisitionPerSum: 0.9
  acquisitionPerPremium: 0.02
  maintenancePerSum: 0.3
  paidUpMaintenancePerSum: 0.15
  collection: 0.03
  waiver: 0.002
  monthlySurcharge: 0.02
# The days' benefit that a life claims in a year, with surgery, by age.
claimCosts:
  male:
    {
      startAge: 18,
      lastAgeAndOver: true,
      rates:
        [
          0.55,
          0.58,
          0.6,
          0.63,
          0.66,
          0.7,
          0.73,
          0.76,
          0.8,
          0.84,
          0.88,
          0.92,
          0.97,
          1.01,
          1.06,
          1.11,
          1.16,
          1.22,
          1.28,
          1.34,
          1.4,
          1.47,
          1.54,
          1.62,
          1.69,
          1.78,
          1.86,
          1.95,
          2.04,
          2.14,
          2.24,
          2.35,
          2.47,
          2.58,
          2.71,
          2.84,
          2.97,
          3.12,
          3.27,
          3.42,
          3.59,
          3.76,
          3.94,
          4.13,
          4.33,
          4.54,
          4.75,
          4.98,
          5.22,
          5.47,
          5.73,
          6.01,
          6.3,
          6.6,
          6.92,
          7.25,
          7.6,
          7.96,
          8.34,
          8.74,
          9.16,
          9.6,
          10.06,
          10.55,
          11.05,
          11.58,
          12.14,
          12.72,
          13.33,
          13.97,
          14.64,
          15.35,
          16.08,
        ],
    }
  female:
    {
      startAge: 18,
      lastAgeAndOver: true,
      rates:
        [
          0.8,
          0.83,
          0.87,
          0.9,
          0.94,
          0.97,
          1.01,
          1.05,
          1.09,
          1.14,
          1.18,
          1.23,
          1.28,
          1.33,
          1.39,
          1.44,
          1.5,
          1.56,
          1.62,
          1.69,
          1.75,
          1.82,
          1.9,
          1.97,
          2.05,
          2.13,
          2.22,
          2.31,
          2.4,
          2.49,
          2.59,
          2.7,
          2.81,
          2.92,
          3.04,
          3.16,
          3.28,
          3.41,
          3.55,
          3.69,
          3.84,
          3.99,
          4.15,
          4.32,
          4.49,
          4.67,
          4.86,
          5.05,
          5.26,
          5.47,
          5.69,
          5.91,
          6.15,
          6.4,
          6.65,
          6.92,
          7.19,
          7.48,
          7.78,
          8.09,
          8.42,
          8.75,
          9.1,
          9.47,
          9.85,
          10.24,
          10.65,
          11.07,
          11.52,
          11.98,
          12.46,
          12.96,
          13.47,
        ],
    }
surrender:
  lowValue: { ratio: 0, lapseRate: 0.03 }
renewal:
  lastAge: 90
