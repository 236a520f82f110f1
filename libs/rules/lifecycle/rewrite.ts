import { Amount, type CalendarDate, ZERO, formatAmounts, later } from '#actuarial';
import type { ChangeOf, PolicyVersion } from '#contracts';
import { Refusal } from '#errors';
import type { Supplied } from '../model/extract-row.ts';
import { postingsOf } from '../model/movements.ts';
import { withoutZeros } from '../model/worth.ts';
import { requireAdministered, requireAllowed } from '../policy/allowed-changes.ts';
import { type Rewording, asAsked, rewordingAfter, rewordingWithout } from './adjusted-sums.ts';
import { type Owed, clearCorrections, payOwed } from './owed.ts';
import { RecordedHistory, isOpening } from './recorded-history.ts';
import {
  type Dated,
  type ForwardChange,
  type OwedChange,
  type StartChange,
  isOwedChange,
  isStartChange,
  requestOf,
} from './requests.ts';
import { isPartOfStart, productMovedBy, startChangeOf } from './restatement.ts';
import { type Redone, Rewriter, reversalOf } from './rewriter.ts';
import { requireSaleUntouched } from './sale-hold.ts';
import { type Past, Timeline } from './timeline.ts';
import { withinWhatIsLeft } from './what-is-left.ts';

/** What a change comes to. */
export interface Plan extends Redone {
  timeline: Timeline;
  /** How much more the customer is owed than before. Below 0, the customer owes it. */
  correction: Amount;
  /** The part of that which is the change's own money, and which the policy could not take. */
  owedBack: Amount;
  /** A transaction whose money turned out never to have moved. */
  voided?: PolicyVersion;
}

/** What a change is planned on, besides the policy as it stands. */
export interface Circumstances {
  /** Where `needsHistory` says so, the whole history or an end of it that `isEnoughHistory`. Otherwise none. */
  history: PolicyVersion[];
  owed: Owed;
  today: CalendarDate;
}

const NOTHING_REDONE: Redone = { dropped: [], restored: [] };

/** Nothing can be dated before the policy came here, except a death that is reported afterwards. That is booked on the day it came. */
function withinHistory(
  change: ForwardChange,
  date: CalendarDate,
  opening: PolicyVersion | undefined,
): [ForwardChange, CalendarDate] {
  if (!opening || date >= opening.effectiveDate) return [change, date];
  if (change.type === 'death' && date >= opening.policy.issueDate)
    return [{ ...change, diedOn: date }, opening.effectiveDate];
  throw new Refusal({ code: 'within-history', since: opening.effectiveDate });
}

/**
 * Whether only the difference from a payment is owed. A claim on the life takes the place of one with a later date, and a
 * binding quote that of whatever time has since paid for the same cover.
 */
function takesPlaceOf({ type }: ForwardChange, { links }: Dated, paid: string): boolean {
  if (['death', 'severe-disability', 'living-needs'].includes(type))
    return ['death-claimed', 'disability-claimed', 'living-needs-paid'].includes(paid);
  return links?.quoteId !== undefined && (type === 'surrender' || paid === 'rider-ended');
}

function insert(timeline: Timeline, history: RecordedHistory, asked: ForwardChange, dated: Dated): Redone {
  const { standing } = history;
  const [change, date] = withinHistory(asked, dated.date, standing.findLast(isOpening));
  const rewriter = new Rewriter(
    timeline,
    history,
    standing.findLastIndex(({ effectiveDate }) => effectiveDate <= date) + 1,
  );
  const { undone } = rewriter;
  requireSaleUntouched(undone, change);
  timeline.past = history.pastOf(undone, (product) => product);
  rewriter.undo();
  timeline.advance(date);
  const paid = undone.filter((one) => history.cashMovedBy(one).isNegative());
  const isCorrection = paid.some(({ transaction }) => takesPlaceOf(change, dated, transaction.type));
  timeline.apply(change, date, { links: dated.links, isCorrection });
  return rewriter.redo(
    undone,
    history.dropped.filter(({ effectiveDate }) => effectiveDate > date),
  );
}

/** A payout that only a correction brings, such as an earlier maturity, is owed and not paid, and so is set against what the customer owes. */
function owingWhatIsNew(past: Past, { policy, asOf, catalogue }: Timeline, today: CalendarDate): Past {
  const uncorrected = new Timeline(policy, asOf, catalogue);
  uncorrected.advanceIfAble(today);
  const isDueAnyway = (type: string, date: CalendarDate): boolean =>
    uncorrected.steps.some(
      ({ effectiveDate, transaction }) => effectiveDate === date && transaction.type === type,
    );
  return { ...past, wasPaid: (type, date) => past.wasPaid(type, date) || !isDueAnyway(type, date) };
}

function restateStart(
  timeline: Timeline,
  history: RecordedHistory,
  asked: StartChange,
  { date, links }: Dated,
): Redone {
  const change = startChangeOf(asked, history.standing, date, timeline.catalogue);
  const rewriter = new Rewriter(timeline, history, history.standing.findLastIndex(isPartOfStart) + 1);
  const { undone } = rewriter;
  requireSaleUntouched(undone, change);
  const past = history.pastOf(undone, productMovedBy(change, false));
  timeline.past = change.type === 'correction' ? owingWhatIsNew(past, timeline, date) : past;
  rewriter.undo();
  timeline.apply(change, timeline.asOf, { links });
  return rewriter.redo(undone, history.dropped, rewordingAfter(change, history));
}

function reverse(
  timeline: Timeline,
  history: RecordedHistory,
  request: ChangeOf<'reversal'>,
  today: CalendarDate,
): Redone & Pick<Plan, 'voided'> {
  const { version, cash } = request;
  const { standing, owedPayments, dropped } = history;
  const target = [...standing, ...owedPayments, ...dropped].find(
    (candidate) => candidate.version === version,
  );
  if (!target) throw new Refusal({ code: 'reversible', version });
  const asked = requestOf(target);
  if (!asked || asked.type === 'repricing')
    throw new Refusal({ code: 'reversible.not-requested', version, type: target.transaction.type });
  const moved = history.cashMovedBy(target);
  if (cash === undefined && !moved.isZero()) throw new Refusal({ code: 'cash-accounted-for', version });
  const voided = cash === 'void' ? target : undefined;

  if (!standing.includes(target)) {
    // A dropped request's entries were taken back when it was dropped.
    const postings = owedPayments.includes(target) ? target.transaction.postings : undefined;
    timeline.advanceIfAble(today);
    timeline.append(today, { ...reversalOf(target, postings, voided ? moved : ZERO), request });
    return { ...NOTHING_REDONE, voided };
  }
  const rewriter = new Rewriter(timeline, history, standing.indexOf(target));
  const { undone } = rewriter;
  requireSaleUntouched(undone, asked);
  timeline.past = history.pastOf(undone, productMovedBy(asked as ForwardChange, true));
  rewriter.undo(request);
  const isLater = (one: PolicyVersion): boolean =>
    isPartOfStart(target) ||
    one.effectiveDate > target.effectiveDate ||
    (one.effectiveDate === target.effectiveDate &&
      history.firstVersionOf(one) > history.firstVersionOf(target));
  return {
    ...rewriter.redo(undone.slice(1), dropped.filter(isLater), rewordingWithout(target, history)),
    voided,
  };
}

function payOff(timeline: Timeline, change: OwedChange, { date, links }: Dated, owed: Owed): void {
  const { currency } = timeline.policy;
  const { type, amounts, movements } = payOwed(change, owed, currency);
  timeline.advanceIfAble(date);
  const transaction = {
    ...links,
    type,
    request: change,
    amounts: formatAmounts(amounts, currency),
    postings: postingsOf(movements, currency),
  };
  timeline.append(later(date, timeline.asOf), transaction);
}

/** Brings the policy up to today, and books what the rewrite has left owing. */
function finish(timeline: Timeline, { history, owed, today }: Circumstances, redone: Redone): Plan {
  timeline.advanceIfAble(today);
  const { currency } = timeline.policy;
  const { change, takenBack, movements } = clearCorrections(
    owed,
    timeline.postings,
    [...history, ...timeline.steps].map(({ transaction }) => transaction),
  );
  const postings = postingsOf(movements, currency);
  if (postings.length > 0) {
    const amounts = withoutZeros({
      refund: Amount.max(0, change),
      toRecover: Amount.max(0, change.negated()),
    });
    timeline.append(later(today, timeline.asOf), {
      type: 'corrected',
      amounts: formatAmounts(amounts, currency),
      postings,
    });
  }
  const own = timeline.steps.find(
    ({ transaction }) => transaction.request && transaction.redoes === undefined,
  );
  return {
    ...redone,
    timeline,
    correction: change,
    owedBack: Amount.max(0, new Amount(own?.transaction.amounts?.owedBack ?? 0).minus(takenBack)),
  };
}

/**
 * Makes a change and brings the policy up to today. One that comes before other transactions first undoes them, and
 * afterwards redoes what applies, so the result is what entry in order would have given.
 */
export function planChange(timeline: Timeline, dated: Dated, circumstances: Circumstances): Plan {
  requireAdministered(timeline.policy);
  const history = new RecordedHistory(circumstances.history);
  const { change } = dated;
  if (isOwedChange(change)) {
    payOff(timeline, change, dated, circumstances.owed);
    const plan = finish(timeline, circumstances, NOTHING_REDONE);
    return { ...plan, correction: plan.owedBack };
  }
  if (change.type === 'reversal')
    return finish(timeline, circumstances, reverse(timeline, history, change, circumstances.today));
  if (!isStartChange(change))
    return finish(timeline, circumstances, insert(timeline, history, change, dated));
  if (change.type !== 'repricing') requireAllowed(timeline.policy, change.type);
  return finish(timeline, circumstances, restateStart(timeline, history, change, dated));
}

/** Its amount is fixed, so nothing that it rests on may be priced again. */
const isQuotedSurrender = ({ transaction: { type, quoteId } }: PolicyVersion): boolean =>
  type === 'surrendered' && quoteId !== undefined;

/** Runs again, on today's figures, the first of the `stale` versions that still stands and all that followed it. */
export function planRepricing(
  timeline: Timeline,
  stale: number[],
  circumstances: Circumstances,
  supplied?: Supplied,
): Plan | undefined {
  const history = new RecordedHistory(circumstances.history);
  const from = history.standing.findIndex(({ version }) => stale.includes(version));
  const first = history.standing[from];
  if (!first || history.standing.some(isQuotedSurrender)) return undefined;
  if (isPartOfStart(first)) {
    const dated = { change: { type: 'repricing', supplied }, date: circumstances.today } as const;
    return finish(timeline, circumstances, restateStart(timeline, history, dated.change, dated));
  }
  const rewriter = new Rewriter(timeline, history, from);
  timeline.past = history.pastOf(rewriter.undone, (product) => product, true);
  rewriter.undo();
  const dropped = history.dropped.filter(({ effectiveDate }) => effectiveDate >= first.effectiveDate);
  const reworded: Rewording = (version, policy) =>
    dropped.includes(version) ? asAsked(version) : withinWhatIsLeft(asAsked(version), policy);
  return finish(timeline, circumstances, rewriter.redo(rewriter.undone, dropped, reworded));
}
