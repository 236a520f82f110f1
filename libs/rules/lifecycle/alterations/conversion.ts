import { Amount, ZERO, completedYears } from '#actuarial';
import type { ChangeOf, PolicyState } from '#contracts';
import { Refusal } from '#errors';
import type { PolicyOnDate } from '../../values/policy-on-date.ts';
import { newContract } from '../../values/proposals.ts';
import { surrenderPayout, withoutZeros } from '../../values/surrender.ts';
import { payoutMovements } from '../claims/settlement.ts';
import type { Decision } from '../decision.ts';
import { termsOf } from '../new-policy.ts';
import { applyPremiums } from '../premiums/receipts.ts';

function newTerms(now: PolicyOnDate, { type, ...proposal }: ChangeOf<'conversion'>): Partial<PolicyState> {
  const { policy, date } = now;
  const { insured } = policy;
  const product = now.catalogue.productOnSale(proposal.product, date, proposal.productVersion);
  const [from, to] = [now.product.traditional, product.traditional];
  if (to.currency !== from.currency)
    throw new Refusal(
      'same-currency',
      `The policy is in ${from.currency}, and "${to.id}" is in ${to.currency}.`,
    );
  const issueAge = insured.birthDate ? undefined : policy.issueAge + completedYears(policy.issueDate, date);
  const contract = newContract(product, { ...proposal, insured, issueAge }, date);
  return {
    ...termsOf(product, contract),
    status: 'in-force',
    paidToDate: contract.premiumMode === 'single' ? undefined : date,
    loan: undefined,
    renewal: undefined,
    conversion: undefined,
  };
}

/**
 * The policy starts again on another product, under its own number. What a surrender would have paid, and no more,
 * goes towards the new premiums, so a withheld value stays withheld.
 */
export function convert(now: PolicyOnDate, request: ChangeOf<'conversion'>): Decision {
  const terms = newTerms(now, request);
  const old = surrenderPayout(now, { type: 'surrender' });
  const credit = old.total;
  const fresh = now.with(terms);
  const single = terms.premiumMode === 'single' ? fresh.live.premium : ZERO;
  if (credit.lt(single)) {
    throw new Refusal(
      'value-remains',
      `The policy's value of ${now.text(credit)} is less than the single premium of ${now.text(single)}.`,
    );
  }
  const { change, applied, refunded, movements } = applyPremiums(fresh, credit.minus(single));

  // A first month's value includes its interest, which on a product with low loadings would be a gain.
  const gain = surrenderPayout(fresh.with(change), { type: 'surrender' }).total.plus(refunded).minus(credit);
  const originalIssueDate = now.policy.conversion?.originalIssueDate ?? now.policy.issueDate;
  return {
    type: 'converted',
    change: {
      ...terms,
      ...change,
      conversion: { originalIssueDate, withheld: now.text(Amount.max(0, gain)) },
    },
    amounts: { ...old.components, credit, ...withoutZeros({ applied: applied.plus(single), refunded }) },
    movements: [
      ...payoutMovements('surrender-benefits', old, 'suspense'),
      ['suspense', 'premium-income', single],
      ...movements,
    ],
  };
}
