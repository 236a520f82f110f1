import { type Amount, type Debt, sumOf } from '#actuarial';
import { type ChangeOf, MAIN_COVER, type PolicyState, type SurrenderChange, isRider } from '#contracts';
import { Refusal } from '#errors';
import { checkLimit } from '../model/contract.ts';
import { coversChanged, withRider } from '../model/cover-records.ts';
import { accountOnly, insuranceOnly } from '../model/not-offered.ts';
import { type Components, type PartialSurrender, type Worth, withoutZeros } from '../model/worth.ts';
import { requireAllowed } from './allowed-changes.ts';
import { graceEnded, withArrearsPaid } from './arrears.ts';
import { excessRepaid, loanAfter, netOfDebt, securityOf } from './debt.ts';
import type { PolicyOnDate } from './policy-on-date.ts';

/** What is paid for a whole or partial surrender. */
export interface Payout {
  worth: Worth;
  /** The loan and interest that it repays. */
  repaid: Debt;
  /** Signed, and they add up to the total. */
  components: Components;
  total: Amount;
  /** The fields that change where part of the policy stays in force. */
  remainder: Partial<PolicyState>;
}

/** The owner's own money, which the insurer holds beside the policy's value. Each is absent where there is none. */
export function moneyHeld({ suspense, dividendsLeft }: PolicyOnDate): Components {
  return withoutZeros({
    dividends: dividendsLeft.principal,
    dividendInterest: dividendsLeft.interest,
    suspense,
  });
}

function payoutOf(worth: Worth, held: Components, repaid: Debt, remainder: Partial<PolicyState>): Payout {
  const { cashValue, unearnedPremium, elapsedMonths } = worth;
  const { deductions, total } = netOfDebt(
    sumOf([cashValue, unearnedPremium, ...Object.values(held)]),
    repaid,
  );
  const components = {
    ...worth.parts,
    ...((elapsedMonths !== undefined || !unearnedPremium.isZero()) && { unearnedPremium }),
    ...held,
    ...deductions,
  };
  return { worth, repaid, components, total, remainder };
}

/** The proceeds first bring any loan back within its new limit. */
export function partialPayout(policy: PolicyOnDate, { worth, remainder }: PartialSurrender): Payout {
  const after = policy.with(remainder);
  const repaid = excessRepaid(policy, after, worth.cashValue.plus(worth.unearnedPremium));
  return payoutOf(worth, {}, repaid, { ...remainder, ...graceEnded(after), loan: loanAfter(policy, repaid) });
}

function riderOf({ coversInTerm }: PolicyOnDate, id: string): PolicyOnDate {
  const riders = coversInTerm.filter(({ id }) => isRider(id));
  const found = riders.find((rider) => rider.id === id);
  if (found) return found.alone;
  const ids = riders.map((rider) => rider.id);
  throw new Refusal({ code: 'rider-in-force', id, riders: ids.length > 0 ? ids : { code: 'no-variants' } });
}

/** So that a quote names the rider's product. */
const ofRider = (id: string, { product, sumAssured }: PolicyState, worth: Worth): Worth => ({
  ...worth,
  covers: [{ id, product, sumAssured, worth }],
});

function reduction(policy: PolicyOnDate, { sumAssured, rider }: ChangeOf<'reduction'>): PartialSurrender {
  const { cover, product, record } = rider === undefined ? policy : riderOf(policy, rider);
  if (cover.reduceTo && Number(sumAssured) < Number(record.sumAssured))
    checkLimit(product.terms, 'sumAssured', Number(sumAssured));
  const { worth, remainder } = cover.reduceTo?.(sumAssured) ?? insuranceOnly(product);
  return {
    worth: rider === undefined ? worth : ofRider(rider, record, worth),
    remainder: coversChanged(policy.record, [[rider ?? MAIN_COVER, remainder]]),
  };
}

function removal(policy: PolicyOnDate, id: string): PartialSurrender {
  const rider = riderOf(policy, id);
  const worth = ofRider(id, rider.record, rider.worth());
  return {
    worth,
    remainder: { riders: withRider(policy.record, id, { endedAs: 'surrendered', endedOn: policy.date }) },
  };
}

/**
 * A payout from a policy that goes on. In grace, the premiums due come out of it, as if they had been paid first, so a
 * debit that is on its way pays the next ones. They stay due instead, and buy no value, where the payout is too small
 * for them, or where they would add more value than they cost.
 */
export function netOfArrears(policy: PolicyOnDate, payoutFrom: (policy: PolicyOnDate) => Payout): Payout {
  const { paid, change, due } = withArrearsPaid(policy);
  const payout = payoutFrom(paid);
  if (due.isZero()) return payout;
  if (payout.total.lt(due) || securityOf(paid).minus(due).gt(securityOf(policy))) return payoutFrom(policy);
  return {
    ...payout,
    components: { ...payout.components, unpaidPremiums: due.negated() },
    total: payout.total.minus(due),
    remainder: { ...change, ...payout.remainder },
  };
}

/** The one calculation behind both a quote and the payment that follows it. */
export function surrenderPayout(policy: PolicyOnDate, change: SurrenderChange, rateShift = 0): Payout {
  const { state, product } = policy;
  requireAllowed(state, change.type);
  if (state.status === 'lapsed' && state.administration === 'mirrored')
    throw new Refusal({ code: 'administered-here.lapsed' });
  switch (change.type) {
    case 'surrender':
      return payoutOf(policy.worth(rateShift), moneyHeld(policy), policy.debt, {});
    case 'reduction':
      return netOfArrears(policy, (one) => partialPayout(one, reduction(one, change)));
    // As with a whole policy, it is valued as far as it has been paid, and its premiums due are no longer owed.
    case 'rider-removal':
      return partialPayout(policy, removal(policy, change.rider));
    case 'withdrawal':
      return partialPayout(policy, policy.cover.withdraw?.(change.amount, rateShift) ?? accountOnly(product));
  }
}
