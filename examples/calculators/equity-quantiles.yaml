# The regimes are by default the American Academy of Actuaries' fit to the S&P 500.
months: 60
levels: [0.01, 0.1, 0.5, 0.9, 0.99]
