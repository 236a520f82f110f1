import { type Amount, ZERO } from '#actuarial';
import type { Decision } from '../model/decision.ts';
import { loanOffer } from '../policy/offers.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import { dividendsAvailable } from './dividends.ts';
import { livingNeedsAvailable } from './living-needs.ts';
import { suspenseOf } from './premiums.ts';
import type { ForwardChange } from './requests.ts';

// When the insurer's own figure turns out to have been too high, what the owner did with it stands as far as it can. Only
// the difference is to be recovered.

/** A request for money, cut to what the policy can now give. */
export function withinWhatIsLeft(request: ForwardChange, policy: PolicyOnDate): ForwardChange {
  const cut = (asked: string, most: Amount): string =>
    most.gt(0) && most.lt(asked) ? policy.text(most) : asked;
  if (request.type === 'loan')
    return { ...request, amount: cut(request.amount, loanOffer(policy).available) };
  if (request.type === 'dividend-withdrawal' && request.amount !== undefined)
    return { ...request, amount: cut(request.amount, dividendsAvailable(policy)) };
  if (request.type === 'living-needs' && request.amount !== undefined)
    return { ...request, amount: cut(request.amount, livingNeedsAvailable(policy)) };
  return request;
}

/** A dividend that was set against premiums still pays as much of them, so that the policy does not lapse in hindsight. */
export function withDividendMadeUp(
  policy: PolicyOnDate,
  rule: (policy: PolicyOnDate) => Decision,
  shortfallOf: (toPremiums: Amount) => Amount,
): Decision {
  const first = rule(policy);
  if (first.type !== 'dividend-allotted') return first;
  const shortfall = shortfallOf(first.amounts?.toPremiums ?? ZERO);
  if (shortfall.lte(0)) return first;
  const madeUp = suspenseOf(policy, policy.suspense.plus(shortfall));
  const { type, change, amounts, movements = [] } = rule(policy.with(madeUp));
  return {
    type,
    change: { ...madeUp, ...change },
    amounts: { ...amounts, shortfall },
    movements: [['amounts-to-recover', 'suspense', shortfall], ...movements],
  };
}
