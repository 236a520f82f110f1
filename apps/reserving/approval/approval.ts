import { Injectable } from '@nestjs/common';
import { monthAfter } from '#actuarial';
import { type ProductTotals, VALUATION_FINISHED, type Valuation } from '#contracts';
import { Refusal } from '#errors';
import { Outbox } from '#messaging';
import { Clock, Database, type Origin, type WriteRequest, lock, once } from '#platform';
import type { Tx } from '../infrastructure/tx.ts';
import { bookingsOf } from '../runs/adequacy-reserve.ts';
import { APPROVAL_LOCK } from '../runs/closed-periods.ts';
import {
  RELATIONS,
  type Run,
  heldTotalsOf,
  readRun,
  standingRestatement,
  supersededBy,
  valuationOf,
} from '../runs/run-record.ts';
import { changeBetween } from '../runs/totals.ts';

const BALANCES = {
  generalAccount: 'premium-reserve',
  separateAccount: 'separate-account-reserve',
  unearnedPremium: 'unearned-premium',
  contingencyReserve: 'contingency-reserve',
  deferredPremium: 'deferred-premiums',
} as const;

/** Moves each balance from what was last booked on this basis to what this run holds. */
function journalLines(booked: ProductTotals[], held: ProductTotals[]): Valuation['journal'] {
  return changeBetween(booked, held).flatMap((change) =>
    (Object.keys(BALANCES) as (keyof typeof BALANCES)[])
      .filter((name) => Number(change[name] ?? 0) !== 0)
      .map((name) => {
        const [amount = '', isAsset] = [change[name], name === 'deferredPremium'];
        const sides = ['change-in-reserves', BALANCES[name]];
        const [debit = '', credit = ''] = amount.startsWith('-') === isAsset ? sides : sides.reverse();
        return {
          product: change.product,
          currency: change.currency,
          debit,
          credit,
          amount: amount.replace('-', ''),
        };
      }),
  );
}

async function markApproved(tx: Tx, id: string, approvedBy: string, approvedAt: Date): Promise<Run> {
  const run = await readRun(tx, id);
  const { serial, month, basisId, status, exceptions } = run;
  if (status !== 'completed') throw new Refusal({ code: 'completed-run', status });
  if (run.whatIf !== null) throw new Refusal({ code: 'real-basis' });
  const restatement = supersededBy(run);
  if (restatement) throw new Refusal({ code: 'close-superseded', month, restatement });
  if (exceptions > 0) throw new Refusal({ code: 'no-exceptions', count: exceptions });
  if ((run.origin as Origin).actor === approvedBy) throw new Refusal({ code: 'four-eyes', user: approvedBy });
  if (bookingsOf(run).some(({ bookedBy }) => bookedBy === approvedBy))
    throw new Refusal({ code: 'four-eyes.adequacy', user: approvedBy });

  const booked = await tx.valuation.findFirst({
    where: { basisId, status: 'approved' },
    orderBy: { month: 'desc' },
  });
  if (booked && booked.month >= month)
    throw new Refusal({ code: 'approved-in-order.already', month: booked.month, id: booked.id });
  const skipped =
    booked &&
    (
      await tx.valuation.findMany({
        where: {
          basisId,
          base: null,
          status: 'completed',
          exceptions: 0,
          month: { gt: booked.month, lt: month },
        },
        orderBy: { month: 'asc' },
        include: RELATIONS,
      })
    ).find((earlier) => !supersededBy(earlier));
  if (skipped) throw new Refusal({ code: 'approved-in-order.skipped', month: skipped.month });
  if (booked?.month === monthAfter(month, -1) && booked.serial !== run.previous) {
    throw new Refusal({ code: 'opens-from-approved', month: booked.month });
  }
  const monthBefore = monthAfter(month, -1);
  if (run.openingRestatement !== (await standingRestatement(tx, monthBefore)))
    throw new Refusal({ code: 'opens-from-restated', month: monthBefore });
  const journal = journalLines(heldTotalsOf(booked), heldTotalsOf(run));
  return tx.valuation.update({
    where: { serial },
    data: { status: 'approved', approvedBy, approvedAt, journal },
    include: RELATIONS,
  });
}

@Injectable()
export class Approvals {
  constructor(
    private readonly database: Database<Tx>,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  approve(id: string, write: WriteRequest): Promise<Valuation> {
    return once(this.database, write, async (tx) => {
      await lock(tx, APPROVAL_LOCK);
      const approved = valuationOf(await markApproved(tx, id, write.actor, this.clock.now()), 'en');
      await this.outbox.publish(tx, write, VALUATION_FINISHED, [approved]);
      return approved;
    });
  }
}
