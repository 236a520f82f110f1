import { type CalendarDate, later } from '#actuarial';
import type { ChangeOf } from '#contracts';
import { Refusal } from '#errors';
import { bulk, found, mapInSlices } from '#platform';
import { versionsOf } from '#replicas';
import { type Need, needsToChange } from '#rules';
import { shortHistories } from '../../changes/histories.ts';
import { type PlannedChange, planOn } from '../../changes/policy-changes.ts';
import { type Receipt, addReceipts, receiptOf } from '../../changes/received-payments.ts';
import { type Entry, lockHeads } from '../../record/recorder.ts';
import type { ImportRun } from '../staging/import-run.ts';
import { type Note, addNotes, notesOnFault } from '../staging/notes.ts';
import { overlapping } from '../staging/overlap.ts';
import type { StagedRow, Staging } from '../staging/staging.ts';

export interface Payment {
  date: CalendarDate;
  change: ChangeOf<'premium'>;
}

type Round = Required<StagedRow<Payment>>[];

/** Each round has at most one payment for a policy, and a policy's payments come in date order. */
async function* roundsOf(staging: Staging<Payment>): AsyncGenerator<Round> {
  for await (const rows of staging.changes()) {
    const rounds: Round[] = [];
    const counts = new Map<string, number>();
    for (const row of rows) {
      const round = counts.get(row.policyNumber) ?? 0;
      counts.set(row.policyNumber, round + 1);
      (rounds[round] ??= []).push(row);
    }
    yield* rounds;
  }
}

function sharePolicies(one: Round, other: Round): boolean {
  const numbers = new Set(one.map(({ policyNumber }) => policyNumber));
  return other.some(({ policyNumber }) => numbers.has(policyNumber));
}

interface Planned {
  entries: Entry[];
  receipts: Receipt[];
  notes: Note[];
}

/** Adds a payment's entry to `planned`, or the note of why its policy refuses it. */
function take(
  planned: Planned,
  { row, policyNumber, content }: Round[number],
  plan: () => PlannedChange,
): void {
  try {
    const { entry, outcome, restores } = plan();
    // A payment that only leaves the customer owed money needs nobody's judgement.
    if (outcome.dropped.length > 0 || restores || Number(outcome.toRecover) > 0)
      throw new Refusal({ code: 'preview-first.payment' });
    const { refund, status } = outcome;
    if (Number(refund) > 0)
      planned.notes.push({
        row,
        policyNumber,
        kind: 'owed-back',
        message: { code: 'payment-owed-back', refund, status },
      });
    planned.entries.push(entry);
    planned.receipts.push(receiptOf(policyNumber, content.date, content.change));
  } catch (error) {
    planned.notes.push(...notesOnFault(error, { row, policyNumber }));
  }
}

interface Loaded {
  planned: Planned;
  /** Each adds a payment to `planned`, and reads nothing. */
  steps: (() => void)[];
}

/** Each policy is brought only as far as its payment's day. The scheduler does the rest. */
async function load({ tx, id: importId, catalogue }: ImportRun, round: Round): Promise<Loaded> {
  const locked = await lockHeads(
    tx,
    round.map(({ policyNumber }) => policyNumber),
  );
  const heads = new Map(locked.map((head) => [head.policyNumber, head]));
  const payments = round.map((staged) => {
    const { policyNumber, content } = staged;
    const head = found(heads.get(policyNumber), { code: 'policy-not-found', policyNumber });
    return {
      staged,
      head,
      dated: { ...content, links: { importId } },
      today: later(content.date, head.asOf),
    };
  });
  const shorts = await shortHistories(bulk(tx), payments);
  const planned: Planned = { entries: [], receipts: [], notes: [] };
  const steps: Loaded['steps'] = [];
  const needs: Need[] = [];
  for (const [index, { staged, head, dated, today }] of payments.entries()) {
    const history = shorts[index] ?? (await versionsOf(tx, head.policyNumber));
    const own = needsToChange(head, history, dated, today);
    const step = (): void => take(planned, staged, () => planOn(catalogue, head, history, dated, today));
    if (shorts[index]) {
      needs.push(...own);
      steps.push(step);
    } else {
      // It is planned at once, so that only one whole history is ever in memory.
      await catalogue.load(own);
      step();
    }
  }
  await catalogue.load(needs);
  return { planned, steps };
}

async function plan({ planned, steps }: Loaded): Promise<Planned> {
  await mapInSlices(steps, (step) => step());
  return planned;
}

/** Applies the staged payments, notes those that their policies refuse, and says how many were taken. */
export async function receivePayments(run: ImportRun, staging: Staging<Payment>): Promise<number> {
  let rowsApplied = 0;
  await overlapping(roundsOf(staging), {
    needs: sharePolicies,
    load: (round) => load(run, round),
    plan,
    async write({ entries, receipts, notes }) {
      await addNotes(run, notes);
      await addReceipts(run.tx, receipts);
      await run.recorder.record(run.tx, run.origin, entries);
      await run.report({ status: 'applying', rowsApplied: (rowsApplied += entries.length) });
    },
  });
  return rowsApplied;
}
