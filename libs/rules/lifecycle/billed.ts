import { type Amount, type CalendarDate, addDays, sumOf } from '#actuarial';
import type { PolicyState, PolicyVersion } from '#contracts';
import type { CatalogueView } from '../model/cover.ts';
import type { Decision } from '../model/decision.ts';
import { withoutZeros } from '../model/worth.ts';
import { type Instalment, instalmentsOf } from '../policy/arrears.ts';
import { PolicyOnDate } from '../policy/policy-on-date.ts';
import { charged } from './owed.ts';

// A correction changes premiums that have already been paid. When its history is redone, each of them is still paid by
// what was billed at the time, so that the policy does not lapse in hindsight, and the difference is charged or refunded.

/** The premiums that one transaction paid. */
function premiumsPaid(
  type: string,
  before: PolicyOnDate,
  after: PolicyOnDate,
): (Instalment & { issueDate: CalendarDate })[] {
  const { paidToDate, issueDate } = after.state;
  const isNewContract = type === 'converted';
  if (paidToDate === undefined || (!isNewContract && paidToDate === before.state.paidToDate)) return [];
  // An alteration sets the paid-to date for its new mode, and pays only the arrears.
  const until = type === 'altered' ? after.date : addDays(paidToDate, -1);
  const paid = isNewContract
    ? instalmentsOf(after, issueDate, until)
    : instalmentsOf(before, before.state.paidToDate, until);
  return paid.map((instalment) => ({ ...instalment, issueDate }));
}

/** What was billed for each premium that `versions` paid after the first of them, in runs of one amount. */
export function billedIn(versions: PolicyVersion[], catalogue: CatalogueView): PolicyState['billed'] {
  const runs: NonNullable<PolicyState['billed']> = [];
  versions.forEach(({ policy, effectiveDate, transaction }, index) => {
    const previous = versions[index - 1]?.policy;
    if (!previous) return;
    const [before, after] = [
      new PolicyOnDate(previous, effectiveDate, catalogue),
      new PolicyOnDate(policy, effectiveDate, catalogue),
    ];
    for (const { issueDate, dueDate, paidToDate, amount } of premiumsPaid(transaction.type, before, after)) {
      const [last, premium] = [runs.at(-1), after.text(amount)];
      if (last?.issueDate === issueDate && last.until === dueDate && last.premium === premium)
        last.until = paidToDate;
      else runs.push({ issueDate, from: dueDate, until: paidToDate, premium });
    }
  });
  return runs.length > 0 ? runs : undefined;
}

/** Adds to a decision the rest of each premium that it pays: the difference on a billed amount, or all of one that is waived. */
export function withPremiumsMadeUp(policy: PolicyOnDate, decision: Decision): Decision {
  if (!policy.state.billed && !policy.state.waiver) return decision;
  const paid = premiumsPaid(decision.type, policy, policy.with(decision.change));
  const rest = (isWaived: boolean): Amount =>
    sumOf(
      paid.filter(({ waived }) => waived === isWaived).map(({ premium, amount }) => premium.minus(amount)),
    );
  const [premiumDifference, waived] = [rest(false), rest(true)];
  if (premiumDifference.isZero() && waived.isZero()) return decision;
  return {
    ...decision,
    amounts: { ...decision.amounts, ...withoutZeros({ premiumDifference, waived }) },
    movements: [
      ...(decision.movements ?? []),
      charged(premiumDifference, 'premium-income'),
      ['waived-premiums', 'premium-income', waived],
    ],
  };
}
