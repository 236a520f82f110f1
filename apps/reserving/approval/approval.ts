import { monthAfter } from '#actuarial';
import type { ProductTotals, Valuation } from '#contracts';
import { Refusal } from '#errors';
import type { Origin } from '#platform';
import { changeBetween } from '../results/totals.ts';
import { RELATIONS, type Run, readRun, totalsOf } from '../runs/valuations.ts';
import type { Tx } from '../tx.ts';

const LIABILITIES = {
  generalAccount: 'premium-reserve',
  separateAccount: 'separate-account-reserve',
  unearnedPremium: 'unearned-premium',
  contingencyReserve: 'contingency-reserve',
} as const;

/** Moves each liability from what was last booked on this basis to what this run holds. */
function journalLines(booked: ProductTotals[], held: ProductTotals[]): Valuation['journal'] {
  return changeBetween(booked, held).flatMap((change) =>
    (Object.keys(LIABILITIES) as (keyof typeof LIABILITIES)[])
      .filter((name) => Number(change[name]) !== 0)
      .map((name) => {
        const sides = ['change-in-reserves', LIABILITIES[name]];
        const [debit = '', credit = ''] = change[name].startsWith('-') ? sides.reverse() : sides;
        return {
          product: change.product,
          currency: change.currency,
          debit,
          credit,
          amount: change[name].replace('-', ''),
        };
      }),
  );
}

export async function approve(tx: Tx, id: string, approvedBy: string, approvedAt: Date): Promise<Run> {
  const run = await readRun(tx, id);
  const { serial, month, basisId, status, exceptions } = run;
  if (status !== 'completed')
    throw new Refusal(
      'completed-run',
      `Only a completed valuation can be approved, and this one is ${status}.`,
    );
  if (run.whatIf !== null) throw new Refusal('real-basis', 'A what-if cannot be approved.');
  if (exceptions > 0)
    throw new Refusal(
      'no-exceptions',
      `Policies that could not be valued: ${exceptions}. Mend them, and run the month again.`,
    );
  if ((run.origin as Origin).actor === approvedBy)
    throw new Refusal(
      'four-eyes',
      `${approvedBy} asked for this valuation, so someone else must approve it.`,
    );

  const booked = await tx.valuation.findFirst({
    where: { basisId, status: 'approved' },
    orderBy: { month: 'desc' },
  });
  if (booked && booked.month >= month)
    throw new Refusal(
      'approved-in-order',
      `${booked.month} is already approved on this basis, in valuation ${booked.id}.`,
    );
  const skipped =
    booked &&
    (await tx.valuation.findFirst({
      where: {
        basisId,
        base: null,
        status: 'completed',
        exceptions: 0,
        month: { gt: booked.month, lt: month },
      },
      orderBy: { month: 'asc' },
    }));
  if (skipped) throw new Refusal('approved-in-order', `${skipped.month} must be approved first.`);
  if (booked?.month === monthAfter(month, -1) && booked.serial !== run.previous) {
    throw new Refusal(
      'opens-from-approved',
      `Its movement does not open from the run that was approved for ${booked.month}. Run the month again.`,
    );
  }
  const journal = journalLines(totalsOf(booked), totalsOf(run));
  return tx.valuation.update({
    where: { serial },
    data: { status: 'approved', approvedBy, approvedAt, journal },
    include: RELATIONS,
  });
}
