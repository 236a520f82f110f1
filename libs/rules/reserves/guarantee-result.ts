import { type CalendarDate, type Figure, IN_FLOATS, guaranteeFeeIn, policyTime, toFloat } from '#actuarial';
import { type PolicyState, isInForce } from '#contracts';
import { InputError } from '#errors';
import { type Need, needOn } from '../catalogue/needs.ts';
import type { CatalogueView } from '../model/cover.ts';
import type { AccountLiability } from '../model/liability.ts';
import { PolicyOnDate } from '../policy/policy-on-date.ts';
import type { End, PolicyMonth } from './movement.ts';
import type { CoverRisks } from './risk-measures.ts';

// A month's fees and claims of a separate account's guarantees, whose difference goes to contingency reserve III.

type Month = Pick<PolicyMonth, 'before' | 'after' | 'issuedHere'>;

interface Claim {
  /** The account as it stood on the day. */
  account: PolicyState;
  ended: PolicyState;
  date: CalendarDate;
  /** −1 for one that has been reversed. */
  sign: number;
}

/** The day on which an account was paid out or bought its annuity, unless its owner surrendered it. */
function claimDay({ status, endedOn, annuity }: PolicyState): CalendarDate | undefined {
  return annuity?.startDate ?? (status === 'died' || status === 'matured' ? endedOn : undefined);
}

const standsAsBefore = ({ before, after }: Month): boolean =>
  before?.status === after.status && claimDay(before) === claimDay(after);

/** The change in the amount on record. A claim that was redone, and only then gained its amount, has been counted. */
function recordedIn(month: Month): number {
  const { before, after } = month;
  if (before?.guaranteeClaim === undefined && claimDay(after) && standsAsBefore(month)) return 0;
  return Number(after.guaranteeClaim ?? 0) - Number(before?.guaranteeClaim ?? 0);
}

/**
 * The month's claim and any that it took back, where the amount is not on record, as on a mirrored policy. One that was
 * imported as ended made none.
 */
function claimsIn(month: Month): Claim[] {
  const { before, after, issuedHere } = month;
  if (!(after.units ?? before?.units) || !(before ?? issuedHere) || standsAsBefore(month)) return [];
  const claim = (ended: PolicyState, other: PolicyState | undefined, sign: number): Claim[] => {
    const date = ended.guaranteeClaim === undefined && claimDay(ended);
    const held = ended.units ? ended : other;
    return date && held ? [{ account: { ...held, status: 'in-force' }, ended, date, sign }] : [];
  };
  return [...claim(after, before, 1), ...(before ? claim(before, after, -1) : [])];
}

/** The prices of the days of those claims. */
export const needsOfClaims = (month: Month): Need[] =>
  claimsIn(month).map(({ account, date }) => needOn(account, date));

function claimsOf(catalogue: CatalogueView, month: Month): CoverRisks {
  let [guaranteeClaims, unpricedClaims] = [recordedIn(month), 0];
  for (const { account, ended, date, sign } of claimsIn(month)) {
    try {
      const { cover } = new PolicyOnDate(account, date, catalogue);
      guaranteeClaims += sign * toFloat(cover.guaranteeClaim?.(ended) ?? 0);
    } catch (error) {
      // No reserve rests on that day's price, so its lack must not hold up the month.
      if (!(error instanceof InputError)) throw error;
      unpricedClaims++;
    }
  }
  return { guaranteeClaims, unpricedClaims };
}

const accountAt = (end: End | undefined): AccountLiability<Figure> | undefined =>
  end?.reserve.liability.form === 'account' ? end.reserve.liability : undefined;

/** The charge on the mean of the accounts at the two ends, or on the one that there is, for the time in force. */
function feesOf({ after, opening, closing }: PolicyMonth, from: CalendarDate, to: CalendarDate): number {
  const first = accountAt(opening) ?? accountAt(closing);
  if (!first?.guaranteeCharge) return 0;
  const last = accountAt(closing) ?? first;
  const { issueDate, status, endedOn, annuity } = after;
  const until = annuity?.startDate ?? (isInForce(status) ? to : (endedOn ?? to));
  const timeTo = (date: CalendarDate): number => (date > issueDate ? policyTime(issueDate, date) : 0);
  const years = Math.max(0, timeTo(until) - timeTo(from));
  const [opens, closes] = [toFloat(first.accountValue), toFloat(last.accountValue)];
  return guaranteeFeeIn(IN_FLOATS, first.guaranteeCharge, opens, closes, years);
}

/** Undefined for a policy that held no units at either end, and has no claim on record. */
export function guaranteeResultOf(
  catalogue: CatalogueView,
  month: PolicyMonth,
  { openingDate, closingDate }: Record<'openingDate' | 'closingDate', CalendarDate>,
): CoverRisks | undefined {
  const { before, after } = month;
  if (!(after.units ?? before?.units ?? after.guaranteeClaim)) return undefined;
  return { ...claimsOf(catalogue, month), guaranteeFees: feesOf(month, openingDate, closingDate) };
}
