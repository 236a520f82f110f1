import { sentence, storableJson, storableText } from '#errors';
import { CopyRows, type Sql, copyRows } from '#platform';
import type { OpeningException, PolicyResult } from '#rules';
import { packCovers } from './packed-covers.ts';

export function resultRows(valuation: number): CopyRows<PolicyResult> {
  return new CopyRows('valuation_results', {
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
    dividend_reserve: (result) => result.dividendReserve,
    deficiency_reserve: (result) => result.deficiencyReserve,
    deferred_premium: (result) => result.deferredPremium,
    covers: ({ covers }) => covers && packCovers(covers),
    exception: ({ exception }) => exception && storableText(sentence(exception, 'en')),
    exception_coded: ({ exception }) => exception && JSON.stringify(storableJson(exception)),
  });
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
