import { Amount, maturityValue } from '#actuarial';
import { accountValueOf } from '../../values/accounts.ts';
import { guaranteeOf } from '../../values/guarantees.ts';
import type { PolicyOnDate } from '../../values/policy-on-date.ts';
import { extendedCoverOf } from '../../values/worth.ts';
import { renew, renews } from '../alterations/renewal.ts';
import { annuitise } from '../annuities/payments.ts';
import type { Decision, Due } from '../decision.ts';
import { arrearsOf, totalOf } from '../premiums/receipts.ts';
import { salePending } from '../sale-hold.ts';
import { payClaim } from './settlement.ts';

function maturityBenefit(now: PolicyOnDate): Amount {
  if (now.hasAccount) return Amount.max(accountValueOf(now), guaranteeOf(now, 'maturityGuarantee'));
  return extendedCoverOf(now)?.pureEndowment ?? maturityValue(now.live);
}

function reachEnd(now: PolicyOnDate): Decision {
  if (renews(now)) return renew(now);
  if (now.policy.sale) throw salePending('it cannot mature');
  const benefit = maturityBenefit(now);
  if (now.hasAccount && now.product.account.annuity) return annuitise(now, benefit);
  const outcome = benefit.isZero() ? 'expired' : 'matured';
  return payClaim(now, outcome, outcome, {
    account: 'maturity-benefits',
    benefit,
    unpaidPremiums: totalOf(arrearsOf(now)),
  });
}

export function endOfTerm({ endDate }: PolicyOnDate): Due {
  return { date: endDate, decide: reachEnd };
}
