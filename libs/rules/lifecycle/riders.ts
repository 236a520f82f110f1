import {
  Amount,
  type CalendarDate,
  MONTHS_IN_MODE,
  ZERO,
  addDays,
  addMonths,
  completedYears,
  paidToWhenCurrent,
  round,
  sumOf,
  totalDebt,
  wholeMonthsBetween,
} from '#actuarial';
import { type ChangeOf, type Rider, isRider } from '#contracts';
import { InvariantError, Refusal } from '#errors';
import { coversChanged, withRider } from '../model/cover-records.ts';
import type { Due } from '../model/cover.ts';
import type { Decision } from '../model/decision.ts';
import { repaymentMovements } from '../model/movements.ts';
import { valuesOf, withoutZeros } from '../model/worth.ts';
import { requireNoWaiver } from '../policy/allowed-changes.ts';
import { withArrearsPaid } from '../policy/arrears.ts';
import { partialPayout } from '../policy/payouts.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import { withNewRider } from '../policy/proposed-policy.ts';
import { payoutMovements } from './claim-payment.ts';
import { suspenseOf } from './premiums.ts';

function coverOf({ covers }: PolicyOnDate, id: string | undefined): PolicyOnDate {
  const cover = covers.find((one) => one.id === id);
  if (!cover) throw new InvariantError('A rider is not among its covers.');
  return cover.alone;
}

/**
 * What a rider would have gathered from the last anniversary to the start of this policy month, and its premium from then
 * to the paid-to date. They come to no less than dropping it would pay.
 */
function costOfAdding(rider: PolicyOnDate): Record<'reserveDifference' | 'applied', Amount> {
  const { state, date, denomination, cover } = rider;
  const { issueDate, premium, premiumMode, paidToDate = date } = state;
  if (premiumMode === 'single') throw new Refusal({ code: 'rider-at-issue' });
  const monthsGone = wholeMonthsBetween(issueDate, date);
  const monthStart = addMonths(issueDate, monthsGone);
  const months = wholeMonthsBetween(issueDate, paidToDate) - monthsGone;
  const applied = round(
    new Amount(premium).times(months).dividedBy(MONTHS_IN_MODE[premiumMode]),
    denomination,
  );
  const reserve =
    monthStart > cover.termStart ? valuesOf(rider.on(addDays(monthStart, -1)).worth()).reserve : ZERO;
  const { cashValue, unearnedPremium } = rider.worth();
  return { reserveDifference: Amount.max(reserve, cashValue.plus(unearnedPremium).minus(applied)), applied };
}

/** The owner pays for it up to the next due date, with any arrears. */
export function addRider(policy: PolicyOnDate, { type, ...asked }: ChangeOf<'rider-addition'>): Decision {
  requireNoWaiver(policy.state, type);
  const { paid, change, due } = withArrearsPaid(policy);
  const added = withNewRider(paid, asked);
  const { riders } = added.record;
  const paidToDate = added.billing && paidToWhenCurrent(added.billing.schedule, policy.date);
  const rider = coverOf(added.with({ paidToDate }), riders?.at(-1)?.id);
  const cost = costOfAdding(rider);
  const received = sumOf([due, ...Object.values(cost)]);
  return {
    type: 'rider-added',
    change: { ...change, riders, paidToDate },
    amounts: withoutZeros({
      premium: new Amount(rider.state.premium),
      ...cost,
      unpaidPremiums: due,
      received,
    }),
    movements: [['cash', 'premium-income', received]],
  };
}

/** A rider's next term, as its own product renews it, but ending with the main cover at the latest. */
export function riderRenewal(rider: PolicyOnDate, mainEnd: CalendarDate): Partial<Rider> | undefined {
  // One whose term ran out while the policy was lapsed does not come back.
  const change = rider.endDate === rider.date ? rider.cover.goOn?.()?.change : undefined;
  if (!change) return undefined;
  const { record, product } = rider.with(change);
  const termYears = Math.min(
    record.termYears ?? 0,
    completedYears(record.issueDate, mainEnd) - completedYears(record.issueDate, rider.date),
  );
  if (termYears <= 0) return undefined;
  const afterYears = record.renewal?.afterYears ?? 0;
  const shortened = {
    ...record,
    termYears,
    issueAge: record.issueAge + afterYears,
    sumAssured: new Amount(record.sumAssured),
  };
  return {
    product: record.product,
    termYears,
    payingYears: undefined,
    renewalGuarantee: record.renewalGuarantee,
    afterYears,
    premium: termYears === record.termYears ? record.premium : rider.text(product.premium(shortened)),
    previousPremium: rider.record.premium,
  };
}

function reachEnd(policy: PolicyOnDate, id: string): Decision {
  const { record, date } = policy;
  const rider = coverOf(policy, id);
  const renewed = riderRenewal(rider, policy.endDate);
  if (renewed)
    return {
      type: 'rider-renewed',
      change: { riders: withRider(record, id, renewed), paidToDate: policy.nextDueDate ?? date },
      amounts: { premium: new Amount(renewed.premium ?? 0) },
    };
  const benefit = rider.cover.maturityBenefit();
  if (record.sale && !benefit.isZero()) throw new Refusal({ code: 'sale-pending.maturity' });
  const riders = withRider(record, id, {
    endedAs: benefit.isZero() ? 'expired' : 'matured',
    endedOn: rider.endDate,
  });
  if (benefit.isZero()) return { type: 'rider-ended', change: { riders } };
  const payout = partialPayout(policy, {
    worth: { cashValue: benefit, parts: {}, unearnedPremium: ZERO },
    remainder: { riders },
  });
  return {
    type: 'rider-ended',
    change: payout.remainder,
    amounts: { benefit, ...payout.components, payout: payout.total },
    movements: payoutMovements('maturity-benefits', payout),
  };
}

/** The end of each rider's term. */
export function riderEnds({ covers }: PolicyOnDate): Due<PolicyOnDate>[] {
  return covers
    .filter(({ id }) => isRider(id))
    .map(({ id, alone }) => ({ date: alone.endDate, decide: (policy) => reachEnd(policy, id) }));
}

/** Ends the riders that have premiums left to pay. Their value waits in suspense. */
export function lapseRiders(policy: PolicyOnDate): Decision {
  const { record, date } = policy;
  const unpaid = policy.billedRiders.filter(({ alone }) => alone.nextDueDate !== undefined);
  const values = unpaid
    .filter(({ alone }) => alone.endDate > date)
    .map(({ alone }) => alone.worth().cashValue);
  const cashValue = sumOf(values);
  const { total, repaid, remainder } = partialPayout(policy, {
    worth: { cashValue, parts: {}, unearnedPremium: ZERO },
    remainder: coversChanged(
      record,
      unpaid.map(({ id }) => [id, { endedAs: 'lapsed', endedOn: date }]),
    ),
  });
  const inSuspense = policy.suspense.plus(total);
  return {
    type: 'riders-lapsed',
    change: { ...remainder, ...suspenseOf(policy, inSuspense) },
    amounts: { cashValue, ...withoutZeros({ loanRepaid: totalDebt(repaid), inSuspense }) },
    movements: [['surrender-benefits', 'suspense', cashValue], ...repaymentMovements('suspense', repaid)],
  };
}
