import type { ContractClass, RateBand, RateFormula, StandardRateTerms } from '#actuarial';

// What the calculator and the table of history take when they are given no basis. No valuation reads these: a basis
// states its own, and a test holds examples/japan-standard-basis.yaml equal to them.

const YEN_BANDS: RateBand[] = [
  { upTo: 0, weight: 1 },
  { upTo: 0.01, weight: 0.9 },
  { upTo: 0.02, weight: 0.75 },
  { upTo: 0.04, weight: 0.5 },
  { weight: 0.25 },
];

const YEN_BANDS_OF_2022: RateBand[] = [
  { upTo: 0, weight: 1 },
  { upTo: 0.01, weight: 0.95 },
  { upTo: 0.02, weight: 0.9 },
  { upTo: 0.03, weight: 0.85 },
  { upTo: 0.04, weight: 0.8 },
  { weight: 0.75 },
];

const DOLLAR_BANDS: RateBand[] = [
  { upTo: 0, weight: 1 },
  { upTo: 0.02, weight: 0.95 },
  { upTo: 0.04, weight: 0.9 },
  { upTo: 0.05, weight: 0.85 },
  { upTo: 0.06, weight: 0.8 },
  { weight: 0.75 },
];

const COMMON_RATES = [
  { from: '1996-04-01', rate: 0.0275 },
  { from: '1999-04-01', rate: 0.02 },
  { from: '2001-04-01', rate: 0.015 },
  { from: '2013-04-01', rate: 0.01 },
];

type Formulas = [RateFormula, ...RateFormula[]];

function quarterly(tenorMonths: number[]): Formulas {
  const review = {
    everyMonths: 3,
    lagMonths: 3,
    shortMonths: 3,
    longMonths: 12,
    trigger: 0.0025,
    step: 0.0025,
  };
  return [
    { appliesFrom: '2015-04-01', ...review, tenorMonths, bands: YEN_BANDS },
    { appliesFrom: '2022-04-01', ...review, tenorMonths, bands: YEN_BANDS_OF_2022 },
  ];
}

export const DEFAULT_STANDARD_RATES: Record<ContractClass, StandardRateTerms & { formulas: Formulas }> = {
  'level-premium': {
    declared: [...COMMON_RATES, { from: '2017-04-01', rate: 0.0025 }],
    declaredUntil: '2027-03-31',
    formulas: [
      {
        appliesFrom: '2000-04-01',
        everyMonths: 12,
        lagMonths: 6,
        tenorMonths: [120],
        shortMonths: 36,
        longMonths: 120,
        trigger: 0.005,
        step: 0.0025,
        bands: YEN_BANDS,
      },
    ],
  },
  'single-premium-whole-life': {
    declared: [
      ...COMMON_RATES,
      { from: '2015-07-01', rate: 0.0075 },
      { from: '2016-07-01', rate: 0.0025 },
      { from: '2020-01-01', rate: 0 },
    ],
    declaredUntil: '2021-12-31',
    formulas: quarterly([120, 240]),
  },
  'single-premium-endowment': {
    declared: [...COMMON_RATES, { from: '2015-04-01', rate: 0.005 }, { from: '2016-07-01', rate: 0 }],
    declaredUntil: '2021-12-31',
    formulas: quarterly([120]),
  },
  'single-premium-usd': {
    declared: [],
    formulas: [
      {
        appliesFrom: '2022-04-01',
        everyMonths: 1,
        lagMonths: 1,
        tenorMonths: [120],
        shortMonths: 1,
        longMonths: 3,
        trigger: 0.0005,
        step: 0.0005,
        bands: DOLLAR_BANDS,
      },
    ],
  },
};
