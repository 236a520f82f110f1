import { Amount, type GuaranteedPolicy, type RatePolicy, lastDayOf, mortalityFrom } from '#actuarial';
import { type PolicyState, mortalitySources } from '#contracts';
import { InputError, messageOf } from '#errors';
import { bulk, mapInSlices } from '#platform';
import { type CatalogueReplica, loadTables } from '#replicas';
import { PolicyOnDate, capitalModelOf, needOn } from '#rules';
import type { Tx } from '../infrastructure/tx.ts';
import { type CapitalRow, termsOfRun } from './capital-record.ts';
import { classesOf } from './terms.ts';

/** Named sums that add up over shards. They are text, so that they are exact. */
export type BookSums = Partial<Record<string, string>>;

export function addSums(sums: BookSums, parts: Partial<Record<string, Amount | string | number>>): void {
  for (const [name, part] of Object.entries(parts))
    sums[name] = new Amount(sums[name] ?? 0).plus(part ?? 0).toFixed();
}

export const NOT_COVERED = 'not covered: ';

export interface CapitalBook {
  guaranteed: GuaranteedPolicy[];
  rateSensitive: RatePolicy[];
  sums: BookSums;
}

/** Annuities are bought with a single premium too, so that one test finds every policy that a run may cover. */
export function planShards(tx: Tx, run: number, valuation: number, size: number): Promise<number> {
  return tx.$executeRaw`
    INSERT INTO capital_shards (run, shard, first_policy, last_policy)
    SELECT ${run}::int, shard, min(policy_number), max(policy_number)
    FROM (SELECT policy_number, (row_number() OVER (ORDER BY policy_number) - 1) / ${size}::int AS shard
          FROM valuations, closed_book(month, coalesce(restatement, 0))
          WHERE serial = ${valuation} AND in_force AND terms ->> 'premiumMode' = 'single') numbered
    GROUP BY shard`;
}

interface Row {
  number: string;
  policy: PolicyState;
  reserve: string;
  livingReserve: string | null;
}

/** The policies of a shard as its valuation saw them, with the reserves that it held. */
export async function readCapitalBook(
  tx: Tx,
  replica: CatalogueReplica,
  run: CapitalRow,
  range: { firstPolicy: string; lastPolicy: string },
): Promise<CapitalBook> {
  const { firstPolicy, lastPolicy } = range;
  const terms = termsOfRun(run);
  const rows = await bulk(tx).$queryRaw<Row[]>`
    SELECT policy_number AS number, policy, premium_reserve::text AS reserve, living_guarantee_reserve::text AS "livingReserve"
    FROM closed_book(${run.valued.month}, ${run.valued.restatement ?? 0}::int) book,
         LATERAL (SELECT premium_reserve, living_guarantee_reserve FROM valuation_results
                  WHERE valuation = ${run.valuation} AND policy_number = book.policy_number LIMIT 1) held
    WHERE policy_number BETWEEN ${firstPolicy} AND ${lastPolicy} AND in_force AND terms ->> 'premiumMode' = 'single'
    ORDER BY policy_number`;
  const tables = await loadTables(tx, mortalitySources(terms));
  const { male, female } = terms.mortality;
  const model = {
    ...terms,
    classes: classesOf(terms),
    mortality: { male: mortalityFrom(male, tables), female: mortalityFrom(female, tables) },
  };
  const book: CapitalBook = { guaranteed: [], rateSensitive: [], sums: {} };

  const date = lastDayOf(run.valued.month);
  const catalogue = await replica
    .loader(tx, Number(run.valued.cataloguePosition))
    .load(rows.map(({ policy }) => needOn(policy, date)));
  const modelled = await mapInSlices(rows, (row) => {
    try {
      return { ...row, ...capitalModelOf(new PolicyOnDate(row.policy, date, catalogue), model) };
    } catch (error) {
      throw error instanceof InputError
        ? new InputError({ code: 'policy-not-projected', policyNumber: row.number, reason: messageOf(error) })
        : error;
    }
  });
  for (const one of modelled) {
    if (one.test === 'guarantees') {
      book.guaranteed.push(one.model);
      addSums(book.sums, {
        guaranteed: 1,
        startingAssets: one.startingAssets,
        reserveHeld: one.reserve,
        livingGuaranteeReserve: one.livingReserve ?? 0,
      });
    } else if (one.test === 'interest') {
      book.rateSensitive.push(one.model);
      addSums(book.sums, { rateSensitive: 1, [one.riskClass]: one.reserve });
    } else addSums(book.sums, { [NOT_COVERED + one.reason]: 1 });
  }
  return book;
}
