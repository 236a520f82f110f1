# What lifelib's BasicTerm_ME_for_Cluster model assumes, with its two published stresses.
#   hoken projection run 2024-12 assumptions.yaml
id: lifelib
name: lifelib's basic term assumptions (illustrative)
currencies:
  USD:
    discountRate: 0.03
    expenses: { perPolicy: 60, inflation: 0.01 }
mortality:
  male: { table: lifelib-mortality }
  female: { table: lifelib-mortality }
lapseRates: [0.2, 0.18, 0.16, 0.14, 0.12, 0.1, 0.08, 0.06, 0.04, 0.02]
commissionRates: [1, 0]
stresses:
  mort15: { mortalityMultiplier: 1.15 }
  lapse50: { lapseMultiplier: 1.5 }
