import { type ObservedExperience, type ValuationAnalysis, type ValuationRule, sameJson } from '#contracts';

type Row = ValuationAnalysis['experience'][number];
type Observed = Omit<ObservedExperience, 'basis' | 'months' | 'currencies'>;
type Counts = Record<'exposed' | 'deaths' | 'expectedDeaths' | 'lapses', number>;

/** So many events put a rate within 5% of the truth nine times in ten. */
const FULLY_CREDIBLE = 1082;

/** Limited fluctuation: what was seen counts by the square root of the events expected, and `prior` for the rest. */
function credible(events: number, exposure: number, prior: number): number {
  if (exposure === 0) return prior;
  const weight = Math.min(1, Math.sqrt((prior * exposure) / FULLY_CREDIBLE));
  return (weight * events) / exposure + (1 - weight) * prior;
}

function countsOf(rows: Row[]): Counts {
  const sum = (name: keyof Counts): number => rows.reduce((total, row) => total + row[name], 0);
  // A projection puts each policy's rating on top of the multiplier.
  const ofRatings = rows.reduce((total, { expectedByRatings = 0 }) => total + expectedByRatings, 0);
  return {
    exposed: sum('exposed'),
    deaths: sum('deaths'),
    expectedDeaths: sum('expectedDeaths') + ofRatings,
    lapses: sum('lapses'),
  };
}

const tidy = (value: number): number => Number(value.toFixed(4));

/** `priorLapses` is a monthly rate, which the rows' own is drawn towards, as each policy year's is towards that. */
function observedIn(rows: Row[], priorLapses: number): Omit<Observed, 'products' | 'mortality'> {
  const { exposed, deaths, expectedDeaths, lapses } = countsOf(rows);
  const overall = credible(lapses, exposed, priorLapses);
  const lastYear = rows.reduce((last, { policyYear }) => Math.max(last, policyYear), 1);
  return {
    exposedYears: tidy(exposed / 12),
    deaths,
    expectedDeaths: tidy(expectedDeaths),
    lapses,
    mortalityMultiplier: tidy(credible(deaths, expectedDeaths, 1)),
    lapseRates: Array.from({ length: lastYear }, (_, year) => {
      const own = countsOf(rows.filter(({ policyYear }) => policyYear === year + 1));
      return tidy(1 - (1 - credible(own.lapses, own.exposed, overall)) ** 12);
    }),
  };
}

const latestOf = (rules: ValuationRule[]): ValuationRule | undefined =>
  rules.toSorted((a, b) => (a.issuedTo ?? '9').localeCompare(b.issuedTo ?? '9')).at(-1);

/** Rates to start assumptions from, given the experience of some months' valuations and their basis's rules. */
export function assumptionsFrom(
  rows: Row[],
  rules: [ValuationRule, ...ValuationRule[]],
  medicalProducts: string[] = [],
): Observed {
  const { exposed, lapses } = countsOf(rows);
  const ofBook = exposed === 0 ? 0 : lapses / exposed;
  const { mortality } = latestOf(rules.filter(({ products }) => !products)) ?? latestOf(rules) ?? rules[0];
  return {
    ...observedIn(rows, ofBook),
    mortality,
    products: [...new Set(rows.map(({ product }) => product))].sort().map((product) => {
      const own = rules.filter(({ products }) => products?.includes(product) ?? true);
      const tablesOf = (rule: ValuationRule): ValuationRule['mortality'] =>
        (medicalProducts.includes(product) ? rule.medicalMortality : undefined) ?? rule.mortality;
      const latest = latestOf(own);
      const tables = latest ? tablesOf(latest) : mortality;
      return {
        product,
        ...observedIn(
          rows.filter((row) => row.product === product),
          ofBook,
        ),
        mortality: tables,
        hasOtherTables: own.some((rule) => !sameJson(tablesOf(rule), tables)),
      };
    }),
  };
}
