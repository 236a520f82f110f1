import {
  Amount,
  type ExtendedTerm,
  ZERO,
  adjustmentRate,
  cashValue,
  durationOn,
  extendedTermValue,
  monthsBegun,
  paidUpValue,
  surrenderAccount,
  unearnedPremium,
} from '#actuarial';
import type { PayoutComponent } from '#contracts';
import { InputError, Refusal } from '#errors';
import { type Adjustment, accountValueOf, adjustmentOf, chargeRateOf } from './accounts.ts';
import type { PolicyOnDate } from './policy-on-date.ts';

export type Components = Partial<Record<PayoutComponent, Amount>>;

/** What a policy, or a part of it, is worth to its owner before any debt. */
export interface Worth {
  cashValue: Amount;
  /** Signed, and they add up to the cash value. */
  parts: Components;
  unearnedPremium: Amount;
  elapsedMonths?: number;
  adjustment?: Adjustment;
}

/** `part` of an account, by default all. `rateShift` moves the current market rate. */
export function accountWorth(
  now: PolicyOnDate,
  { part = accountValueOf(now), chargeFree = ZERO, rateShift = 0 } = {},
): Worth {
  const terms = adjustmentOf(now);
  const rate = terms ? adjustmentRate({ ...terms, currentRate: terms.currentRate + rateShift }) : 0;
  const { adjustment, charge, surrenderValue } = surrenderAccount(
    part,
    { adjustment: rate, charge: chargeRateOf(now), chargeFree },
    now.denomination,
  );
  return {
    cashValue: surrenderValue,
    parts: {
      accountValue: part,
      ...(terms && { marketValueAdjustment: adjustment.negated() }),
      surrenderCharge: charge.negated(),
    },
    unearnedPremium: ZERO,
    adjustment: terms,
  };
}

export function extendedCoverOf({ policy: { extendedTerm: cover } }: PolicyOnDate): ExtendedTerm | undefined {
  return cover && { endsOn: cover.endsOn, pureEndowment: new Amount(cover.pureEndowment) };
}

/** What a conversion keeps back, so that converting and surrendering at once gains nothing. */
export function conversionWithholding({ policy: { conversion, issueDate }, date }: PolicyOnDate): Amount {
  return conversion && monthsBegun(issueDate, date) === 1 ? new Amount(conversion.withheld) : ZERO;
}

function traditionalWorth(now: PolicyOnDate): Worth {
  const { live, date } = now;
  const extended = extendedCoverOf(now);
  if (extended ?? now.policy.status === 'paid-up') {
    const { plainValues } = live.priced;
    const reserve = extended
      ? extendedTermValue(live, extended, plainValues, date)
      : paidUpValue(live, plainValues, date);
    return { cashValue: reserve, parts: { reserve }, unearnedPremium: ZERO };
  }
  const duration = durationOn(live, date);
  const cash = cashValue(live, duration);
  const keptBack = Amount.min(cash.cashValue, conversionWithholding(now));
  return {
    cashValue: cash.cashValue.minus(keptBack),
    parts: {
      reserve: cash.reserve,
      surrenderCharge: cash.surrenderCharge.negated(),
      withheld: cash.withheld.plus(keptBack).negated(),
    },
    unearnedPremium: unearnedPremium(live, duration),
    elapsedMonths: duration.elapsedMonths,
  };
}

export function worthOf(now: PolicyOnDate, rateShift = 0): Worth {
  const { status, issueDate } = now.policy;
  // A lapse has already moved the value into suspense, and an annuity in payment has none.
  if (status === 'lapsed' || status === 'annuity')
    return { cashValue: ZERO, parts: {}, unearnedPremium: ZERO };
  if (now.date < issueDate) throw new InputError(`The policy was not issued until ${issueDate}.`);
  if (now.date >= now.endDate)
    throw new Refusal(
      'cover-ended',
      `The cover ends on ${now.endDate}, and the record shows no renewal or claim.`,
    );
  return now.hasAccount ? accountWorth(now, { rateShift }) : traditionalWorth(now);
}
