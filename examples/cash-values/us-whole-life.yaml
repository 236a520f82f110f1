# Illustrative: invented, and not for sale.
id: us-whole-life
name: US whole life (illustrative)
plan: whole-life
currency: USD
ageBasis: nearest-birthday
limits:
  issueAge: { min: 18, max: 70 }
  sumAssured: { min: 25000, max: 5000000 }
  payingYears: { min: 10, max: 30 }
basis:
  mortality: &tables
    male: { table: illustrative-male }
    female: { table: illustrative-female }
  interest: 0.03
premiumBase: annual
premiumModes: [annual, monthly]
modalFactors: { monthly: 0.0875 }
loadings:
  acquisitionPerSum: 0.015
  maintenancePerSum: 0.001
  collection: 0.05
grace: { days: 31 }
cashValueBasis:
  interest: 0.04
surrender:
  chargePerSum: 0.01
loans:
  rate: 0.06
# The factors of the Standard Nonforfeiture Law (NAIC Model 808) are unconfirmed. Check them, the table and the
# rate against your state's law for the year of issue.
nonforfeiture:
  mortality: *tables
  interest: 0.045
  allowance: { perSum: 0.01, perPremium: 1.25, premiumCap: 0.04 }
  fromYear: 3
  averagingYears: 10
  exemptTerm: { years: 20, beforeAge: 71 }
  exemptUpTo: 0.025
