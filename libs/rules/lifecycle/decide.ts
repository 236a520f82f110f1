import { type ChangeOf, isInForce } from '#contracts';
import { InputError, Refusal } from '#errors';
import type { Due } from '../model/cover.ts';
import type { Decision } from '../model/decision.ts';
import { accountOnly } from '../model/not-offered.ts';
import { requireAllowed } from '../policy/allowed-changes.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import { alter } from './alteration.ts';
import { cancel } from './cancellation.ts';
import { convert } from './conversion.ts';
import { correctIssue, repriceIssue } from './correction.ts';
import { claimDeath, claimSevereDisability } from './death.ts';
import { chooseDividendOption, dividendDue, withdrawDividends } from './dividends.ts';
import { claimHospital } from './hospital.ts';
import { commuteIncome, incomeDue } from './income.ts';
import { endOfGrace, reinstate } from './lapse.ts';
import { claimLivingNeeds } from './living-needs.ts';
import { debtOvertakes, lend, loanInterestDue, repay } from './loans.ts';
import { endOfTerm } from './maturity.ts';
import { extendTerm, makePaidUp } from './non-forfeiture.ts';
import { oweBack } from './owed.ts';
import { premiumDue, receivePremium, refundSuspense } from './premiums.ts';
import type { ForwardChange } from './requests.ts';
import { addRider, riderEnds } from './riders.ts';
import { noteDeath, requireNoSale, takeSaleStep } from './sale-hold.ts';
import { surrender } from './surrender.ts';
import { endWaiver, grantWaiver } from './waiver.ts';

function changeParties({ owner, beneficiary }: ChangeOf<'parties'>): Decision {
  if (owner === undefined && beneficiary === undefined)
    throw new InputError({ code: 'parties-needed' }, 'owner');
  return {
    type: 'parties-changed',
    change: {
      ...(owner !== undefined && { owner: owner ?? undefined }),
      ...(beneficiary !== undefined && { beneficiary: beneficiary ?? undefined }),
    },
  };
}

/** The rule for each change that can be asked for. */
export function decide(policy: PolicyOnDate, change: ForwardChange): Decision {
  requireNoSale(policy.state, change.type);
  if (change.type === 'sale') return takeSaleStep(policy, change);
  if (change.type === 'repricing') return repriceIssue(policy, change.start, change.supplied);
  requireAllowed(policy.state, change.type);
  switch (change.type) {
    case 'premium':
      return receivePremium(policy, change);
    case 'refund':
      return refundSuspense(policy);
    case 'reinstatement':
      return reinstate(policy, change);
    case 'loan':
      return lend(policy, change);
    case 'repayment':
      return repay(policy, change);
    case 'surrender':
    case 'reduction':
    case 'withdrawal':
    case 'rider-removal':
      return surrender(policy, change);
    case 'switch':
      return policy.cover.switchFunds?.(change.allocation) ?? accountOnly(policy.product);
    case 'paid-up':
      return makePaidUp(policy);
    case 'extended-term':
      return extendTerm(policy);
    case 'conversion':
      return convert(policy, change);
    case 'alteration':
      return alter(policy, change);
    case 'correction':
      return correctIssue(policy, change);
    case 'cancellation':
      return cancel(policy, change);
    case 'parties':
      return changeParties(change);
    case 'death':
      return policy.state.sale
        ? noteDeath(policy.state.sale, change.diedOn ?? policy.date, change)
        : claimDeath(policy.on(change.diedOn ?? policy.date), change);
    case 'severe-disability':
      return claimSevereDisability(policy, change);
    case 'commutation':
      return commuteIncome(policy);
    case 'living-needs':
      return claimLivingNeeds(policy, change);
    case 'hospital':
      return claimHospital(policy, change);
    case 'waiver':
      return grantWaiver(policy);
    case 'waiver-end':
      return endWaiver(policy);
    case 'rider-addition':
      return addRider(policy, change);
    case 'dividend-option':
      return chooseDividendOption(policy, change);
    case 'dividend-withdrawal':
      return withdrawDividends(policy, change);
    case 'annuitisation':
      return policy.cover.annuitise?.() ?? accountOnly(policy.product);
  }
}

/** The same, except that money which has come in is never refused: what the policy cannot take is owed back. */
export function decideOrOweBack(policy: PolicyOnDate, change: ForwardChange): Decision {
  try {
    return decide(policy, change);
  } catch (error) {
    const received = change.type === 'premium' || change.type === 'repayment' ? change.amount : undefined;
    if (error instanceof Refusal && received !== undefined) return oweBack(policy, received);
    throw error;
  }
}

function earliest(candidates: (Due<PolicyOnDate> | undefined)[]): Due<PolicyOnDate> | undefined {
  return candidates.reduce(
    (first, next) => (next && (!first || next.date < first.date) ? next : first),
    undefined,
  );
}

/** The next thing that time brings, from the policy's date on. On one day, things happen in the order listed. */
export function nextDue(policy: PolicyOnDate): Due<PolicyOnDate> | undefined {
  const { status, administration, sale } = policy.state;
  if (administration === 'mirrored' || sale?.diedOn) return undefined;
  if (!isInForce(status)) return incomeDue(policy);
  const dated = earliest([
    dividendDue(policy),
    loanInterestDue(policy),
    endOfTerm(policy),
    ...riderEnds(policy),
    ...policy.cover.steps(),
    endOfGrace(policy),
    premiumDue(policy),
  ]);
  return (dated && debtOvertakes(policy, dated.date)) ?? dated;
}
