# Illustrative. hoken product declare-dividends participating-whole-life examples/dividend-scale.yaml
# It holds for the anniversaries of one year from this day.
from: 2026-04-01
# The rate that is taken to have been earned.
interest: 0.0175
# Actual over expected claims, by policy year. The last goes on.
mortalityShares: [0.5, 0.6, 0.7]
expensePerNetPremium: 0.002
# On dividends that are left with the insurer.
accumulationRate: 0.005
