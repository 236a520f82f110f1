import { Body, Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type AcceptanceRequest,
  type BindingQuote,
  type BindingQuoteRequest,
  type Recalculation,
  type WaitQuery,
  acceptanceRequest,
  bindingQuote,
  bindingQuoteRequest,
  recalculation,
  sameJson,
  uuid,
  waitQuery,
} from '#contracts';
import { Refusal } from '#errors';
import {
  Database,
  Route,
  STAFF,
  Write,
  type WriteRequest,
  earlierResponse,
  found,
  once,
  waitBriefly,
} from '#platform';
import { CatalogueReplica, versionsOf } from '#replicas';
import { type PolicyOnDate, changeAskedFor, requireAdministered, surrenderValueOf } from '#rules';
import type { Tx } from '../tx.ts';
import { Quoter } from '../values/quoter.ts';
import { BindingQuotes } from './binding-quotes.ts';

@ApiTags('surrender')
@Controller('v1/surrender-quotes')
export class BindingQuotesController {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: CatalogueReplica,
    private readonly quoter: Quoter,
    private readonly quotes: BindingQuotes,
  ) {}

  @Route('POST', '', {
    summary: "Make a binding quote of today's value",
    access: ['operator'],
    status: 201,
    returns: bindingQuote,
  })
  async bind(
    @Body({ schema: bindingQuoteRequest }) request: BindingQuoteRequest,
    @Write() write: WriteRequest,
  ): Promise<BindingQuote> {
    const replayed = await earlierResponse<BindingQuote>(this.database.client, write);
    if (replayed) return replayed;
    const value = await this.quoter.quote(request.policyNumber, request, (now) => {
      requireAdministered(now.policy);
      if (now.policy.sale)
        throw new Refusal(
          'sale-pending',
          'The policy is being sold, and pays nothing out until that is final.',
        );
      return surrenderValueOf(now, changeAskedFor(request));
    });
    return once(this.database, write, (tx) => this.quotes.store(tx, write.actor, value));
  }

  @Route('POST', ':id/acceptance', {
    summary: 'Accept a quote, which ends in one payout or a refusal',
    access: ['operator'],
    status: 202,
    returns: bindingQuote,
  })
  async accept(
    @Param('id', { schema: uuid }) id: string,
    @Body({ schema: acceptanceRequest }) request: AcceptanceRequest,
    @Write() write: WriteRequest,
  ): Promise<BindingQuote> {
    await this.catalogue.reach(request.minCataloguePosition);
    return once(this.database, write, (tx) => this.quotes.accept(tx, write, id));
  }

  @Route('GET', ':id', {
    summary: 'Read a quote, or wait for the outcome of accepting it',
    access: STAFF,
    returns: bindingQuote,
  })
  async read(
    @Param('id', { schema: uuid }) id: string,
    @Query({ schema: waitQuery }) { wait }: WaitQuery,
  ): Promise<BindingQuote> {
    const read = (): Promise<BindingQuote> => this.quotes.read(this.database.client, id);
    const settled = wait
      ? await waitBriefly(() => read().then((quote) => (quote.status === 'accepted' ? undefined : quote)))
      : undefined;
    return settled ?? read();
  }

  @Route('GET', ':id/recalculation', {
    summary: 'Work a stored quote out again from the versions that it names',
    access: STAFF,
    returns: recalculation,
  })
  async recalculate(@Param('id', { schema: uuid }) id: string): Promise<Recalculation> {
    const { client } = this.database;
    const { value: stored } = await this.quotes.read(client, id);
    const [version] = await versionsOf(client, stored.policyNumber, stored.versions.policy - 1, 1);
    const calculate = (now: PolicyOnDate): ReturnType<typeof surrenderValueOf> =>
      surrenderValueOf(now, stored.change);
    const again = await this.quoter.quoteOn(
      found(version, 'such version of the policy'),
      stored.date,
      calculate,
      stored.versions.market,
    );
    const value = { ...again, freshness: stored.freshness };
    return { matches: sameJson(value, stored), value };
  }
}
