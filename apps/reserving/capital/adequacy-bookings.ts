import { Injectable } from '@nestjs/common';
import { ADEQUACY_BOOKED, type AdequacyBooking, type Valuation } from '#contracts';
import { Refusal } from '#errors';
import { Outbox } from '#messaging';
import { Clock, Database, type WriteRequest, lock, once } from '#platform';
import type { Tx } from '../infrastructure/tx.ts';
import { bookingsOf, shareOut } from '../runs/adequacy-reserve.ts';
import { APPROVAL_LOCK } from '../runs/closed-periods.ts';
import { RELATIONS, type Run, readRun, supersededBy, totalsOf, valuationOf } from '../runs/run-record.ts';
import { capitalRunOf, readCapitalRun } from './capital-record.ts';

/** An approval of a later month also fixes this one, since that month opens from it. */
async function requireOpen(tx: Tx, run: Run): Promise<void> {
  const { month, basisId } = run;
  if (run.whatIf !== null) throw new Refusal({ code: 'adequacy-on-what-if' });
  const restatement = supersededBy(run);
  if (restatement) throw new Refusal({ code: 'close-superseded', month, restatement });
  const approved = await tx.valuation.findFirst({
    where: { basisId, status: 'approved', month: { gte: month } },
    orderBy: { month: 'asc' },
  });
  if (approved)
    throw new Refusal({ code: 'adequacy-after-approval', month: approved.month, id: approved.id });
}

/** Books a capital run's AG39 top-up into the valuation that it projected, and so into no other book or close. */
@Injectable()
export class AdequacyBookings {
  constructor(
    private readonly database: Database<Tx>,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  /** It takes the place of an earlier capital run's in the same currency. */
  book(id: string, write: WriteRequest): Promise<Valuation> {
    return once(this.database, write, async (tx) => {
      await lock(tx, APPROVAL_LOCK);
      const { valuation, currency, status, guarantees } = capitalRunOf(await readCapitalRun(tx, id), 'en');
      if (!guarantees) throw new Refusal({ code: 'capital-run-without-results', status });
      const run = await readRun(tx, valuation);
      await requireOpen(tx, run);
      const earlier = bookingsOf(run);
      if (earlier.some(({ capitalRun }) => capitalRun === id))
        throw new Refusal({ code: 'adequacy-already-booked', id, valuation });

      const amount = guarantees.assetAdequacy.additionalReserve;
      const booking: AdequacyBooking = {
        capitalRun: id,
        currency,
        amount,
        byProduct: shareOut(amount, currency, totalsOf(run)),
        bookedBy: write.actor,
        bookedAt: this.clock.now().toISOString(),
      };
      const booked = valuationOf(
        await tx.valuation.update({
          where: { serial: run.serial },
          data: { adequacy: [...earlier.filter((one) => one.currency !== currency), booking] },
          include: RELATIONS,
        }),
        'en',
      );
      await this.outbox.publish(tx, write, ADEQUACY_BOOKED, [booked]);
      return booked;
    });
  }
}
