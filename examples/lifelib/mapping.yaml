# For lifelib's term model points. Their other headers need no mapping.
columns:
  premiumMode: payment_freq
defaults:
  product: lifelib-term
values:
  premiumMode: { 1: annual, 2: half-yearly, 12: monthly }
