import { type Amount, type CalendarDate, ZERO, formatAmount } from '#actuarial';
import type { ChangeOf, PolicyState, PolicyVersion } from '#contracts';
import { InputError, type Message, Refusal, messageOf } from '#errors';
import { balanceOf, postingsOf } from '../model/movements.ts';
import { requireAdministered } from '../policy/allowed-changes.ts';
import { FROM_EXTRACT, difference } from './history.ts';
import type { Dated, ForwardChange } from './requests.ts';
import { requireSaleUntouched } from './sale-hold.ts';
import { type Timeline, inPlaceOfCash } from './timeline.ts';

/** What a change comes to. */
export interface Plan {
  timeline: Timeline;
  /** What was undone and no longer applies, with why. */
  dropped: { version: number; type: string; reason: Message }[];
  /** Above 0 it is owed to the customer, and below 0 by the customer. */
  correction: Amount;
  /** A transaction whose money turned out never to have moved. */
  voided?: PolicyVersion;
}

/** The versions that still stand, which are in date order. */
function standing(history: PolicyVersion[]): PolicyVersion[] {
  const reversed = new Set(history.map(({ transaction }) => transaction.reverses));
  return history.filter(
    ({ version, transaction: { type } }) =>
      !reversed.has(version) && type !== 'reversed' && type !== 'corrected',
  );
}

/** Every transaction before this one was made by another system, or started the policy. */
const isOpening = ({ transaction: { type } }: PolicyVersion): boolean =>
  type === 'issued' || FROM_EXTRACT.includes(type);

const movesCash = ({ transaction: { postings = [] } }: PolicyVersion): boolean =>
  postings.some(({ debit, credit }) =>
    [debit, credit].some((account) => account === 'cash' || account === 'corrections'),
  );

function firstToReverse(versions: PolicyVersion[], { version, cash }: ChangeOf<'reversal'>): number {
  const target = versions.find((candidate) => candidate.version === version);
  if (!target) throw new Refusal({ code: 'reversible', version });
  const { type, request } = target.transaction;
  if (!request) throw new Refusal({ code: 'reversible.not-requested', version, type });
  if (cash === undefined && movesCash(target)) throw new Refusal({ code: 'cash-accounted-for', version });
  return versions.indexOf(target);
}

/** The version that a redone transaction first had, which is the one that moved any money. */
function originalOf(version: PolicyVersion, history: PolicyVersion[]): PolicyVersion {
  const earlier = history.find((candidate) => candidate.version === version.transaction.redoes);
  return earlier ? originalOf(earlier, history) : version;
}

/** `voided` is the original of a transaction whose money never moved. */
function undo(
  timeline: Timeline,
  { version, effectiveDate, transaction }: PolicyVersion,
  before: PolicyState,
  request?: ChangeOf<'reversal'>,
  voided?: PolicyVersion,
): void {
  const postings = transaction.postings && [
    ...transaction.postings.map(({ debit, credit, amount }) =>
      inPlaceOfCash({ debit: credit, credit: debit, amount }),
    ),
    ...postingsOf(
      [['corrections', 'cash', balanceOf(voided?.transaction.postings ?? [], 'cash')]],
      before.currency,
    ),
  ];
  const everyField = Object.fromEntries(Object.keys(timeline.policy).map((name) => [name, undefined]));
  const restored = difference(timeline.policy, { ...everyField, ...before });
  timeline.append(effectiveDate, { type: 'reversed', reverses: version, request, postings, ...restored });
}

/** Asks again for what was asked for, at the prices it had. What time brought comes back by itself. */
function redo(timeline: Timeline, undone: PolicyVersion[]): Plan['dropped'] {
  const dropped: Plan['dropped'] = [];
  for (const { version, effectiveDate, transaction } of undone) {
    const { type, request, quoteId, importId } = transaction;
    if (!request) continue;
    timeline.advance(effectiveDate);
    try {
      timeline.apply(request as ForwardChange, effectiveDate, { redoes: version, quoteId, importId });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      dropped.push({ version, type, reason: messageOf(error) });
    }
  }
  return dropped;
}

/** Clears `corrections`, which holds the gap between the money that moved and the money that should have. */
function settleCorrections(timeline: Timeline, today: CalendarDate): Amount {
  const { currency } = timeline.policy;
  const owed = balanceOf(
    timeline.steps.flatMap(({ transaction }) => transaction.postings ?? []),
    'corrections',
  ).negated();
  if (owed.isZero()) return ZERO;
  const [name, account] = owed.isPositive()
    ? (['refund', 'refunds-due'] as const)
    : (['toRecover', 'amounts-to-recover'] as const);
  timeline.append(today, {
    type: 'corrected',
    amounts: { [name]: formatAmount(owed.abs(), currency) },
    postings: postingsOf([['corrections', account, owed]], currency),
  });
  return owed;
}

/** Nothing can be dated before the policy came here, except a death that is reported afterwards. That is booked on the day it came. */
function withinHistory(dated: Dated, opening: PolicyVersion | undefined): Dated {
  const { change, date } = dated;
  if (!opening || date >= opening.effectiveDate || change.type === 'reversal') return dated;
  if (change.type === 'death' && date >= opening.policy.issueDate)
    return { ...dated, change: { ...change, diedOn: date }, date: opening.effectiveDate };
  throw new Refusal({ code: 'within-history', since: opening.effectiveDate });
}

/** Whether a change comes before the latest transaction, and so needs the policy's whole history. */
export function rewritesHistory({ change, date }: Dated, asOf: CalendarDate): boolean {
  return change.type === 'reversal' || date < asOf;
}

/**
 * Makes a change and brings the policy up to `today`. One that rewrites history first undoes all that followed it,
 * and afterwards redoes what still applies.
 */
export function planChange(
  timeline: Timeline,
  history: PolicyVersion[],
  dated: Dated,
  today: CalendarDate,
): Plan {
  requireAdministered(timeline.policy);
  const reached = timeline.asOf;
  const versions = rewritesHistory(dated, reached) ? standing(history) : [];
  const { change, date, links } = withinHistory(dated, versions.findLast(isOpening));
  const from =
    change.type === 'reversal'
      ? firstToReverse(versions, change)
      : versions.findIndex(({ effectiveDate }) => effectiveDate > date);
  const undone = from < 0 ? [] : versions.slice(from);

  requireSaleUntouched(undone, change);
  const voided =
    change.type === 'reversal' && change.cash === 'void' && undone[0]
      ? originalOf(undone[0], history)
      : undefined;
  timeline.precedents = undone;
  for (let index = versions.length - 1; undone.length > 0 && index >= from; index--) {
    const [before, version] = versions.slice(index - 1) as [PolicyVersion, PolicyVersion];
    if (change.type === 'reversal' && index === from) undo(timeline, version, before.policy, change, voided);
    else undo(timeline, version, before.policy);
    timeline.asOf = before.effectiveDate;
  }

  if (change.type !== 'reversal') {
    timeline.advance(date);
    timeline.apply(change, date, links);
  }
  timeline.correcting = undone.some(movesCash);
  const dropped = redo(timeline, change.type === 'reversal' ? undone.slice(1) : undone);
  timeline.advance(reached);
  timeline.correcting = false;
  timeline.advanceIfAble(today);
  return { timeline, dropped, voided, correction: settleCorrections(timeline, today) };
}
