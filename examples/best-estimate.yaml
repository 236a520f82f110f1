# Illustrative. hoken projection run 2025-12 examples/best-estimate.yaml
id: best-estimate
name: Best estimate (illustrative)
currencies:
  JPY:
    discountRate: { curve: jpy }
    expenses: { perPolicy: 6000, perRider: 1200, ofPremium: 0.01, inflation: 0.01 }
  USD:
    discountRate: { curve: usd }
    expenses: { perPolicy: 60, inflation: 0.02 }
mortality:
  male: { table: illustrative-male }
  female: { table: illustrative-female }
mortalityMultiplier: 0.8
lapseRates: [0.08, 0.06, 0.05, 0.04]
commissionRates: [0.5, 0.05, 0.05, 0.05, 0.05, 0]
renewalLapseRate: 0.2
products:
  low-value-whole-life: { lapseRates: [0.03, 0.02, 0.01] }
  variable-annuity: { expenses: { ofFund: 0.006 } }
groupBy: [product]
# After Japan's solvency rules. The sizes of longevity and of the three lapses are unconfirmed.
stresses:
  mortality: { mortalityMultiplier: 1.125 }
  longevity: { mortalityMultiplier: 0.8 }
  lapses-up: { lapseMultiplier: 1.25 }
  lapses-down: { lapseMultiplier: 0.75 }
  mass-lapse: { massLapse: 0.3 }
  expenses: { expenseMultiplier: 1.06, inflationShift: 0.01 }
