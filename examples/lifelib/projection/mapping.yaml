# For lifelib's model_point_table.xlsx. Its other headers need no mapping, and every policy_count is 1.
#   hoken policy import model_point_table.xlsx --as-at 2024-12-31 --mapping mapping.yaml
columns:
  elapsedMonths: duration_mth
defaults:
  product: lifelib-basic-term
  premiumMode: monthly
