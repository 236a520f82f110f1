# Illustrative. hoken calc annuitant-table examples/calculators/annuitant-table.yaml
mortality: { file: ../tables/illustrative-male.csv }
fromAge: 55
baseYear: 2000
trends: # deaths per 100,000, in 1980 and in 2000
  observedYears: 20
  groups:
    - age: 62
      causes:
        - { name: cancer, earlier: 520, latest: 470 }
        - { name: circulatory, earlier: 540, latest: 260 }
        - { name: other, earlier: 430, latest: 350 }
    - age: 82
      causes:
        - { name: cancer, earlier: 1900, latest: 2100 }
        - { name: circulatory, earlier: 5600, latest: 2500 }
        - { name: other, earlier: 3500, latest: 2900 }
    - age: 97
      causes:
        - { name: all causes, earlier: 36000, latest: 31000 }
