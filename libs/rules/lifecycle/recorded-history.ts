import { Amount, ZERO, addYears, sumOf } from '#actuarial';
import type { PolicyVersion, VersionRef } from '#contracts';
import { balanceOf } from '../model/movements.ts';
import { FROM_EXTRACT } from './history.ts';
import { isOwedChange, requestOf } from './requests.ts';
import type { Past } from './timeline.ts';

/** Every transaction before this one was made by another system, or started the policy. */
export const isOpening = ({ transaction: { type } }: PolicyVersion): boolean =>
  type === 'issued' || FROM_EXTRACT.includes(type);

const cashOf = ({ transaction }: PolicyVersion): Amount => balanceOf(transaction.postings ?? [], 'cash');

/** A policy's history, sorted into what still stands and what does not. */
export class RecordedHistory {
  /** The versions that make the policy what it is, in date order. */
  readonly standing: PolicyVersion[] = [];
  /** Payments of what was owed, which stand apart from the policy's course. */
  readonly owedPayments: PolicyVersion[] = [];
  /** Requests that an earlier change pushed out, and nobody has withdrawn. They apply again if they come to fit. */
  readonly dropped: PolicyVersion[] = [];

  private readonly firstVersions = new Map<number, number>();
  /** The cash that has come in by each request, or each step that time brought, however often it has been redone. */
  private readonly cash = new Map<string, Amount>();
  /** Steps that a correction brought, whose money became owed in place of being paid. */
  private readonly leftOwing = new Set<string>();

  constructor(private readonly versions: PolicyVersion[]) {
    const reversals = new Map<number, PolicyVersion[]>();
    for (const one of versions) {
      const { reverses } = one.transaction;
      if (reverses !== undefined) reversals.set(reverses, [...(reversals.get(reverses) ?? []), one]);
    }
    const redone = new Set(versions.map(({ transaction }) => transaction.redoes));
    for (const one of versions) {
      const { type, redoes } = one.transaction;
      if (type === 'reversed' || type === 'corrected') continue;
      this.firstVersions.set(
        one.version,
        redoes === undefined ? one.version : this.firstVersionOf({ version: redoes }),
      );
      const [request, undoings] = [requestOf(one), reversals.get(one.version) ?? []];
      if (
        this.cashMovedBy(one).isZero() &&
        !balanceOf(one.transaction.postings ?? [], 'corrections').isZero()
      )
        this.leftOwing.add(this.keyOf(one));
      this.cash.set(this.keyOf(one), sumOf([this.cashMovedBy(one), ...[one, ...undoings].map(cashOf)]));
      if (undoings.length === 0)
        (request && isOwedChange(request) ? this.owedPayments : this.standing).push(one);
      // `settlement` has given up a sale whose step was dropped.
      else if (request && request.type !== 'sale' && !undoings.some(requestOf) && !redone.has(one.version))
        this.dropped.push(one);
    }
  }

  /** The version that a request first had, which orders it among those of its day. */
  firstVersionOf({ version }: Pick<PolicyVersion, 'version'>): number {
    return this.firstVersions.get(version) ?? version;
  }

  /** A request as it stood before `other` was first made, however often it has been redone since. */
  asItWasBefore(request: PolicyVersion, other: PolicyVersion): PolicyVersion {
    const [first, until] = [this.firstVersionOf(request), this.firstVersionOf(other)];
    return (
      this.versions.findLast((one) => one.version < until && this.firstVersionOf(one) === first) ?? request
    );
  }

  /** Cash in, less cash out. */
  cashMovedBy(version: PolicyVersion): Amount {
    return this.cash.get(this.keyOf(version)) ?? ZERO;
  }

  /** `moved` maps a product version that is being replaced. With `isRepricing`, it is the scale that has changed. */
  pastOf(undone: PolicyVersion[], moved: (product: VersionRef) => VersionRef, isRepricing = false): Past {
    return {
      dividendShortfall: (date, now) => {
        const { shortfall = 0, toPremiums = 0 } =
          undone.find(
            ({ effectiveDate, transaction }) =>
              effectiveDate === date && transaction.type === 'dividend-allotted',
          )?.transaction.amounts ?? {};
        return new Amount(shortfall).plus(isRepricing ? new Amount(toPremiums).minus(now) : 0);
      },
      wasPaid: (type, date) =>
        this.cash.get(`${type} ${date}`)?.isZero() === false ||
        this.leftOwing.has(`${type} ${date}`) ||
        // A claim that waited on a sale is the same claim, whichever day sets it free.
        (type === 'death-claimed' && undone.some(({ transaction }) => transaction.type === type)),
      productsChosen: (date, { request, redoes }) => {
        const before = request
          ? this.versions.find(({ version }) => version === redoes)
          : undone.findLast(
              ({ effectiveDate, transaction }) => effectiveDate === date && !transaction.request,
            );
        if (!before) return [];
        const { product, issueDate, riders = [] } = before.policy;
        const begun = riders.filter(
          ({ addedOn, afterYears = 0 }) => addedOn === date || addYears(issueDate, afterYears) === date,
        );
        return [moved(product), ...begun.map((rider) => rider.product)];
      },
    };
  }

  private keyOf(version: PolicyVersion): string {
    const {
      transaction: { type, request },
      effectiveDate,
    } = version;
    return request ? String(this.firstVersionOf(version)) : `${type} ${effectiveDate}`;
  }
}

/** Whether these versions hold nothing that anyone asked for: only what time, or a late market figure, has brought. */
export function isTimeAlone(versions: PolicyVersion[]): boolean {
  return versions.every((one) => {
    const request = requestOf(one);
    return request ? request.type === 'repricing' || one.transaction.redoes !== undefined : !isOpening(one);
  });
}
