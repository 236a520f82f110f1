import {
  MAIN_COVER,
  type ResultsQuery,
  type ValuationException,
  type ValuedPoliciesQuery,
  type ValuedPolicy,
} from '#contracts';
import { type Language, storedSentence } from '#errors';
import type { Sheet, SheetColumn } from '#intake';
import { type Sql, inBatches, sheetOf } from '#platform';
import type { PolicyResult } from '#rules';
import { unpackCovers } from '../runs/packed-covers.ts';

/** As it is stored. */
type ResultRow = Omit<PolicyResult, 'exception' | 'covers'> & {
  exception: string | null;
  exceptionCoded: unknown;
  covers: string | null;
};

/** The columns of the export, in order. */
const COLUMNS = {
  policy: 'text',
  policyVersion: 'number',
  product: 'text',
  productVersion: 'number',
  currency: 'text',
  sumAssured: 'number',
  premium: 'number',
  basisReserve: 'number',
  cashValue: 'number',
  premiumReserve: 'number',
  unearnedPremium: 'number',
  contingencyReserve: 'number',
  separateAccount: 'number',
  deathGuaranteeReserve: 'number',
  livingGuaranteeReserve: 'number',
  exception: 'text',
  dividendReserve: 'number',
  deficiencyReserve: 'number',
  deferredPremium: 'number',
} as const satisfies Record<
  Exclude<keyof PolicyResult, 'covers' | 'hasUnreservedGuarantee'>,
  SheetColumn['kind']
>;

async function readResults(
  sql: Sql,
  valuation: number,
  after: string,
  language: Language,
): Promise<ResultRow[]> {
  const rows = await sql.$queryRaw<ResultRow[]>`
    SELECT policy_number AS policy, policy_version AS "policyVersion", product, product_version AS "productVersion", currency,
           sum_assured::text AS "sumAssured", premium::text, basis_reserve::text AS "basisReserve", cash_value::text AS "cashValue",
           premium_reserve::text AS "premiumReserve", unearned_premium::text AS "unearnedPremium",
           contingency_reserve::text AS "contingencyReserve", separate_account::text AS "separateAccount",
           death_guarantee_reserve::text AS "deathGuaranteeReserve", living_guarantee_reserve::text AS "livingGuaranteeReserve",
           exception, exception_coded AS "exceptionCoded", dividend_reserve::text AS "dividendReserve", covers,
           deficiency_reserve::text AS "deficiencyReserve", deferred_premium::text AS "deferredPremium"
    FROM valuation_results WHERE valuation = ${valuation} AND policy_number > ${after}
    ORDER BY policy_number LIMIT 5000`;
  return rows.map((row) =>
    row.exception === null ? row : { ...row, exception: storedSentence(row, 'exception', language) ?? null },
  );
}

/** What is the policy's own, and no cover's, stays on the main cover's row. */
function rowsOfCovers(row: ResultRow): Record<string, unknown>[] {
  if (row.covers === null) return [{ ...row, cover: MAIN_COVER }];
  const { policy, policyVersion, currency } = row;
  return unpackCovers(row.covers).map((cover) => ({
    ...(cover.cover === MAIN_COVER ? row : { policy, policyVersion, currency }),
    ...cover,
  }));
}

/** Exceptions are rows too, so that the file accounts for every policy in force. */
export function resultsSheet(sql: Sql, valuation: number, by: ResultsQuery['by'], language: Language): Sheet {
  const batches = inBatches<ResultRow>((last) => readResults(sql, valuation, last?.policy ?? '', language));
  if (by === 'policy') return sheetOf('Policies', COLUMNS, batches);
  async function* covers(): AsyncGenerator<Record<string, unknown>[]> {
    for await (const batch of batches) yield batch.flatMap(rowsOfCovers);
  }
  const { policy, ...rest } = COLUMNS;
  return sheetOf('Covers', { policy, cover: 'text', ...rest }, covers());
}

/** Those at either end of the month. No policy is listed twice. */
export async function readExceptions(
  sql: Sql,
  valuation: number,
  after: string | undefined,
  limit: number,
  language: Language,
): Promise<ValuationException[]> {
  const rows = await sql.$queryRaw<
    (Omit<ValuationException, 'at'> & { reasonCoded: unknown; atOpening: boolean })[]
  >`
    (SELECT policy_number AS "policyNumber", policy_version AS "policyVersion", exception AS reason, exception_coded AS "reasonCoded", false AS "atOpening"
     FROM valuation_results WHERE valuation = ${valuation} AND exception IS NOT NULL AND policy_number > ${after ?? ''} ORDER BY 1 LIMIT ${limit})
    UNION ALL
    (SELECT policy_number, policy_version, reason, reason_coded, true
     FROM opening_exceptions WHERE valuation = ${valuation} AND policy_number > ${after ?? ''} ORDER BY 1 LIMIT ${limit})
    ORDER BY 1 LIMIT ${limit}`;
  return rows.map((row) => ({
    policyNumber: row.policyNumber,
    policyVersion: row.policyVersion,
    reason: storedSentence(row, 'reason', language),
    at: row.atOpening ? 'opening' : undefined,
  }));
}

export function readValued(
  sql: Sql,
  valuation: number,
  { product, from = '', cursor = '', limit }: ValuedPoliciesQuery,
): Promise<ValuedPolicy[]> {
  return sql.$queryRaw`
    SELECT policy_number AS "policyNumber", product, currency, sum_assured::text AS "sumAssured", cash_value::text AS "cashValue",
           premium_reserve::text AS "premiumReserve", unearned_premium::text AS "unearnedPremium"
    FROM valuation_results
    WHERE valuation = ${valuation} AND policy_number >= ${from} AND policy_number > ${cursor} AND exception IS NULL
      AND (${product}::text IS NULL OR product = ${product} OR ',' || covers ~ (',[^ ]+ ' || replace(${product}, '.', '[.]') || ' '))
    ORDER BY policy_number LIMIT ${limit}`;
}
