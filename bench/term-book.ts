import fs from 'node:fs';
import path from 'node:path';
import { type MortalitySource, addMonths, seededRandom } from '#actuarial';
import type { PolicyState } from '#contracts';

// An invented book in the shape of lifelib's: level term with monthly premiums, on a select table.

export const VALUED_MONTH = '2024-12';
export const TERM_PRODUCT = { id: 'lifelib-basic-term', version: 1 };

const [FIRST_AGE, LAST_AGE, SELECT_YEARS] = [18, 120, 5];
const TERMS = [10, 15, 20];

const from = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);
const ISSUE_AGES = from(20, 59);

const deathRate = (age: number, yearsGone: number): number =>
  Math.min(1, (0.0002 + 4e-6 * 1.11 ** age) * 1.1 ** Math.min(yearsGone, SELECT_YEARS));

/** A month, for a unit of sum. Every premium is whole cents, so no program has to round one. */
const premiumRate = (age: number, termYears: number): number =>
  Math.round((1e5 * 1.5 * deathRate(age + termYears / 2, SELECT_YEARS)) / 12) / 1e5;

export const TERM_MORTALITY: MortalitySource = {
  startAge: FIRST_AGE,
  rates: from(FIRST_AGE, LAST_AGE).map((age) => deathRate(age, SELECT_YEARS)),
  select: {
    startAge: 20,
    rates: ISSUE_AGES.map((age) => from(0, SELECT_YEARS - 1).map((year) => deathRate(age + year, year))),
  },
};

interface ModelPoint {
  id: number;
  age: number;
  isMale: boolean;
  termYears: number;
  sumAssured: number;
  elapsedMonths: number;
}

/** A larger book repeats itself, so that the benchmark's own copy of it stays small. */
export const DISTINCT_POLICIES = 100_000;

export function modelPoint(id: number): ModelPoint {
  const { uniform } = seededRandom(20, id % DISTINCT_POLICIES);
  const between = (low: number, high: number): number => low + Math.floor(uniform() * (high - low + 1));
  const termYears = TERMS[between(0, TERMS.length - 1)] ?? 10;
  return {
    id,
    age: between(20, 59),
    isMale: uniform() < 0.5,
    termYears,
    sumAssured: 1000 * between(10, 1000),
    elapsedMonths: between(1, 12 * termYears - 1),
  };
}

export function policyOf({ age, isMale, termYears, sumAssured, elapsedMonths }: ModelPoint): PolicyState {
  return {
    status: 'in-force',
    administration: 'mirrored',
    product: TERM_PRODUCT,
    currency: 'USD',
    issueDate: addMonths(`${VALUED_MONTH}-01`, 1 - elapsedMonths),
    insured: { sex: isMale ? 'male' : 'female' },
    issueAge: age,
    sumAssured: sumAssured.toFixed(2),
    termYears,
    premiumMode: 'monthly',
    premium: (sumAssured * premiumRate(age, termYears)).toFixed(2),
    paidToDate: addMonths(`${VALUED_MONTH}-01`, 1),
  };
}

/** The same book and tables, as the peers' scripts read them. */
export function writeForPeers(folder: string, policies: number): void {
  const write = (name: string, header: string, rows: (string | number)[][]): void =>
    fs.writeFileSync(path.join(folder, `${name}.csv`), `${[header, ...rows].join('\n')}\n`);
  write(
    'policies',
    'policy_id,age_at_entry,sex,policy_term,sum_assured,duration_mth',
    from(0, policies - 1)
      .map(modelPoint)
      .map((one) => [
        one.id,
        one.age,
        one.isMale ? 'M' : 'F',
        one.termYears,
        one.sumAssured,
        one.elapsedMonths,
      ]),
  );
  const years = from(0, SELECT_YEARS);
  write(
    'mortality',
    `age,${years.join()}`,
    from(FIRST_AGE, LAST_AGE).map((age) => [age, ...years.map((year) => deathRate(age, year))]),
  );
  write(
    'premiums',
    'age_at_entry,policy_term,premium_rate',
    ISSUE_AGES.flatMap((age) => TERMS.map((years) => [age, years, premiumRate(age, years)])),
  );
}
