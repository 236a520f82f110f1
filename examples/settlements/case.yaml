# Illustrative. hoken sale open <policy> examples/settlements/case.yaml --bidding 14d
seller: demo-seller
jurisdiction: model-act
assessment:
  illness: chronic
  reports:
    - { underwriter: First illustrative underwriter, months: 30 }
    - { underwriter: Second illustrative underwriter, months: 42 }
investorYield: 0.06
disclosures: [alternatives, tax, creditors, public-benefits, right-to-rescind]
listing: Whole life cover with no further premiums.
