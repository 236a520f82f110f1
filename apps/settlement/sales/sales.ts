import { Injectable } from '@nestjs/common';
import { addDays } from '#actuarial';
import type { OnDate, Page, Sale, SaleAcceptance, SaleRequest, SerialPageQuery } from '#contracts';
import { InputError, type Language, Refusal } from '#errors';
import { type Caller, Clock, Database, type WriteRequest, found, isStaff, once, pageOf } from '#platform';
import { PolicyReplica, beginHistory, latestStanding, latestState } from '#replicas';
import { holdLatestVersions } from '../infrastructure/listed-versions.ts';
import type { Tx } from '../infrastructure/tx.ts';
import { licensedName } from '../jurisdictions/registers.ts';
import { bidOf, rankedBids, requireFloor } from './bids.ts';
import { SaleLifecycle } from './sale-lifecycle.ts';
import { type SaleRecord, readSale, recordOf, requireMove } from './sale-record.ts';
import { SaleViews } from './sale-views.ts';
import { requireNoArrears } from './saleability.ts';

/** Another's sale is answered as if it did not exist. */
function ownSale(sale: SaleRecord, caller: Caller, mayActForOthers: boolean): SaleRecord {
  return found(mayActForOthers || sale.seller === caller.subject ? sale : undefined, {
    code: 'sale-not-found',
    id: sale.id,
  });
}

/** What a seller or an operator can see of a sale, and do with it. */
@Injectable()
export class Sales {
  constructor(
    private readonly database: Database<Tx>,
    private readonly policies: PolicyReplica,
    private readonly lifecycle: SaleLifecycle,
    private readonly views: SaleViews,
    private readonly clock: Clock,
  ) {}

  async open(request: SaleRequest, write: WriteRequest, language: Language): Promise<Sale> {
    const { policyNumber, minVersion } = request;
    await this.policies.whenComplete(
      policyNumber,
      () => latestStanding(this.database.client, policyNumber),
      minVersion,
    );
    return once(this.database, write, async (tx) => {
      await holdLatestVersions(tx);
      await beginHistory(tx, policyNumber);
      const listed = await latestState(tx, policyNumber);
      return this.views.forSeller(tx, await this.lifecycle.open(tx, write, request, listed), language);
    });
  }

  async list({ cursor, limit }: SerialPageQuery, caller: Caller, language: Language): Promise<Page<Sale>> {
    const { client } = this.database;
    const rows = await client.sale.findMany({
      where: { serial: { lt: cursor }, seller: isStaff(caller) ? undefined : caller.subject },
      orderBy: { serial: 'desc' },
      take: limit,
    });
    const items: Sale[] = [];
    for (const row of rows) items.push(await this.views.forSeller(client, recordOf(row), language));
    return { ...pageOf(rows, limit, ({ serial }) => serial), items };
  }

  async read(id: string, caller: Caller, language: Language): Promise<Sale> {
    const { client } = this.database;
    return this.views.forSeller(
      client,
      ownSale(await readSale(client, id), caller, isStaff(caller)),
      language,
    );
  }

  accept(
    id: string,
    request: SaleAcceptance,
    caller: Caller,
    write: WriteRequest,
    language: Language,
  ): Promise<Sale> {
    return this.act(id, caller, write, language, async (tx, current) => {
      requireMove(current, 'awarded');
      this.lifecycle.requireInTime(current, 'decide');
      const today = this.clock.today();
      const [best] = await rankedBids(tx, current, today);
      if (best?.id !== request.bid) throw new Refusal({ code: 'best-bid' });
      requireFloor(await this.views.floorOf(tx, current), bidOf(best).sellerPrice);
      await this.views.onPolicy(tx, current, requireNoArrears);
      const buyerName = await licensedName(tx, current.terms.rules, 'provider', best.bidder, today);
      return this.lifecycle.move(tx, write, current, 'awarded', {
        buyer: best.bidder,
        buyerName,
        awardedOn: today,
      });
    });
  }

  decline(id: string, caller: Caller, write: WriteRequest, language: Language): Promise<Sale> {
    return this.act(id, caller, write, language, (tx, current) =>
      this.lifecycle.move(tx, write, current, 'unsold', { reason: { code: 'sale-ended.declined' } }),
    );
  }

  pay(id: string, request: OnDate, caller: Caller, write: WriteRequest, language: Language): Promise<Sale> {
    return this.act(id, caller, write, language, async (tx, current) => {
      const today = this.clock.today();
      const { date: paidOn = today } = request;
      const undone = current.paidOn === null && ['unpaid', 'rescinded'].includes(current.status);
      if (!undone) requireMove(current, 'paid');
      this.lifecycle.requireInTime(current, 'pay');
      if (paidOn > today || paidOn < String(current.awardedOn))
        throw new InputError(
          { code: 'payment-date-out-of-range', awardedOn: String(current.awardedOn) },
          'date',
        );
      // The policy has already gone back, so the price joins what the seller must repay.
      if (undone)
        return recordOf(await tx.sale.update({ where: { id }, data: { paidOn, changedBy: write.actor } }));
      const dueOn = addDays(paidOn, current.terms.rules.rescissionDays);
      return this.lifecycle.move(tx, write, current, 'paid', { paidOn, dueOn, rescissionEndsOn: dueOn });
    });
  }

  rescind(id: string, caller: Caller, write: WriteRequest, language: Language): Promise<Sale> {
    return this.act(id, caller, write, language, (tx, current) => {
      this.lifecycle.requireInTime({ ...current, dueOn: current.rescissionEndsOn }, 'rescind');
      return this.lifecycle.move(tx, write, current, 'rescinded', {
        reason: { code: 'sale-ended.rescinded' },
      });
    });
  }

  private act(
    id: string,
    caller: Caller,
    write: WriteRequest,
    language: Language,
    action: (tx: Tx, current: SaleRecord) => Promise<SaleRecord>,
  ): Promise<Sale> {
    const forOthers = caller.roles.some((role) => role === 'operator' || role === 'admin');
    return once(this.database, write, async (tx) => {
      const current = await this.lifecycle.closeBidding(
        tx,
        write,
        ownSale(await this.lifecycle.locked(tx, id), caller, forOthers),
      );
      return this.views.forSeller(tx, await action(tx, current), language);
    });
  }
}
