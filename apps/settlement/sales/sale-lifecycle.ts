import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { addDays, mortalityFrom } from '#actuarial';
import {
  SALE_STEPPED,
  type SaleRequest,
  type SaleStatus,
  type SaleStep,
  saleStep,
  validate,
} from '#contracts';
import { type Message, Refusal, sentenceColumns } from '#errors';
import { type HistoryBatch, Outbox, Republishes } from '#messaging';
import { Clock, type Origin, Problem, found, lock, originOf } from '#platform';
import { CatalogueReplica, type VersionState, loadTables } from '#replicas';
import { PolicyOnDate, assess, needOn } from '#rules';
import type { Prisma } from '../generated/client.ts';
import type { Tx } from '../infrastructure/tx.ts';
import { latestJurisdiction, licensedName } from '../jurisdictions/registers.ts';
import {
  type SaleRecord,
  type SaleTerms,
  databaseTime,
  isBeforeDeadline,
  readSale,
  recordOf,
  requireMove,
  saleLock,
} from './sale-record.ts';
import { checkSaleable } from './saleability.ts';

const STEPS = { awarded: 'awarded', final: 'finalised', rescinded: 'rescinded', unpaid: 'unpaid' } as const;

/** What the record must do when a sale reaches `status`, if anything. */
function stepTo(status: SaleStatus, sale: SaleRecord): SaleStep[] {
  if (!(status in STEPS)) return [];
  const {
    id: saleId,
    policyNumber,
    changedBy: by,
    buyerName: buyer,
    terms: { listedVersion },
    rescissionEndsOn: rescissionEndedOn,
  } = sale;
  return [
    validate(saleStep, {
      step: STEPS[status as keyof typeof STEPS],
      saleId,
      policyNumber,
      by,
      buyer,
      listedVersion,
      rescissionEndedOn,
    }),
  ];
}

/** Only the latest change has its author on record, so an earlier award is put down to the seller. */
function stepsSoFar(sale: SaleRecord): SaleStep[] {
  const award = sale.status === 'awarded' ? [] : stepTo('awarded', { ...sale, changedBy: sale.seller });
  return [...award, ...stepTo(sale.status, sale)];
}

/** Opens sales, and moves them from one status to the next. */
@Injectable()
export class SaleLifecycle {
  constructor(
    private readonly catalogue: CatalogueReplica,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  /** An award that the record refused has cancelled its sale, and must not be asked for again. */
  @Republishes(SALE_STEPPED, { position: 0 })
  async steps(tx: Tx, after = '0'): Promise<HistoryBatch<SaleStep>> {
    const where = { serial: { gt: Number(after) }, buyer: { not: null }, status: { not: 'cancelled' } };
    const rows = await tx.sale.findMany({ where, orderBy: { serial: 'asc' }, take: 500 });
    return { events: rows.map(recordOf).flatMap(stepsSoFar), last: rows.at(-1)?.serial.toString() };
  }

  async open(
    tx: Tx,
    origin: Origin,
    request: SaleRequest,
    { version: listedVersion, policy }: VersionState,
  ): Promise<SaleRecord> {
    const {
      id = randomUUID(),
      policyNumber,
      seller,
      assessment,
      investorYield,
      lowRatedInsurer,
      acceleratedBenefit,
      broker,
      disclosures,
    } = request;
    const today = this.clock.today();
    const { content: rules, version } = found(await latestJurisdiction(tx, request.jurisdiction), {
      code: 'jurisdiction-not-found',
      id: request.jurisdiction,
    });
    if (broker !== undefined) await licensedName(tx, rules, 'broker', broker, today);
    const table =
      request.mortality && mortalityFrom(request.mortality, await loadTables(tx, [request.mortality]));
    const onDate = new PolicyOnDate(
      policy,
      today,
      await this.catalogue.loader(tx).load([needOn(policy, today)]),
    );
    checkSaleable(onDate, rules, request);
    const assessed = assess(onDate, request, table);

    const terms: SaleTerms = {
      rules,
      openedOn: today,
      listedVersion,
      assessment,
      investorYield,
      lowRatedInsurer,
      acceleratedBenefit,
      broker,
      disclosures,
      ...assessed,
    };
    const closesAt = new Date((await databaseTime(tx)).getTime() + 1000 * request.biddingSeconds);
    const data = {
      id,
      policyNumber,
      seller,
      jurisdiction: rules.id,
      jurisdictionVersion: version,
      status: 'bidding',
      closesAt,
      origin: originOf(origin),
    };
    const { count } = await tx.sale.createMany({
      data: { ...data, terms: terms as unknown as Prisma.InputJsonObject },
      skipDuplicates: true,
    });
    if (count === 0) throw new Problem('conflict', { code: 'sale-exists', policyNumber, id });
    return readSale(tx, id);
  }

  async locked(tx: Tx, id: string): Promise<SaleRecord> {
    await lock(tx, saleLock(id));
    return readSale(tx, id);
  }

  /** The caller holds the sale's lock. Steps that the record must follow are published. */
  async move(
    tx: Tx,
    origin: Origin,
    sale: SaleRecord,
    status: SaleStatus,
    { reason, ...fields }: Omit<Prisma.SaleUpdateInput, 'reason'> & { reason?: Message } = {},
  ): Promise<SaleRecord> {
    requireMove(sale, status);
    const moved = recordOf(
      await tx.sale.update({
        where: { id: sale.id },
        data: {
          status,
          dueOn: null,
          changedBy: origin.actor,
          needsReview: true,
          ...fields,
          ...(reason && sentenceColumns('reason', reason)),
        },
      }),
    );
    await this.outbox.publish(tx, origin, SALE_STEPPED, stepTo(status, moved));
    return moved;
  }

  /** Ends the bidding if its deadline has passed. */
  async closeBidding(tx: Tx, origin: Origin, sale: SaleRecord): Promise<SaleRecord> {
    if (sale.status !== 'bidding' || (await isBeforeDeadline(tx, sale))) return sale;
    if ((await tx.bid.count({ where: { saleId: sale.id } })) === 0)
      return this.move(tx, origin, sale, 'unsold', { reason: { code: 'sale-ended.no-bid' } });
    return this.move(tx, origin, sale, 'deciding', {
      dueOn: addDays(this.clock.today(), sale.terms.rules.decisionDays),
    });
  }

  requireInTime({ dueOn }: SaleRecord, what: 'decide' | 'pay' | 'rescind'): void {
    if (dueOn !== null && this.clock.today() > dueOn) throw new Refusal({ code: `in-time.${what}`, dueOn });
  }
}
