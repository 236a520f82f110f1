import type { ProductTotals, ValuationException, ValuedPoliciesQuery, ValuedPolicy } from '#contracts';
import { sentence } from '#errors';
import type { Sheet, SheetColumn } from '#intake';
import { type Sql, copyRows, inBatches, sheetOf } from '#platform';
import type { PolicyResult } from '#rules';
import type { ValuationShard } from '../generated/client.ts';
import type { Tx } from '../tx.ts';
import { type TotalsPart, totalsByProduct } from './totals.ts';

/** As it is stored and exported, with its exception in words. */
type ResultRow = Omit<PolicyResult, 'exception'> & { exception?: string };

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
} as const satisfies Record<keyof PolicyResult, SheetColumn['kind']>;

/** The totals are of what was stored, so they cannot differ from the export. */
export async function storeResults(
  sql: Sql,
  { valuation, firstPolicy, lastPolicy }: ValuationShard,
  results: PolicyResult[],
): Promise<{ totals: ProductTotals[]; valued: number; exceptions: number }> {
  await copyRows(sql, 'valuation_results', results, {
    valuation: () => valuation,
    policy_number: (result) => result.policy,
    policy_version: (result) => result.policyVersion,
    product: (result) => result.product,
    product_version: (result) => result.productVersion,
    currency: (result) => result.currency,
    sum_assured: (result) => result.sumAssured,
    premium: (result) => result.premium,
    basis_reserve: (result) => result.basisReserve,
    cash_value: (result) => result.cashValue,
    premium_reserve: (result) => result.premiumReserve,
    unearned_premium: (result) => result.unearnedPremium,
    contingency_reserve: (result) => result.contingencyReserve,
    separate_account: (result) => result.separateAccount,
    death_guarantee_reserve: (result) => result.deathGuaranteeReserve,
    living_guarantee_reserve: (result) => result.livingGuaranteeReserve,
    exception: ({ exception }) => exception && sentence(exception, 'en'),
  });
  const groups = await sql.$queryRaw<TotalsPart[]>`
    SELECT product, currency, count(*)::int AS policies, sum(sum_assured)::text AS "sumAssured", sum(cash_value)::text AS "cashValue",
           sum(premium_reserve)::text AS "premiumReserve", sum(unearned_premium)::text AS "unearnedPremium",
           sum(contingency_reserve)::text AS "contingencyReserve", sum(separate_account)::text AS "separateAccount",
           sum(premium_reserve - coalesce(separate_account, 0))::text AS "generalAccount",
           sum(death_guarantee_reserve)::text AS "deathGuaranteeReserve", sum(living_guarantee_reserve)::text AS "livingGuaranteeReserve"
    FROM valuation_results
    WHERE valuation = ${valuation} AND policy_number BETWEEN ${firstPolicy} AND ${lastPolicy} AND exception IS NULL
    GROUP BY product, currency`;
  const valued = groups.reduce((count, { policies }) => count + policies, 0);
  return { totals: totalsByProduct(groups), valued, exceptions: results.length - valued };
}

function readResults(sql: Sql, valuation: number, after: string): Promise<ResultRow[]> {
  return sql.$queryRaw`
    SELECT policy_number AS policy, policy_version AS "policyVersion", product, product_version AS "productVersion", currency,
           sum_assured::text AS "sumAssured", premium::text, basis_reserve::text AS "basisReserve", cash_value::text AS "cashValue",
           premium_reserve::text AS "premiumReserve", unearned_premium::text AS "unearnedPremium",
           contingency_reserve::text AS "contingencyReserve", separate_account::text AS "separateAccount",
           death_guarantee_reserve::text AS "deathGuaranteeReserve", living_guarantee_reserve::text AS "livingGuaranteeReserve", exception
    FROM valuation_results WHERE valuation = ${valuation} AND policy_number > ${after}
    ORDER BY policy_number LIMIT 5000`;
}

/** Exceptions are rows too, so that the file accounts for every policy in force. */
export function resultsSheet(sql: Sql, valuation: number): Sheet {
  return sheetOf(
    'Policies',
    COLUMNS,
    inBatches<ResultRow>((last) => readResults(sql, valuation, last?.policy ?? '')),
  );
}

export async function readExceptions(
  tx: Tx,
  valuation: number,
  after: string | undefined,
  limit: number,
): Promise<ValuationException[]> {
  const rows = await tx.valuationResult.findMany({
    where: { valuation, exception: { not: null }, policyNumber: { gt: after } },
    orderBy: { policyNumber: 'asc' },
    take: limit,
  });
  return rows.map(({ policyNumber, policyVersion, exception }) => ({
    policyNumber,
    policyVersion,
    reason: exception ?? '',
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
      AND (${product}::text IS NULL OR product = ${product})
    ORDER BY policy_number LIMIT ${limit}`;
}
