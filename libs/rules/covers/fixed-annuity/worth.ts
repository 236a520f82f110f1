import { type Figure, type Money, adjustmentRate, surrenderAccountIn, toFloat } from '#actuarial';
import type { FixedAnnuityProduct } from '#contracts';
import type { Adjustment, Worth } from '../../model/worth.ts';
import { chargeRateOf, freeAllowanceOf } from '../account/account.ts';
import { isInWindow } from './adjustment.ts';
import type { FixedAccount } from './deposit.ts';
import { minimumOf } from './minimum-value.ts';

/** Today's charge, as a share. */
export function chargeToday(account: FixedAccount): number {
  return account.terms.freeWindow?.waivesCharge && isInWindow(account) ? 0 : chargeRateOf(account);
}

/** The charge on each anniversary, by completed years. There is none where a window that waives it opens. */
export function anniversaryCharges({
  surrenderCharges,
  freeWindow,
  crediting,
}: FixedAnnuityProduct): number[] {
  const { guaranteeYears } = crediting;
  if (!freeWindow?.waivesCharge || !guaranteeYears) return surrenderCharges;
  return surrenderCharges.map((charge, year) => (year > 0 && year % guaranteeYears === 0 ? 0 : charge));
}

/** What was invested, less withdrawals in proportion. The rest of the account is interest credited. */
export function principalOf<M extends Figure>(money: Money<M>, { terms, state }: FixedAccount): M {
  const sum = money.of(state.sumAssured);
  return money.minus(sum, money.scale(sum, terms.frontEndLoad));
}

/** What is taken out of an account, and how much of that is free. */
type Taken<M extends Figure> = Record<'accountValue' | 'part' | 'free', M>;

/** A part of the account holds its share of the interest. */
function interestIn<M extends Figure>(
  money: Money<M>,
  account: FixedAccount,
  { accountValue, part }: Taken<M>,
): M {
  const interest = money.minus(accountValue, principalOf(money, account));
  return toFloat(interest) > 0 ? money.scale(interest, money.ratio(part, accountValue)) : money.zero;
}

/** The premium behind the part that is not free. */
function premiumCharged<M extends Figure>(
  money: Money<M>,
  { state }: FixedAccount,
  { accountValue, part, free }: Taken<M>,
): M {
  if (toFloat(accountValue) === 0) return money.zero;
  return money.scale(money.of(state.sumAssured), money.ratio(money.minus(part, free), accountValue));
}

/** What a part of the account pays, after the adjustment and the charge. */
export function worthOfPart<M extends Figure>(
  money: Money<M>,
  account: FixedAccount,
  taken: Taken<M>,
  terms: Adjustment | undefined,
): Worth<M> {
  const { mva, chargeOn, freeOnSurrender } = account.terms;
  const { part, free } = taken;
  const { adjustment, charge, surrenderValue, limitedTo } = surrenderAccountIn(money, part, {
    adjustment: terms ? adjustmentRate(terms) : 0,
    charge: chargeToday(account),
    chargeFree: free,
    chargeBase: chargeOn === 'premium' ? premiumCharged(money, account, taken) : undefined,
    exemptsFree: mva?.exemptsFree,
    limitTo: mva?.limitTo,
    limitGainTo: mva?.limitGainTo,
    interest: (mva?.limitTo ?? mva?.limitGainTo) && interestIn(money, account, taken),
  });
  const surrenderCharge = money.negated(charge);
  const showsFree = (freeOnSurrender === true || mva?.exemptsFree === true) && toFloat(free) > 0;
  return {
    cashValue: surrenderValue,
    parts: terms
      ? { accountValue: part, marketValueAdjustment: money.negated(adjustment), surrenderCharge }
      : { accountValue: part, surrenderCharge },
    unearnedPremium: money.zero,
    adjustment: terms && limitedTo ? { ...terms, limitedTo } : terms,
    freeAmount: showsFree ? free : undefined,
  };
}

/** What a full surrender pays. The floor binds last. */
export function worthOfAll<M extends Figure>(
  money: Money<M>,
  account: FixedAccount,
  accountValue: M,
  terms: Adjustment | undefined,
): Worth<M> {
  const free = account.terms.freeOnSurrender
    ? money.min(accountValue, freeAllowanceOf(money, account, accountValue))
    : money.zero;
  const worth = worthOfPart(money, account, { accountValue, part: accountValue, free }, terms);
  const minimum = minimumOf(money, account);
  if (!minimum) return worth;
  const minimumValue = { amount: minimum.amount, rate: minimum.rate };
  const minimumValueTopUp = money.minus(minimum.amount, worth.cashValue);
  return toFloat(minimumValueTopUp) > 0
    ? { ...worth, cashValue: minimum.amount, parts: { ...worth.parts, minimumValueTopUp }, minimumValue }
    : { ...worth, minimumValue };
}
