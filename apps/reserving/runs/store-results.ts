import type { ProductTotals } from '#contracts';
import { type Message, sentence, storableJson, storableText } from '#errors';
import { type Sql, copyRows } from '#platform';
import type { BookRow, PolicyResult } from '#rules';
import type { ValuationShard } from '../generated/client.ts';
import { type TotalsPart, totalsByProduct } from './totals.ts';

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
    exception: ({ exception }) => exception && storableText(sentence(exception, 'en')),
    exception_coded: ({ exception }) => exception && JSON.stringify(storableJson(exception)),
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

export interface OpeningException {
  row: BookRow;
  reason: Message;
}

/** These are kept apart from the results, which have a row for each policy in force and for no other. */
export function storeOpeningExceptions(
  sql: Sql,
  valuation: number,
  exceptions: OpeningException[],
): Promise<void> {
  return copyRows(sql, 'opening_exceptions', exceptions, {
    valuation: () => valuation,
    policy_number: ({ row }) => row.policyNumber,
    policy_version: ({ row }) => row.version,
    reason: ({ reason }) => storableText(sentence(reason, 'en')),
    reason_coded: ({ reason }) => JSON.stringify(storableJson(reason)),
  });
}
