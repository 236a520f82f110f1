import { type Amount, type CalendarDate, ZERO } from '#actuarial';
import type { ChangeOf, PolicyVersion, Posting, Transaction } from '#contracts';
import { type InputError, type Message, messageOf, orInputError } from '#errors';
import { postingsOf } from '../model/movements.ts';
import { PolicyOnDate } from '../policy/policy-on-date.ts';
import { type Rewording, asAsked } from './adjusted-sums.ts';
import { difference } from './history.ts';
import type { RecordedHistory } from './recorded-history.ts';
import { requestOf } from './requests.ts';
import { isPartOfStart } from './restatement.ts';
import { type Timeline, inPlaceOfCash } from './timeline.ts';

/** What is left to tell of a rewrite. */
export interface Redone {
  /** What was undone and no longer applies, with why. */
  dropped: { version: number; type: string; reason: Message }[];
  /** What an earlier change had dropped, and applies again. */
  restored: PolicyVersion[];
}

/** Undoes the end of a policy's history on a timeline, and redoes what still applies. */
export class Rewriter {
  readonly undone: PolicyVersion[];
  private readonly reached: CalendarDate;

  /** It undoes the standing versions from index `from` on. */
  constructor(
    private readonly timeline: Timeline,
    private readonly history: RecordedHistory,
    private readonly from: number,
  ) {
    this.undone = history.standing.slice(from);
    this.reached = timeline.asOf;
  }

  /** `request` is the reversal of the first of them, if someone asked for one. */
  undo(request?: ChangeOf<'reversal'>): void {
    const { timeline, history } = this;
    const [target] = this.undone;
    // An annuity's start moves no money itself, so to void it is to void its payments. So it is with a claim's income.
    const isVoid = (version: PolicyVersion): boolean =>
      request?.cash === 'void' &&
      (version === target ||
        (version.transaction.type === 'income-paid' && target?.transaction.changed?.income !== undefined) ||
        (target?.transaction.type === 'annuitised' && version.transaction.type === 'annuity-paid'));
    for (let index = history.standing.length - 1; index >= this.from; index--) {
      const [before, version] = history.standing.slice(index - 1, index + 1) as [
        PolicyVersion,
        PolicyVersion,
      ];
      const everyField = Object.fromEntries(Object.keys(timeline.policy).map((name) => [name, undefined]));
      timeline.append(version.effectiveDate, {
        ...reversalOf(
          version,
          version.transaction.postings,
          isVoid(version) ? history.cashMovedBy(version) : ZERO,
        ),
        request: version === target ? request : undefined,
        ...difference(timeline.policy, { ...everyField, ...before.policy }),
      });
      timeline.asOf = before.effectiveDate;
    }
  }

  /** Asks again, in their order, for `undone` and for the `dropped` requests. What time brought comes back by itself. */
  redo(undone: PolicyVersion[], dropped: PolicyVersion[], reworded: Rewording = asAsked): Redone {
    const { timeline, history } = this;
    const order = (version: PolicyVersion): string =>
      `${version.effectiveDate} ${Number(!isPartOfStart(version))} ${String(history.firstVersionOf(version)).padStart(10, '0')}`;
    const requests = [...undone.filter(requestOf), ...dropped].sort((a, b) => (order(a) < order(b) ? -1 : 1));
    const result: Redone = { dropped: [], restored: [] };
    for (const version of requests) {
      const wasDropped = dropped.includes(version);
      if (!isPartOfStart(version)) {
        if (!wasDropped) timeline.advance(version.effectiveDate);
        else if (timeline.advanceIfAble(version.effectiveDate)) continue;
      }
      const refusal = this.ask(version, reworded);
      if (wasDropped && !refusal) result.restored.push(version);
      if (!wasDropped && refusal)
        result.dropped.push({
          version: version.version,
          type: version.transaction.type,
          reason: messageOf(refusal),
        });
    }
    timeline.advance(this.reached);
    return result;
  }

  private ask(before: PolicyVersion, reworded: Rewording): InputError | undefined {
    const { timeline } = this;
    const { version, effectiveDate, transaction } = before;
    const { type, quoteId, importId, market } = transaction;
    const links = { redoes: version, quoteId, importId, market: quoteId === undefined ? undefined : market };
    return orInputError(() => {
      const request = reworded(before, new PolicyOnDate(timeline.policy, effectiveDate, timeline.catalogue));
      timeline.apply(request, effectiveDate, {
        links,
        isCorrection: true,
        mustApply: type !== 'receipt-owed-back',
      });
      return undefined;
    });
  }
}

/** Takes back `postings`, leaving their cash in `corrections`. `voided` is the cash that turns out never to have come in. */
export function reversalOf(
  { version, policy }: PolicyVersion,
  postings: Posting[] | undefined,
  voided: Amount,
): Transaction {
  const entries = [
    ...(postings ?? []).map(({ debit, credit, amount }) =>
      inPlaceOfCash({ debit: credit, credit: debit, amount }),
    ),
    ...postingsOf([['corrections', 'cash', voided]], policy.currency),
  ];
  return { type: 'reversed', reverses: version, postings: entries.length > 0 ? entries : undefined };
}
