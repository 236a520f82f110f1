import { Amount, deathBenefit, interimReserve, scale } from '#actuarial';
import type { ChangeOf } from '#contracts';
import { accountValueOf } from '../../values/accounts.ts';
import { guaranteeOf } from '../../values/guarantees.ts';
import type { PolicyOnDate } from '../../values/policy-on-date.ts';
import { worthOf } from '../../values/worth.ts';
import { certainPaymentsValue } from '../annuities/payments.ts';
import type { Decision } from '../decision.ts';
import { arrearsOf, totalOf } from '../premiums/receipts.ts';
import { payClaim } from './settlement.ts';

function accountBenefit(now: PolicyOnDate, excluded: boolean): Amount {
  if (excluded) return accountValueOf(now);
  const value =
    now.product.account.deathBenefit === 'cash-value' ? worthOf(now).cashValue : accountValueOf(now);
  return Amount.max(value, guaranteeOf(now, 'deathGuarantee'));
}

/** The reserve on the pricing basis, with no charge, and never less than a surrender would pay. */
function refundableReserve(now: PolicyOnDate): Amount {
  const { cashValue, elapsedMonths } = worthOf(now);
  if (elapsedMonths === undefined) return cashValue;
  const { live } = now;
  return Amount.max(
    cashValue,
    scale(live.sumAssured, interimReserve(live.priced.values, elapsedMonths / 12), live),
  );
}

/** A death in grace is covered. The premiums due are deducted, and so count as paid. */
export function claimDeath(now: PolicyOnDate, { excluded = false }: ChangeOf<'death'>): Decision {
  const pay = (benefit: Amount, premiums = {}): Decision =>
    payClaim(now, 'death-claimed', 'died', { account: 'death-benefits', benefit, ...premiums });
  if (now.policy.status === 'annuity') return pay(certainPaymentsValue(now));
  if (now.hasAccount) return pay(accountBenefit(now, excluded));
  if (excluded) return pay(refundableReserve(now), { unearnedPremium: worthOf(now).unearnedPremium });

  const arrears = arrearsOf(now);
  const paid = now.with({ paidToDate: arrears.at(-1)?.paidToDate ?? now.policy.paidToDate });
  return pay(deathBenefit(now.live, now.date), {
    unpaidPremiums: totalOf(arrears),
    unearnedPremium: worthOf(paid).unearnedPremium,
  });
}
