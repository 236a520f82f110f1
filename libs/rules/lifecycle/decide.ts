import type { CalendarDate } from '#actuarial';
import { type Change, isInForce } from '#contracts';
import { requireAllowed } from '../values/allowed-changes.ts';
import type { PolicyOnDate } from '../values/policy-on-date.ts';
import { worthOf } from '../values/worth.ts';
import { convert } from './alterations/conversion.ts';
import { extendTerm, makePaidUp } from './alterations/non-forfeiture.ts';
import { changeParties } from './alterations/parties.ts';
import { guaranteeMark, rateReset, switchFunds } from './annuities/accounts.ts';
import { annuitise, annuityPaymentDue } from './annuities/payments.ts';
import { claimDeath } from './claims/death.ts';
import { endOfTerm } from './claims/maturity.ts';
import { surrender } from './claims/surrender.ts';
import type { Decision, Due } from './decision.ts';
import { debtOvertakes, lend, loanInterestDue, repay } from './loans/loans.ts';
import { endOfGrace, reinstate } from './premiums/lapse.ts';
import { premiumDue, receivePremium, refundSuspense } from './premiums/receipts.ts';
import { type SaleChange, noteDeath, requireNoSale, takeSaleStep } from './sale-hold.ts';

export type ForwardChange = (Exclude<Change, { type: 'reversal' }> & { diedOn?: CalendarDate }) | SaleChange;

/** The rule for each change that can be asked for. */
export function decide(now: PolicyOnDate, change: ForwardChange): Decision {
  requireNoSale(now.policy, change.type);
  if (change.type === 'sale') return takeSaleStep(now, change);
  requireAllowed(now.policy, change.type);
  switch (change.type) {
    case 'premium':
      return receivePremium(now, change);
    case 'refund':
      return refundSuspense(now);
    case 'reinstatement':
      return reinstate(now, change);
    case 'loan':
      return lend(now, change);
    case 'repayment':
      return repay(now, change);
    case 'surrender':
    case 'reduction':
    case 'withdrawal':
      return surrender(now, change);
    case 'switch':
      return switchFunds(now, change);
    case 'paid-up':
      return makePaidUp(now);
    case 'extended-term':
      return extendTerm(now);
    case 'conversion':
      return convert(now, change);
    case 'parties':
      return changeParties(change);
    case 'death':
      return now.policy.sale
        ? noteDeath(now.policy.sale, change.diedOn ?? now.date, change)
        : claimDeath(now.on(change.diedOn ?? now.date), change);
    case 'annuitisation':
      return annuitise(now, worthOf(now).cashValue);
  }
}

function earliest(candidates: (Due | undefined)[]): Due | undefined {
  return candidates.reduce(
    (first, next) => (next && (!first || next.date < first.date) ? next : first),
    undefined,
  );
}

/** The next thing that time brings, from `now` on. On one day, things happen in the order listed. */
export function nextDue(now: PolicyOnDate): Due | undefined {
  const { status, administration, sale } = now.policy;
  if (administration === 'mirrored' || !isInForce(status) || sale?.diedOn) return undefined;
  if (status === 'annuity') return annuityPaymentDue(now);
  if (now.hasAccount) return earliest([endOfTerm(now), rateReset(now), guaranteeMark(now)]);
  const dated = earliest([loanInterestDue(now), endOfTerm(now), endOfGrace(now), premiumDue(now)]);
  return (dated && debtOvertakes(now, dated.date)) ?? dated;
}
