import { Amount, completedYears, interestInYear, round, sumOf, totalDebt, yearlyPremiums } from '#actuarial';
import { ADDITIONS, type ChangeOf, type TraditionalProduct } from '#contracts';
import { Refusal } from '#errors';
import { coversChanged } from '../model/cover-records.ts';
import type { Decision } from '../model/decision.ts';
import { insuranceTerms } from '../model/declarations.ts';
import { insuranceOnly } from '../model/not-offered.ts';
import { isOnWaiver } from '../model/waiver.ts';
import { withoutZeros } from '../model/worth.ts';
import { withArrearsPaid } from '../policy/arrears.ts';
import { excessRepaid, loanAfter } from '../policy/debt.ts';
import type { PolicyCover, PolicyOnDate } from '../policy/policy-on-date.ts';
import { payoutMovements } from './claim-payment.ts';
import { payDeathBenefits } from './death.ts';
import { hospitalTerms } from './hospital.ts';

type Terms = NonNullable<TraditionalProduct['livingNeeds']>;

const benefitOf = ({ alone }: PolicyCover): Amount => alone.cover.deathClaim(false).benefit;

const coversOnLife = ({ coversInTerm }: PolicyOnDate): PolicyCover[] =>
  coversInTerm.filter(({ id, alone }) => id !== ADDITIONS && !hospitalTerms(alone.product));

/** The most of the death benefit that can be paid early. */
export function livingNeedsAvailable(policy: PolicyOnDate): Amount {
  const limit = insuranceTerms(policy.product).livingNeeds?.limit ?? 0;
  return Amount.min(limit, sumOf(coversOnLife(withArrearsPaid(policy).paid).map(benefitOf)));
}

/** Simple interest on `amount`, and the premiums for `share` of these covers, over the months that the product names. */
function deductionsOf(
  policy: PolicyOnDate,
  { months, interest }: Terms,
  covers: PolicyCover[],
  { amount, share }: Record<'amount' | 'share', Amount>,
): Record<'earlyInterest' | 'earlyPremiums', Amount> {
  const { denomination } = policy;
  const pricing = insuranceTerms(policy.product).basis?.interest ?? 0;
  const rate = interest ?? interestInYear(pricing, completedYears(policy.cover.termStart, policy.date) + 1);
  const paying = isOnWaiver(policy.state)
    ? []
    : covers.filter(({ alone }) => alone.nextDueDate !== undefined);
  const yearly = sumOf(
    paying.map(
      ({ alone: { state } }) => new Amount(yearlyPremiums({ ...state, premium: new Amount(state.premium) })),
    ),
  );
  const forMonths = (aYear: Amount): Amount => round(aYear.times(months).dividedBy(12), denomination);
  return { earlyInterest: forMonths(amount.times(rate)), earlyPremiums: forMonths(yearly.times(share)) };
}

/**
 * Pays a part of the death benefit early, once. Every cover that pays on death falls by that share, with its premium, and
 * releases no cash value. To take it all ends the policy.
 */
export function claimLivingNeeds(policy: PolicyOnDate, request: ChangeOf<'living-needs'>): Decision {
  const { product, record, denomination } = policy;
  const terms = insuranceTerms(product).livingNeeds;
  if (!terms) throw new Refusal({ code: 'benefit-offered', id: product.ref.id, change: request.type });
  if (record.livingNeedsPaid !== undefined) throw new Refusal({ code: 'living-needs.once' });
  const { paid, change, due } = withArrearsPaid(policy);
  const covers = coversOnLife(paid);
  const whole = sumOf(covers.map(benefitOf));
  const most = livingNeedsAvailable(policy);
  const amount = request.amount === undefined ? most : policy.exact(request.amount);
  if (amount.gt(most) || most.isZero()) throw new Refusal({ code: 'living-needs', most: policy.text(most) });

  const deductions = deductionsOf(paid, terms, covers, { amount, share: amount.dividedBy(whole) });
  const deducted = sumOf(Object.values(deductions));
  const shown = {
    advanced: amount,
    ...withoutZeros({
      earlyInterest: deductions.earlyInterest.negated(),
      earlyPremiums: deductions.earlyPremiums.negated(),
    }),
  };
  const livingNeedsPaid = policy.text(amount);
  if (amount.equals(whole)) {
    const ending = payDeathBenefits(policy, 'living-needs-paid', { commute: true }, deducted);
    return {
      ...ending,
      change: { ...ending.change, livingNeedsPaid },
      amounts: { ...shown, ...ending.amounts },
    };
  }

  const reductions = covers.map(({ id, alone }) => {
    const left = new Amount(alone.record.sumAssured).times(whole.minus(amount)).dividedBy(whole);
    const sum = policy.text(round(left, { ...denomination, rounding: 'down' }));
    if (Number(sum) === 0) throw new Refusal({ code: 'sum-remains' });
    return { id, ...(alone.cover.reduceTo?.(sum) ?? insuranceOnly(product)) };
  });
  const reduced = coversChanged(
    record,
    reductions.map(({ id, remainder }) => [id, remainder]),
  );
  const benefit = amount.minus(deducted);
  const unearnedPremium = sumOf(reductions.map(({ worth }) => worth.unearnedPremium));
  const proceeds = benefit.plus(unearnedPremium).minus(due);
  if (proceeds.lte(0)) throw new Refusal({ code: 'living-needs.too-small' });
  const repaid = excessRepaid(policy, paid.with(reduced), proceeds);
  const components = withoutZeros({ unearnedPremium, unpaidPremiums: due.negated() });
  const total = proceeds.minus(totalDebt(repaid));
  return {
    type: 'living-needs-paid',
    change: { ...change, ...reduced, livingNeedsPaid, loan: loanAfter(policy, repaid) },
    amounts: {
      ...shown,
      benefit,
      ...components,
      ...withoutZeros({ loanRepaid: totalDebt(repaid) }),
      payout: total,
    },
    movements: payoutMovements('death-benefits', { components, repaid, total }),
  };
}
