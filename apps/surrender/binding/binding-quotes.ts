import { randomUUID } from 'node:crypto';
import { Inject, Injectable } from '@nestjs/common';
import {
  type BindingQuote,
  QUOTE_ACCEPTED,
  REQUEST_REFUSED,
  type SurrenderValue,
  refusalOf,
  uuid,
} from '#contracts';
import { Refusal } from '#errors';
import { Inbox, Outbox, Republisher } from '#messaging';
import { Clock, type Origin, SETTINGS, type Settings, found, lock } from '#platform';
import { CatalogueReplica, versionsOf } from '#replicas';
import { refuseIfCorrected } from '#rules';
import type { Quote } from '../generated/client.ts';
import type { Tx } from '../tx.ts';

const HOUR_MS = 3_600_000;

@Injectable()
export class BindingQuotes {
  constructor(
    private readonly catalogue: CatalogueReplica,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
    @Inject(SETTINGS) private readonly settings: Settings,
    inbox: Inbox<Tx>,
    republisher: Republisher<Tx>,
  ) {
    republisher.add(QUOTE_ACCEPTED, async (tx, after) => {
      const rows = await tx.quote.findMany({
        where: { id: { gt: after }, acceptedBy: { not: null } },
        orderBy: { id: 'asc' },
        take: 500,
      });
      const events = rows
        .filter(({ refusal }) => refusal === null)
        .map(({ id, acceptedBy, value }) => ({
          quoteId: id,
          acceptedBy: String(acceptedBy),
          value: value as SurrenderValue,
        }));
      return { events, last: rows.at(-1)?.id };
    });
    inbox.on(REQUEST_REFUSED, async (tx, events) => {
      for (const {
        data: { requestId, rule, reason },
      } of events) {
        if (uuid.safeParse(requestId).success)
          await tx.quote.updateMany({ where: { id: requestId }, data: { refusal: { rule, reason } } });
      }
    });
  }

  async store(tx: Tx, quotedBy: string, value: SurrenderValue): Promise<BindingQuote> {
    const expiresAt = new Date(this.clock.now().getTime() + this.settings.HOKEN_QUOTE_HOURS * HOUR_MS);
    return this.describe(
      tx,
      await tx.quote.create({ data: { id: randomUUID(), value, expiresAt, quotedBy } }),
    );
  }

  async read(tx: Tx, id: string): Promise<BindingQuote> {
    return this.describe(tx, found(await tx.quote.findUnique({ where: { id } }), `quote ${id}`));
  }

  /** Only the first acceptance asks the record to pay. Any other just learns how things stand. */
  async accept(tx: Tx, origin: Origin, id: string): Promise<BindingQuote> {
    await lock(tx, `quote ${id}`);
    const { status, value, expiresAt } = await this.read(tx, id);
    if (status === 'expired')
      throw new Refusal('quote-current', `The quote expired at ${expiresAt}. Quote again.`);
    if (status !== 'open') return this.read(tx, id);

    const acceptedBy = origin.actor;
    try {
      const { market = [] } = value.versions;
      refuseIfCorrected(await this.catalogue.loader(tx).load(market), market);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return this.describe(
        tx,
        await tx.quote.update({ where: { id }, data: { acceptedBy, refusal: refusalOf(error) } }),
      );
    }
    await this.outbox.publish(tx, origin, QUOTE_ACCEPTED, [{ quoteId: id, acceptedBy, value }]);
    return this.describe(tx, await tx.quote.update({ where: { id }, data: { acceptedBy } }));
  }

  /** A quote is paid exactly when the policy's history says so, even if a record that has lost the payment refuses it later. */
  private async describe(tx: Tx, row: Quote): Promise<BindingQuote> {
    const { id, quotedBy, expiresAt } = row;
    const value = row.value as SurrenderValue;
    const refusal = (row.refusal as BindingQuote['refusal'] | null) ?? undefined;
    const quote = {
      id,
      expiresAt: expiresAt.toISOString(),
      quotedBy,
      acceptedBy: row.acceptedBy ?? undefined,
      value,
    };
    if (row.acceptedBy === null)
      return { ...quote, status: expiresAt <= this.clock.now() ? 'expired' : 'open' };

    const since = await versionsOf(tx, value.policyNumber, value.versions.policy);
    const payment = since.findLast(({ transaction }) => transaction.quoteId === id);
    if (!payment) return { ...quote, status: refusal ? 'refused' : 'accepted', refusal };
    const reversed = since.some(({ transaction }) => transaction.reverses === payment.version);
    return { ...quote, status: reversed ? 'reversed' : 'paid', paidInVersion: payment.version };
  }
}
