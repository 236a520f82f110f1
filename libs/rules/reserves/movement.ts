import { type CalendarDate, ZERO, interestInYear, monthOf, policyTime, toFloat } from '#actuarial';
import { type MovementItem, type PolicyState, type PolicyStatus, isInForce } from '#contracts';
import { Refusal } from '#errors';
import { marketDay } from '../catalogue/market.ts';
import type { CatalogueView } from '../catalogue/view.ts';
import { PolicyOnDate } from '../values/policy-on-date.ts';
import type { Reserve } from './reserve.ts';
import type { Valuer } from './valuer.ts';

export type ReserveMovement = Partial<Record<MovementItem, number>>;

/** A policy in force at one end of the month, with its reserve on this run's basis. */
export interface End {
  now: PolicyOnDate;
  reserve: Reserve;
}

const RELEASES: Partial<Record<PolicyStatus, MovementItem>> = {
  died: 'deaths',
  surrendered: 'surrenders',
  lapsed: 'lapses',
  matured: 'maturities',
  expired: 'maturities',
};

const held = ({ amounts }: Reserve): number => toFloat(amounts.premiumReserve);
const floorOf = (reserve: Reserve): number => held(reserve) - toFloat(reserve.amounts.basisReserve);

/** The opening policy at the month's end, with the payments made since but no other change. */
function carriedForward({ now: opening }: End, { now: closing }: End): PolicyOnDate {
  const [before, after] = [opening.policy, closing.policy];
  const sameTerm =
    before.issueDate === after.issueDate && before.renewal?.afterYears === after.renewal?.afterYears;
  const paidToDate =
    sameTerm && before.paidToDate !== undefined ? (after.paidToDate ?? before.paidToDate) : before.paidToDate;
  return new PolicyOnDate(
    { ...before, paidToDate, annuity: before.annuity && after.annuity },
    closing.date,
    closing.catalogue,
  );
}

/** The market as it was at the opening, with unit prices grown as the basis expects. */
function expectedMarket({ now, reserve }: End, date: CalendarDate): CatalogueView {
  const {
    catalogue,
    policy: { issueDate },
  } = now;
  const terms = now.product.account;
  const from = policyTime(issueDate, now.date);
  const rate =
    interestInYear(reserve.rule.basisFor(now).interest, Math.floor(from) + 1) -
    (terms.plan === 'variable-annuity' ? terms.assetCharge : 0);
  const growth = (1 + rate) ** (policyTime(issueDate, date) - from);
  return {
    product: (ref) => catalogue.product(ref),
    productOnSale: (...args) => catalogue.productOnSale(...args),
    observe(kind, series, wanted) {
      const seen = catalogue.observe(kind, series, marketDay(terms, now.date));
      return seen?.kind === 'unit-price'
        ? { ...seen, date: wanted, price: String(Number(seen.price) * growth) }
        : seen && { ...seen, date: wanted };
    },
  };
}

const PLAIN_TERMS = [
  'sumAssured',
  'premium',
  'issueDate',
  'issueAge',
  'premiumMode',
  'termYears',
  'payingYears',
  'paidToDate',
  'rateClass',
  'channel',
  'renewalGuarantee',
] as const;

/** A quick proof that two policies have the same reserve. Where it fails, both are valued. */
function sameTerms(a: PolicyState, b: PolicyState): boolean {
  const unusual = [a, b].some(({ renewal, extendedTerm, annuity }) => renewal ?? extendedTerm ?? annuity);
  const sameCell =
    a.product.id === b.product.id &&
    a.product.version === b.product.version &&
    a.insured.sex === b.insured.sex;
  return !unusual && sameCell && PLAIN_TERMS.every((field) => a[field] === b[field]);
}

/** A policy that stays in force: first what time did to it, and then what was changed. */
function continuing(valuer: Valuer, opening: End, closing: End): ReserveMovement {
  const carried = carriedForward(opening, closing);
  let rolled: Reserve;
  try {
    rolled =
      opening.reserve.flowsTo && sameTerms(carried.policy, closing.now.policy)
        ? closing.reserve
        : valuer.value(carried);
  } catch (error) {
    // Its term, or its rate, ran out in the month.
    if (error instanceof Refusal) return { policyChanges: held(closing.reserve) - held(opening.reserve) };
    throw error;
  }
  const policyChanges = held(closing.reserve) - held(rolled);
  if (opening.reserve.flowsTo)
    return {
      ...opening.reserve.flowsTo(carried),
      cashValueFloor: floorOf(rolled) - floorOf(opening.reserve),
      marketMoves: toFloat(rolled.aboveFloor ?? ZERO) - toFloat(opening.reserve.aboveFloor ?? ZERO),
      policyChanges,
    };

  const expected = held(
    valuer.value(new PolicyOnDate(carried.policy, carried.date, expectedMarket(opening, carried.date))),
  );
  return { interest: expected - held(opening.reserve), marketMoves: held(rolled) - expected, policyChanges };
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
  valuer: Valuer,
  { before, after, issuedHere, opening, closing }: PolicyMonth,
): ReserveMovement {
  if (opening && closing) return continuing(valuer, opening, closing);
  const release = RELEASES[after.status];
  if (opening) return release ? { [release]: -held(opening.reserve) } : {};
  if (!closing || (before && isInForce(before.status))) return {};
  if (before) return { policyChanges: held(closing.reserve) };
  return {
    [issuedHere || monthOf(after.issueDate) === monthOf(closing.now.date) ? 'newBusiness' : 'transfersIn']:
      held(closing.reserve),
  };
}
