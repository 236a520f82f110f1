# Illustrative terms for the 10,000 policies of lifelib's BasicTerm_ME_for_Cluster model. From your own download of it:
#   hoken table import mort_table.xlsx --id lifelib-mortality --select-by attained-age --last-is-ultimate
#   hoken filed-table import premium_table.xlsx --id lifelib-premiums --holds premium-rates --per 1 --sex both --mode monthly
id: lifelib-basic-term
name: Level term with no cash value (illustrative)
plan: term
currency: USD
ageBasis: last-birthday
basis:
  mortality:
    male: { table: lifelib-mortality }
    female: { table: lifelib-mortality }
  interest: 0.03
premiumBase: monthly
premiumModes: [monthly]
surrender:
  lowValue: { ratio: 0, lapseRate: 0 }
filed:
  premiumRates: [{ table: lifelib-premiums }]
