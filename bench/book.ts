import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { type CalendarDate, addDays, seededRandom } from '#actuarial';

/** The book is as at this day, and its first month-end is this month. */
export const AS_AT = '2025-10-31';

export const policyNumberOf = (index: number): string => `B${String(index).padStart(8, '0')}`;

/** Nine in ten are insurance, and one in ten an annuity. */
const PRODUCT_MIX = Object.entries({
  term: 20,
  'no-value-term': 10,
  'renewable-term': 8,
  endowment: 16,
  'whole-life': 22,
  'low-value-whole-life': 14,
  'mva-annuity': 3,
  'resetting-annuity': 1,
  'dollar-annuity': 2,
  'variable-annuity': 3,
  'front-load-annuity': 1,
}).flatMap(([product, share]) => Array<string>(share).fill(product));

const COLUMNS = [
  'policyNumber',
  'product',
  'issueDate',
  'insuredName',
  'sex',
  'issueAge',
  'sumAssured',
  'termYears',
  'payingYears',
  'premiumMode',
  'status',
  'loanPrincipal',
  'accountValue',
  'creditedRate',
  'units',
] as const;

type BookRow = Partial<Record<(typeof COLUMNS)[number], string | number>>;

function rowOf(index: number, asAt: CalendarDate, random: () => number): BookRow {
  const between = (low: number, high: number): number => low + Math.floor(random() * (high - low + 1));
  const pick = <Item>(items: readonly Item[]): Item => items[between(0, items.length - 1)] as Item;
  const product = pick(PRODUCT_MIX);
  const years = pick([10, 15, 20, 25, 30]);
  const daysInForce = between(0, 365 * (years - 1));
  const common = {
    policyNumber: policyNumberOf(index),
    product,
    issueDate: addDays(asAt, -daysInForce),
    insuredName: `Illustrative life ${index}`,
    sex: pick(['M', 'F']),
  };

  if (product.endsWith('annuity')) {
    const sumAssured = between(10, 300) * (product === 'dollar-annuity' ? 1000 : 100_000);
    const account = /variable|front/.test(product)
      ? { units: `equity=${((sumAssured * random()) / 100) | 0} bond=${sumAssured / 200}` }
      : {
          accountValue: Math.round(sumAssured * (1 + daysInForce / 40_000)),
          creditedRate: `${between(2, 30) / 10}%`,
        };
    return { ...common, issueAge: between(40, 70), sumAssured, termYears: years, ...account };
  }
  const sumAssured = between(10, 500) * 100_000;
  const saves = !product.endsWith('term') && daysInForce > 1500;
  const oddity = random();
  return {
    ...common,
    issueAge: between(20, 60),
    sumAssured,
    [product.endsWith('life') ? 'payingYears' : 'termYears']: years,
    premiumMode: pick(['monthly', 'monthly', 'monthly', 'half-yearly', 'annual']),
    status: saves && oddity < 0.04 ? 'paid-up' : undefined,
    loanPrincipal: saves && oddity > 0.95 ? sumAssured / 100 : undefined,
  };
}

const RIDER_COLUMNS = [1, 2].flatMap((group) =>
  ['Product', 'SumAssured', 'TermYears'].map((field) => `rider${group}${field}`),
);

/** Of those that pay premiums. That is a third of the book. */
const SHARE_WITH_RIDERS = 0.38;

/** Medical cover, and term or family income, for as long as the main cover is paid for. */
function ridersOf(
  { premiumMode, status, termYears, payingYears }: BookRow,
  random: () => number,
): (string | number | undefined)[] {
  if (!premiumMode || status || random() >= SHARE_WITH_RIDERS) return [];
  const [years, size] = [termYears ?? payingYears, 5 + Math.floor(random() * 16)];
  const life = random() < 0.5 ? ['term-rider', size * 1_000_000] : ['family-income', size * 10_000];
  return ['medical', size * 1000, years, ...life, years];
}

export interface BookTerms {
  policies: number;
  hasRiders: boolean;
}

/** Returns the number of covers. The main covers are the same with riders and without. */
export async function writeBook(
  file: string,
  { policies, hasRiders }: BookTerms,
  asAt = AS_AT,
  first = 0,
): Promise<number> {
  const [random, forRiders] = [seededRandom(1).uniform, seededRandom(3).uniform];
  const riderColumns = hasRiders ? RIDER_COLUMNS : [];
  let covers = policies;
  function* lines(): Generator<string> {
    yield `${[...COLUMNS, ...riderColumns].join()}\n`;
    for (let index = first; index < first + policies; index++) {
      const row = rowOf(index, asAt, random);
      const riders = hasRiders ? ridersOf(row, forRiders) : [];
      if (riders.length > 0) covers += 2;
      yield `${[...COLUMNS.map((column) => row[column]), ...riderColumns.map((_, place) => riders[place])].join()}\n`;
    }
  }
  await pipeline(lines, createWriteStream(file));
  return covers;
}
