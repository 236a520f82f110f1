import {
  Amount,
  type CalendarDate,
  type Currency,
  type Figure,
  MINOR_UNITS,
  completedYears,
  deathRating,
  formatAmount,
  monthlyRate,
  surrenderGain,
} from '#actuarial';
import {
  MOVEMENT_ITEMS,
  type MovementItem,
  type PolicyState,
  type PolicyStatus,
  type ValuationAnalysis,
} from '#contracts';
import type { Liability } from '../model/liability.ts';
import { type CoverRisks, type RiskTally, addRisks, noRisks } from './risk-measures.ts';

type Item = MovementItem | 'strain' | 'surrenderGain' | 'unexplainedByExceptions';
type Counts = Record<'exposed' | 'deaths' | 'expectedDeaths' | 'lapses' | 'expectedLapses', number> & {
  expectedByRatings?: number;
};

export type ProductTally = {
  product: string;
  currency: Currency;
  /** In whole minor units, so that sums are exact in any order. */
  amounts: Partial<Record<Item, number>>;
  /** By policy year, in billionths of a policy for the same reason. */
  years: Partial<Record<string, Counts>>;
  risks: RiskTally;
};

/** By product. It is plain JSON, so a shard can store it. */
export type Tally = Partial<Record<string, ProductTally>>;

const ONE_POLICY = 1e9;

function addTo<Name extends string>(
  sums: Partial<Record<Name, number>>,
  parts: Partial<Record<Name, number>>,
): void {
  for (const name in parts) sums[name] = (sums[name] ?? 0) + (parts[name] ?? 0);
}

export function entryFor(tally: Tally, product: string, currency: Currency): ProductTally {
  return (tally[`${currency} ${product}`] ??= {
    product,
    currency,
    amounts: {},
    years: {},
    risks: noRisks(),
  });
}

function tallyCounts({ years }: ProductTally, policyYear: string | number, counts: Counts): void {
  const sums = years[policyYear];
  if (sums) addTo(sums, counts);
  else years[policyYear] = { ...counts };
}

/** What a policy adds to its product's movement, in the currency's unit, and to its experience. */
export interface TallyEntry {
  policy: Pick<PolicyState, 'product' | 'currency'>;
  amounts: Partial<Record<Item, number>>;
  experience?: { policyYear: number; counts: Counts };
  risks?: CoverRisks;
}

export function addToProduct(entry: ProductTally, { amounts, experience, risks }: TallyEntry): void {
  const sums = entry.amounts;
  const minorUnits = MINOR_UNITS[entry.currency];
  for (const name in amounts)
    sums[name as Item] = (sums[name as Item] ?? 0) + Math.round((amounts[name as Item] ?? 0) * minorUnits);
  if (experience) tallyCounts(entry, experience.policyYear, experience.counts);
  if (risks) addRisks(entry.risks, risks, entry.currency);
}

export function addToTally(tally: Tally, entry: TallyEntry): void {
  addToProduct(entryFor(tally, entry.policy.product.id, entry.policy.currency), entry);
}

/** What a cover's rate class and rating multiply the table's rate of death by. */
export const ratingOf = (liability: Liability): number =>
  liability.mortalityMultiplier *
  (liability.form === 'insurance' ? deathRating(liability.live.priced.cover) : 1);

/** A month's exposure of a policy in force at the opening, and what became of it. Both rates are yearly. */
export function experienceOf(
  opening: PolicyState,
  date: CalendarDate,
  { premiumReserve, cashValue }: Record<'premiumReserve' | 'cashValue', Figure>,
  expected: Record<'deathRate' | 'rating' | 'lapseRate', number>,
  outcome: PolicyStatus,
): TallyEntry {
  const left = Number(outcome === 'lapsed' || outcome === 'surrendered');
  const assumed = monthlyRate(expected.lapseRate);
  const counts: Counts = {
    exposed: 1,
    deaths: Number(outcome === 'died' || outcome === 'benefit-paid'),
    expectedDeaths: Math.round(ONE_POLICY * monthlyRate(expected.deathRate)),
    lapses: left,
    expectedLapses: Math.round(ONE_POLICY * assumed),
  };
  if (expected.rating !== 1)
    counts.expectedByRatings =
      Math.round(ONE_POLICY * monthlyRate(Math.min(1, expected.rating * expected.deathRate))) -
      counts.expectedDeaths;
  return {
    policy: opening,
    amounts: { surrenderGain: surrenderGain(left, assumed, premiumReserve, cashValue) },
    experience: { policyYear: completedYears(opening.issueDate, date) + 1, counts },
  };
}

export function analysisOf(tallies: Tally[]): ValuationAnalysis {
  const whole: Tally = {};
  for (const { product, currency, amounts, years } of tallies.flatMap(
    (tally) => Object.values(tally) as ProductTally[],
  )) {
    const entry = entryFor(whole, product, currency);
    addTo(entry.amounts, amounts);
    for (const [year, counts] of Object.entries(years)) if (counts) tallyCounts(entry, year, counts);
  }
  const products = Object.keys(whole)
    .sort()
    .flatMap((key) => whole[key] ?? []);

  const figures = (
    currency: Currency,
    parts: ProductTally[],
  ): Omit<ValuationAnalysis['byCurrency'][number], 'currency'> => {
    const sums: ProductTally['amounts'] = {};
    for (const { amounts } of parts) addTo(sums, amounts);
    const explained = MOVEMENT_ITEMS.reduce(
      (sum, item) => sum + (item === 'closing' ? 0 : (sums[item] ?? 0)),
      0,
    );
    sums.unexplained = (sums.closing ?? 0) - explained;
    const text = (item: Item): string =>
      formatAmount(new Amount(sums[item] ?? 0).dividedBy(MINOR_UNITS[currency]), currency);
    const movement = Object.fromEntries(MOVEMENT_ITEMS.map((item) => [item, text(item)])) as Record<
      MovementItem,
      string
    >;
    return {
      movement,
      ...(sums.unexplainedByExceptions ? { unexplainedByExceptions: text('unexplainedByExceptions') } : {}),
      strain: text('strain'),
      surrenderGain: text('surrenderGain'),
    };
  };
  return {
    byCurrency: [...new Set(products.map(({ currency }) => currency))].map((currency) => ({
      currency,
      ...figures(
        currency,
        products.filter((entry) => entry.currency === currency),
      ),
    })),
    byProduct: products.map((entry) => ({
      product: entry.product,
      currency: entry.currency,
      ...figures(entry.currency, [entry]),
    })),
    experience: products.flatMap(({ product, years }) =>
      (Object.entries(years) as [string, Counts][]).map(([year, counts]) => ({
        product,
        policyYear: Number(year),
        ...counts,
        expectedDeaths: counts.expectedDeaths / ONE_POLICY,
        expectedLapses: counts.expectedLapses / ONE_POLICY,
        expectedByRatings: counts.expectedByRatings && counts.expectedByRatings / ONE_POLICY,
      })),
    ),
  };
}
