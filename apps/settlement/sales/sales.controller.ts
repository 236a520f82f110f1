import { Body, Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { addDays } from '#actuarial';
import {
  type OnDate,
  type Page,
  type Sale,
  type SaleAcceptance,
  type SaleRequest,
  type SerialPageQuery,
  identifier,
  onDate,
  page,
  sale,
  saleAcceptance,
  saleRequest,
  serialPageQuery,
} from '#contracts';
import { InputError, Refusal } from '#errors';
import {
  type Caller,
  Clock,
  Database,
  Route,
  STAFF,
  Who,
  Write,
  type WriteRequest,
  found,
  isStaff,
  once,
  pageOf,
} from '#platform';
import { PolicyReplica } from '#replicas';
import { bidOf, rankedBids, requireFloor } from '../auction/bids.ts';
import { licensedName } from '../rules/registers.ts';
import type { Tx } from '../tx.ts';
import { requireNoArrears } from './offering.ts';
import { type SaleRecord, readSale, recordOf, requireMove } from './sale-record.ts';
import { SaleViews } from './sale-views.ts';
import { Sales } from './sales.ts';

/** Another's sale is answered as if it did not exist. */
function ownSale(sale: SaleRecord, caller: Caller, mayActForOthers: boolean): SaleRecord {
  return found(mayActForOthers || sale.seller === caller.subject ? sale : undefined, `sale ${sale.id}`);
}

@ApiTags('settlement')
@Controller('v1/sales')
export class SalesController {
  constructor(
    private readonly database: Database<Tx>,
    private readonly policies: PolicyReplica,
    private readonly sales: Sales,
    private readonly views: SaleViews,
    private readonly clock: Clock,
  ) {}

  @Route('POST', '', {
    summary: 'Check that a policy may be sold, and open the bidding',
    access: ['operator'],
    status: 201,
    returns: sale,
  })
  async open(
    @Body({ schema: saleRequest }) request: SaleRequest,
    @Write() write: WriteRequest,
  ): Promise<Sale> {
    const listed = await this.policies.on(request.policyNumber, this.clock.today(), request.minVersion);
    return once(this.database, write, async (tx) =>
      this.views.forSeller(tx, await this.sales.open(tx, write, request, listed)),
    );
  }

  @Route('GET', '', {
    summary: 'List sales, latest first. A seller sees their own',
    access: [...STAFF, 'seller'],
    returns: page(sale),
  })
  async list(
    @Query({ schema: serialPageQuery }) { cursor, limit }: SerialPageQuery,
    @Who() caller: Caller,
  ): Promise<Page<Sale>> {
    const { client } = this.database;
    const rows = await client.sale.findMany({
      where: { serial: { lt: cursor }, seller: isStaff(caller) ? undefined : caller.subject },
      orderBy: { serial: 'desc' },
      take: limit,
    });
    const items: Sale[] = [];
    for (const row of rows) items.push(await this.views.forSeller(client, recordOf(row)));
    return { ...pageOf(rows, limit, ({ serial }) => serial), items };
  }

  @Route('GET', ':id', {
    summary: 'Read a sale: its bids beside fair value, surrender and paid-up',
    access: [...STAFF, 'seller'],
    returns: sale,
  })
  async read(@Param('id', { schema: identifier }) id: string, @Who() caller: Caller): Promise<Sale> {
    const { client } = this.database;
    return this.views.forSeller(client, ownSale(await readSale(client, id), caller, isStaff(caller)));
  }

  @Route('POST', ':id/acceptance', {
    summary: 'Accept the best bid',
    access: ['seller', 'operator'],
    returns: sale,
  })
  accept(
    @Param('id', { schema: identifier }) id: string,
    @Body({ schema: saleAcceptance }) request: SaleAcceptance,
    @Who() caller: Caller,
    @Write() write: WriteRequest,
  ): Promise<Sale> {
    return this.act(id, caller, write, async (tx, current) => {
      requireMove(current, 'awarded');
      this.sales.requireInTime(current, 'decide');
      const today = this.clock.today();
      const [best] = await rankedBids(tx, current, today);
      if (best?.id !== request.bid) throw new Refusal('best-bid', 'Only the best bid can be accepted.');
      requireFloor(await this.views.floorOf(tx, current), bidOf(best).sellerPrice);
      await this.views.onPolicy(tx, current, requireNoArrears);
      const buyerName = await licensedName(tx, current.terms.rules, 'provider', best.bidder, today);
      return this.sales.move(tx, write, current, 'awarded', {
        buyer: best.bidder,
        buyerName,
        awardedOn: today,
      });
    });
  }

  @Route('POST', ':id/refusal', {
    summary: 'Decline every bid, or take the policy off sale',
    access: ['seller', 'operator'],
    returns: sale,
  })
  decline(
    @Param('id', { schema: identifier }) id: string,
    @Who() caller: Caller,
    @Write() write: WriteRequest,
  ): Promise<Sale> {
    return this.act(id, caller, write, (tx, current) =>
      this.sales.move(tx, write, current, 'unsold', { reason: 'The seller declined.' }),
    );
  }

  @Route('POST', ':id/payment', {
    summary: "Record the seller's receipt of the price",
    access: ['operator'],
    returns: sale,
  })
  pay(
    @Param('id', { schema: identifier }) id: string,
    @Body({ schema: onDate }) request: OnDate,
    @Who() caller: Caller,
    @Write() write: WriteRequest,
  ): Promise<Sale> {
    return this.act(id, caller, write, async (tx, current) => {
      const today = this.clock.today();
      const { date: paidOn = today } = request;
      const undone = current.paidOn === null && ['unpaid', 'rescinded'].includes(current.status);
      if (!undone) requireMove(current, 'paid');
      this.sales.requireInTime(current, 'pay');
      if (paidOn > today || paidOn < String(current.awardedOn))
        throw new InputError(
          `The date must lie between the award, ${String(current.awardedOn)}, and today.`,
          'date',
        );
      // The policy has already gone back, so the price joins what the seller must repay.
      if (undone)
        return recordOf(await tx.sale.update({ where: { id }, data: { paidOn, changedBy: write.actor } }));
      const dueOn = addDays(paidOn, current.terms.rules.rescissionDays);
      return this.sales.move(tx, write, current, 'paid', { paidOn, dueOn, rescissionEndsOn: dueOn });
    });
  }

  @Route('POST', ':id/rescission', {
    summary: 'Rescind the sale, and take the policy back',
    access: ['seller', 'operator'],
    returns: sale,
  })
  rescind(
    @Param('id', { schema: identifier }) id: string,
    @Who() caller: Caller,
    @Write() write: WriteRequest,
  ): Promise<Sale> {
    return this.act(id, caller, write, (tx, current) => {
      this.sales.requireInTime({ ...current, dueOn: current.rescissionEndsOn }, 'rescind');
      return this.sales.move(tx, write, current, 'rescinded', { reason: 'The seller rescinded.' });
    });
  }

  private act(
    id: string,
    caller: Caller,
    write: WriteRequest,
    action: (tx: Tx, current: SaleRecord) => Promise<SaleRecord>,
  ): Promise<Sale> {
    const forOthers = caller.roles.some((role) => role === 'operator' || role === 'admin');
    return once(this.database, write, async (tx) => {
      const current = await this.sales.closeBidding(
        tx,
        write,
        ownSale(await this.sales.locked(tx, id), caller, forOthers),
      );
      return this.views.forSeller(tx, await action(tx, current));
    });
  }
}
