import { randomUUID } from 'node:crypto';
import { Inject, Injectable } from '@nestjs/common';
import {
  type AcceptanceRequest,
  type BindingQuote,
  type BindingQuoteRequest,
  QUOTE_ACCEPTED,
  type Recalculation,
  type SurrenderValue,
  type WaitQuery,
} from '#contracts';
import { type Language, Refusal } from '#errors';
import { Outbox } from '#messaging';
import {
  Clock,
  Database,
  type Origin,
  SETTINGS,
  type Settings,
  type WriteRequest,
  earlierResponse,
  found,
  lock,
  once,
  waitBriefly,
} from '#platform';
import { CatalogueReplica, versionsOf } from '#replicas';
import { refuseIfCorrected, withWarnings } from '#rules';
import type { Quote } from '../generated/client.ts';
import type { Tx } from '../infrastructure/tx.ts';
import { BindingValues } from './binding-values.ts';
import { refusalIn, storedRefusal } from './stored-refusal.ts';

const HOUR_MS = 3_600_000;

async function requireQuote(tx: Tx, id: string): Promise<Quote> {
  return found(await tx.quote.findUnique({ where: { id } }), { code: 'quote-not-found', id });
}

@Injectable()
export class BindingQuotes {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: CatalogueReplica,
    private readonly values: BindingValues,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  async bind(request: BindingQuoteRequest, write: WriteRequest, language: Language): Promise<BindingQuote> {
    const replayed = await earlierResponse<BindingQuote>(this.database.client, write);
    if (replayed) return replayed;
    const value = await this.values.today(request);
    return once(this.database, write, async (tx) => {
      const expiresAt = new Date(this.clock.now().getTime() + this.settings.HOKEN_QUOTE_HOURS * HOUR_MS);
      const data = { id: randomUUID(), value: value as object, expiresAt, quotedBy: write.actor };
      return this.describe(tx, await tx.quote.create({ data }), language);
    });
  }

  async accept(
    id: string,
    request: AcceptanceRequest,
    write: WriteRequest,
    language: Language,
  ): Promise<BindingQuote> {
    await this.catalogue.reach(request.minCataloguePosition);
    return once(this.database, write, (tx) => this.acceptOnce(tx, write, id, language));
  }

  async read(id: string, { wait }: WaitQuery, language: Language): Promise<BindingQuote> {
    const read = (): Promise<BindingQuote> => this.find(this.database.client, id, language);
    const settled = wait
      ? await waitBriefly(() => read().then((quote) => (quote.status === 'accepted' ? undefined : quote)))
      : undefined;
    return settled ?? read();
  }

  async recalculate(id: string, language: Language): Promise<Recalculation> {
    const stored = (await requireQuote(this.database.client, id)).value as SurrenderValue;
    const { matches, value } = await this.values.recalculate(stored);
    return { matches, value: withWarnings(value, language) };
  }

  private async find(tx: Tx, id: string, language: Language): Promise<BindingQuote> {
    return this.describe(tx, await requireQuote(tx, id), language);
  }

  /** Only the first acceptance asks the record to pay. Any other just learns how things stand. */
  private async acceptOnce(tx: Tx, origin: Origin, id: string, language: Language): Promise<BindingQuote> {
    await lock(tx, `quote ${id}`);
    const { status, value, expiresAt } = await this.find(tx, id, language);
    if (status === 'expired') throw new Refusal({ code: 'quote-current', expiresAt });
    if (status !== 'open') return this.find(tx, id, language);

    const acceptedBy = origin.actor;
    try {
      const { market = [] } = value.versions;
      refuseIfCorrected(await this.catalogue.loader(tx).load(market), market);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return this.describe(
        tx,
        await tx.quote.update({
          where: { id },
          data: { acceptedBy, refusal: storedRefusal(error.rule, error.coded) },
        }),
        language,
      );
    }
    await this.outbox.publish(tx, origin, QUOTE_ACCEPTED, [
      { quoteId: id, acceptedBy, value: { ...value, warnings: undefined } },
    ]);
    return this.describe(tx, await tx.quote.update({ where: { id }, data: { acceptedBy } }), language);
  }

  /** A quote is paid exactly when the policy's history says so, even if a record that has lost the payment refuses it later. */
  private async describe(tx: Tx, row: Quote, language: Language): Promise<BindingQuote> {
    const { id, quotedBy, expiresAt } = row;
    const value = row.value as SurrenderValue;
    const refusal = refusalIn(row, language);
    const quote = {
      id,
      expiresAt: expiresAt.toISOString(),
      quotedBy,
      acceptedBy: row.acceptedBy ?? undefined,
      value: withWarnings(value, language),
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
