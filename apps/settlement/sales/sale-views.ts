import { Injectable } from '@nestjs/common';
import { Amount, type CalendarDate, ZERO, formatAmounts, sumOf } from '#actuarial';
import { type Floor, type Listing, type PolicyVersion, type Sale, isInForce } from '#contracts';
import { type Language, Refusal, storedSentence } from '#errors';
import { Clock } from '#platform';
import { CatalogueReplica, latestState, versionsOf } from '#replicas';
import { PolicyOnDate, balanceOf, needOn, paidUpOffer, surrenderPayout } from '#rules';
import type { Tx } from '../infrastructure/tx.ts';
import { statutoryMinimum } from '../jurisdictions/rules.ts';
import { bidOf, rankedBids, winningBid } from './bids.ts';
import { type SaleRecord, isBeforeDeadline } from './sale-record.ts';

/** The policy's money in and out, from the buyer's side: from its award until that is undone or the policy is sold on. */
export function buyersFlows(
  history: PolicyVersion[],
  saleId: string,
  resaleId?: string,
): { date: CalendarDate; amount: Amount }[] {
  const indexOf = (id: string | undefined, ...steps: unknown[]): number =>
    history.findIndex(
      ({ transaction: { request } }) =>
        request?.type === 'sale' && request.saleId === id && steps.includes(request.step),
    );
  const awarded = indexOf(saleId, 'awarded');
  const left = resaleId === undefined ? indexOf(saleId, 'rescinded', 'unpaid') : indexOf(resaleId, 'awarded');
  return (awarded < 0 ? [] : history.slice(awarded, left < 0 ? undefined : left))
    .map(({ effectiveDate: date, transaction: { postings = [] } }) => ({
      date,
      amount: sumOf(
        (['cash', 'refunds-due', 'amounts-to-recover'] as const).map((account) =>
          balanceOf(postings, account),
        ),
      ).negated(),
    }))
    .filter(({ amount }) => !amount.isZero());
}

/** What the seller and the staff see of a sale, and the much less that a bidder sees. */
@Injectable()
export class SaleViews {
  constructor(
    private readonly catalogue: CatalogueReplica,
    private readonly clock: Clock,
  ) {}

  /** Runs a rule on the sale's policy as the replica has it today. */
  async onPolicy<Result>(
    tx: Tx,
    { policyNumber }: SaleRecord,
    rule: (onDate: PolicyOnDate) => Result,
  ): Promise<Result> {
    const { policy } = await latestState(tx, policyNumber);
    const today = this.clock.today();
    return rule(
      new PolicyOnDate(policy, today, await this.catalogue.loader(tx).load([needOn(policy, today)])),
    );
  }

  /** Today's. There is none once the policy has ended. */
  floorOf(tx: Tx, sale: SaleRecord): Promise<Floor | undefined> {
    const { rules, offering } = sale.terms;
    return this.onPolicy(tx, sale, (onDate) =>
      isInForce(onDate.record.status)
        ? formatAmounts(
            {
              surrenderValue: surrenderPayout(onDate, { type: 'surrender' }).total,
              statutoryMinimum: statutoryMinimum(rules, offering, sale.terms),
            },
            offering.currency,
          )
        : undefined,
    );
  }

  async forSeller(tx: Tx, sale: SaleRecord, language: Language): Promise<Sale> {
    const { id, policyNumber, seller, status, terms } = sale;
    const undecided = status === 'bidding' || status === 'deciding';
    const sealed = await isBeforeDeadline(tx, sale);
    return {
      id,
      policyNumber,
      seller,
      jurisdiction: { id: sale.jurisdiction, version: sale.jurisdictionVersion },
      reason: storedSentence(sale, 'reason', language),
      closesAt: sale.closesAt.toISOString(),
      offering: terms.offering,
      fairValue: terms.fairValue,
      floor: undecided ? await this.floorOf(tx, sale) : undefined,
      paidUpSum: undecided ? await this.onPolicy(tx, sale, paidUpSumIfAny) : undefined,
      bids: sealed
        ? undefined
        : (await rankedBids(tx, sale, this.clock.today())).map((row) => ({
            id: row.id,
            bidder: row.bidderName,
            ...bidOf(row),
          })),
      buyer: sale.buyerName ?? undefined,
      ...(await this.progressOf(tx, sale)),
    };
  }

  /** For anyone but the winner this is the same whatever others have bid, and whatever becomes of the sale. */
  async forBidder(tx: Tx, sale: SaleRecord, bidder: string): Promise<Listing> {
    const own = await tx.bid.findUnique({ where: { saleId_bidder: { saleId: sale.id, bidder } } });
    const open = sale.status === 'bidding' && (await isBeforeDeadline(tx, sale));
    const won = sale.buyer === bidder;
    return {
      id: sale.id,
      jurisdiction: sale.jurisdiction,
      status: won ? 'won' : open ? 'open' : 'closed',
      closesAt: sale.closesAt.toISOString(),
      offering: sale.terms.offering,
      floor: open ? await this.floorOf(tx, sale) : undefined,
      yourBid: own ? bidOf(own) : undefined,
      won: won ? await this.progressOf(tx, sale) : undefined,
    };
  }

  private async progressOf(tx: Tx, sale: SaleRecord): Promise<NonNullable<Listing['won']>> {
    const { status, dueOn, paidOn } = sale;
    const undone = status === 'rescinded' || status === 'unpaid';
    return {
      status,
      dueOn: dueOn ?? undefined,
      paidOn: paidOn ?? undefined,
      repayment: undone ? await repaymentOf(tx, sale) : undefined,
    };
  }
}

function paidUpSumIfAny(onDate: PolicyOnDate): string | undefined {
  try {
    return onDate.text(paidUpOffer(onDate));
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** The seller returns what was received, and what the buyer paid to keep the policy. */
async function repaymentOf(tx: Tx, sale: SaleRecord): Promise<Sale['repayment']> {
  const price = sale.paidOn === null ? ZERO : new Amount((await winningBid(tx, sale)).sellerPrice);
  const flows = buyersFlows(await versionsOf(tx, sale.policyNumber, sale.terms.listedVersion), sale.id);
  const premiums = sumOf(flows.map(({ amount }) => Amount.max(0, amount.negated())));
  return formatAmounts({ price, premiums, total: price.plus(premiums) }, sale.terms.offering.currency);
}
