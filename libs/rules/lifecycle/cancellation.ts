import { Amount, addDays, addYears } from '#actuarial';
import type { ChangeOf } from '#contracts';
import { InputError, Refusal } from '#errors';
import type { Decision } from '../model/decision.ts';
import { withoutZeros } from '../model/worth.ts';
import { premiumsToDate } from '../policy/arrears.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import { ended } from './claim-payment.ts';
import type { StartFacts } from './requests.ts';

/** The usual Japanese terms, for a product that states none. */
const USUAL = { coolingOffDays: 8, contestableYears: 2 };

/** `policy` is the first version on the day of the request. The contestable period starts again on `reinstatedOn`. */
export function requireCancellable(
  { product, state, date }: PolicyOnDate,
  { reason }: ChangeOf<'cancellation'>,
  reinstatedOn = state.issueDate,
): void {
  const { coolingOffDays = USUAL.coolingOffDays, contestableYears = USUAL.contestableYears } = product.terms;
  const closes = {
    'cooling-off': addDays(state.issueDate, coolingOffDays),
    'non-disclosure': addYears(reinstatedOn, contestableYears),
    'issued-in-error': undefined,
  }[reason];
  if (closes !== undefined && date >= closes)
    throw new Refusal({ code: 'cancellation-period', reason, lastDay: addDays(closes, -1) });
}

function premiumsAtStart(
  policy: PolicyOnDate,
  given: string | undefined,
  { issuedHere }: StartFacts,
): Amount {
  if (given !== undefined && issuedHere)
    throw new InputError({ code: 'premiums-before-unused' }, 'premiumsBefore');
  const premiums = given === undefined ? premiumsToDate(policy) : policy.exact(given);
  if (!premiums) throw new InputError({ code: 'premiums-before-needed' }, 'premiumsBefore');
  return premiums;
}

/** Takes back the policy's first version. All that followed has been undone already, so the customer is owed the rest. */
export function cancel(
  policy: PolicyOnDate,
  { cash, premiumsBefore, start }: ChangeOf<'cancellation'> & { start: StartFacts },
): Decision {
  const premiums = premiumsAtStart(policy, premiumsBefore, start);
  const { suspense, debt } = policy;
  const dividends = policy.dividendsLeft.principal;
  const neverReceived = new Amount(cash === 'void' ? (start.firstPremium ?? 0) : 0);
  return {
    type: 'cancelled',
    change: ended(policy, 'cancelled'),
    amounts: {
      premiums,
      ...withoutZeros({
        suspense,
        dividends,
        loan: debt.principal.negated(),
        neverReceived: neverReceived.negated(),
      }),
    },
    movements: [
      ['premium-income', 'corrections', premiums],
      ['suspense', 'corrections', suspense],
      ['dividends-accumulated', 'corrections', dividends],
      ['corrections', 'policy-loans', debt.principal],
      ['corrections', 'cash', neverReceived],
    ],
  };
}
