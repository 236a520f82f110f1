import { type Figure, monthOf, toFloat } from '#actuarial';
import { type MovementItem, type PolicyState, type PolicyStatus, isInForce, sameJson } from '#contracts';
import { Refusal } from '#errors';
import { withMarket } from '../catalogue/watch-market.ts';
import { statusOfCover } from '../model/state.ts';
import { PolicyOnDate } from '../policy/policy-on-date.ts';
import type { Reserve, ReserveMovement } from './reserve.ts';

/** A policy in force at one end of the month, with its reserve on this run's basis. */
export interface End {
  policy: PolicyOnDate;
  reserve: Reserve;
}

/** A policy's reserve on this run's basis. */
export type Valuation = (policy: PolicyOnDate) => Reserve;

const RELEASES: Partial<Record<PolicyStatus, MovementItem>> = {
  died: 'deaths',
  'benefit-paid': 'deaths',
  surrendered: 'surrenders',
  lapsed: 'lapses',
  matured: 'maturities',
  expired: 'maturities',
  cancelled: 'policyChanges',
};

const held = ({ amounts }: Reserve): number => toFloat(amounts.premiumReserve);
const aboveFloor = ({ valued }: Reserve): number => toFloat(valued.aboveFloor ?? 0);

/** What the cash value floor adds to the method's reserve. */
export const floorOf = ({
  premiumReserve,
  basisReserve,
}: Record<'premiumReserve' | 'basisReserve', Figure>): number =>
  toFloat(premiumReserve) - toFloat(basisReserve);

/**
 * The opening policy at the month's end, with the payments made since but no other change. Where there was no other,
 * it is the closing policy itself.
 */
function carriedForward({ policy: opening }: End, { policy: closing }: End): PolicyOnDate {
  const [before, after] = [opening.record, closing.record];
  if (differsOnlyByPremiums(before, after)) return closing;
  const isSameTerm =
    before.issueDate === after.issueDate && opening.cover.termStart === closing.cover.termStart;
  const paidToDate =
    isSameTerm && before.paidToDate !== undefined
      ? (after.paidToDate ?? before.paidToDate)
      : before.paidToDate;
  const annuity = before.annuity &&
    after.annuity && { ...before.annuity, paymentsMade: after.annuity.paymentsMade };
  const record = {
    ...before,
    paidToDate,
    annuity: sameJson(annuity, after.annuity) ? after.annuity : annuity,
  };
  return paidToDate === after.paidToDate && sameTerms(record, after)
    ? closing
    : new PolicyOnDate(record, closing.date, closing.catalogue);
}

/** No reserve depends on these. Any other field may matter, so one that is added later is compared. */
const UNVALUED = new Set<string>([
  'administration',
  'owner',
  'beneficiary',
  'graceEndsOn',
  'suspense',
  'loan',
  'sale',
  'billed',
  'dividends',
  'hospital',
  'livingNeedsPaid',
  // These are compared apart, or by their parts.
  'paidToDate',
  'status',
  'product',
  'insured',
] satisfies (keyof PolicyState)[]);

function differs(a: PolicyState, b: PolicyState): boolean {
  for (const field in a)
    if (a[field as keyof PolicyState] !== b[field as keyof PolicyState] && !UNVALUED.has(field)) return true;
  return false;
}

/** A quick proof that two policies have the same reserve, if paid to the same day. Where it fails, both are valued. */
function sameTerms(a: PolicyState, b: PolicyState): boolean {
  const isSameCell =
    a.product.id === b.product.id &&
    a.product.version === b.product.version &&
    a.insured.sex === b.insured.sex;
  return isSameCell && statusOfCover(a) === statusOfCover(b) && !differs(a, b) && !differs(b, a);
}

/** Whether nothing that a reserve depends on has changed, but for the day to which premiums are paid. */
export function differsOnlyByPremiums(before: PolicyState, after: PolicyState): boolean {
  return (
    before === after ||
    ((before.paidToDate === undefined) === (after.paidToDate === undefined) && sameTerms(before, after))
  );
}

/** A policy that stays in force: first what time did to it, and then what was changed. */
function continuing(value: Valuation, opening: End, closing: End): ReserveMovement {
  const allByChange = { policyChanges: held(closing.reserve) - held(opening.reserve) };
  // An annuity whose start was reversed or moved has no payments to carry forward.
  const { annuity } = opening.policy.record;
  if (annuity && annuity.startDate !== closing.policy.record.annuity?.startDate) return allByChange;
  const carried = carriedForward(opening, closing);
  let rolled: Reserve;
  try {
    rolled = carried === closing.policy ? closing.reserve : value(carried);
  } catch (error) {
    // Its term, or its rate, ran out in the month.
    if (error instanceof Refusal) return allByChange;
    throw error;
  }
  const policyChanges = held(closing.reserve) - held(rolled);
  const { expected } = opening.reserve.valued;
  if ('flowsTo' in expected) {
    const movement = expected.flowsTo(carried);
    const { cashValueFloor = 0, marketMoves = 0 } = movement;
    movement.cashValueFloor = cashValueFloor + floorOf(rolled.amounts) - floorOf(opening.reserve.amounts);
    movement.marketMoves = marketMoves + aboveFloor(rolled) - aboveFloor(opening.reserve);
    movement.policyChanges = policyChanges;
    return movement;
  }

  const { record, date, catalogue } = carried;
  const unmoved = held(value(new PolicyOnDate(record, date, withMarket(catalogue, expected.marketOn(date)))));
  return { interest: unmoved - held(opening.reserve), marketMoves: held(rolled) - unmoved, policyChanges };
}

export interface PolicyMonth {
  /** The policy at the end of the month before, if it was on record. */
  before: PolicyState | undefined;
  after: PolicyState;
  /** Whether its history begins with its issue, and not with an extract taken later. */
  issuedHere: boolean;
  opening: End | undefined;
  closing: End | undefined;
}

/** What moved a policy's premium reserve, from its opening on this basis to its closing. */
export function movementOf(
  value: Valuation,
  { before, after, issuedHere, opening, closing }: PolicyMonth,
): ReserveMovement {
  if (opening && closing) return continuing(value, opening, closing);
  const release = RELEASES[after.status];
  if (opening) return release ? { [release]: -held(opening.reserve) } : {};
  if (!closing || (before && isInForce(before.status))) return {};
  if (before) return { policyChanges: held(closing.reserve) };
  return {
    [issuedHere || monthOf(after.issueDate) === monthOf(closing.policy.date) ? 'newBusiness' : 'transfersIn']:
      held(closing.reserve),
  };
}
