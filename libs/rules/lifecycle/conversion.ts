import { Amount, ZERO } from '#actuarial';
import type { ChangeOf, PolicyState, VersionRef } from '#contracts';
import { Refusal } from '#errors';
import { totalPremium } from '../model/cover-records.ts';
import type { Decision } from '../model/decision.ts';
import { requireRated } from '../model/not-offered.ts';
import { attainedAge } from '../model/state.ts';
import { withoutZeros } from '../model/worth.ts';
import { requireNoWaiver } from '../policy/allowed-changes.ts';
import { netOfArrears, surrenderPayout } from '../policy/payouts.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import { newContract, termsOf } from '../policy/proposals.ts';
import { proposedPolicy } from '../policy/proposed-policy.ts';
import { payoutMovements } from './claim-payment.ts';
import { applyPremiums } from './premiums.ts';

export function convertedTerms(
  policy: PolicyOnDate,
  { type, ...proposal }: ChangeOf<'conversion'>,
): Partial<PolicyState> & Pick<PolicyState, 'premium'> {
  const { state, date } = policy;
  const { insured, currency } = state;
  const product = policy.catalogue.productOnSale(proposal.product, date, proposal.productVersion);
  requireRated(policy.product);
  requireRated(product);
  if (product.terms.currency !== currency)
    throw new Refusal({
      code: 'same-currency',
      currency,
      id: product.ref.id,
      productCurrency: product.terms.currency,
    });
  const issueAge = insured.birthDate ? undefined : attainedAge(state, product.terms, date);
  const asked = {
    ...proposal,
    insured,
    issueAge,
    substandard: proposal.substandard ?? policy.record.substandard,
  };
  const contract = newContract(product, asked, date);
  const { riders, dividends } = proposedPolicy(policy.catalogue, asked, date).record;
  const daysCarried = ({ id }: VersionRef): PolicyState['hospital'] =>
    [state, ...(state.riders ?? [])].findLast((cover) => cover.product.id === id)?.hospital;
  return {
    ...termsOf(product, contract),
    riders: riders?.map((rider) => ({ ...rider, hospital: daysCarried(rider.product) })),
    dividends,
    waiver: undefined,
    hospital: daysCarried(product.ref),
    status: 'in-force',
    paidToDate: contract.premiumMode === 'single' ? undefined : date,
    graceEndsOn: undefined,
    loan: undefined,
    renewal: undefined,
    conversion: undefined,
  };
}

/**
 * The policy starts again on another product, under its own number. What a surrender would have paid, and no more,
 * goes towards the new premiums, so a withheld value stays withheld.
 */
export function convert(policy: PolicyOnDate, request: ChangeOf<'conversion'>): Decision {
  requireNoWaiver(policy.state, request.type);
  const terms = convertedTerms(policy, request);
  const old = netOfArrears(policy, (one) => surrenderPayout(one, { type: 'surrender' }));
  const credit = old.total;
  const fresh = policy.with(terms);
  const single = terms.premiumMode === 'single' ? totalPremium(fresh.record) : ZERO;
  if (credit.lt(single))
    throw new Refusal({
      code: 'value-remains.conversion',
      value: policy.text(credit),
      premium: policy.text(single),
    });
  const { change, applied, refunded, movements } = applyPremiums(fresh, credit.minus(single));

  // A first month's value includes its interest, which on a product with low loadings would be a gain.
  const gain = surrenderPayout(fresh.with(change), { type: 'surrender' }).total.plus(refunded).minus(credit);
  const originalIssueDate = policy.state.conversion?.originalIssueDate ?? policy.state.issueDate;
  return {
    type: 'converted',
    change: {
      ...terms,
      ...change,
      conversion: { originalIssueDate, withheld: policy.text(Amount.max(0, gain)) },
    },
    amounts: { ...old.components, credit, ...withoutZeros({ applied: applied.plus(single), refunded }) },
    movements: [
      ...payoutMovements('surrender-benefits', old, 'suspense'),
      ['suspense', 'premium-income', single],
      ...movements,
    ],
  };
}
