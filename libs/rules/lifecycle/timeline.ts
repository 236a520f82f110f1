import { type CalendarDate, formatAmounts, later } from '#actuarial';
import type { PolicyState, PolicyVersion, Posting, Transaction } from '#contracts';
import { InputError } from '#errors';
import { watchMarket } from '../catalogue/watch-market.ts';
import type { CatalogueView, Due } from '../model/cover.ts';
import type { Decision } from '../model/decision.ts';
import { postingsOf } from '../model/movements.ts';
import { PolicyOnDate } from '../policy/policy-on-date.ts';
import { decide, nextDue } from './decide.ts';
import { difference, evolve } from './history.ts';
import type { ForwardChange } from './requests.ts';
import { releasedClaim } from './sale-hold.ts';
import { checkTransition } from './transitions.ts';

export type Step = Pick<PolicyVersion, 'effectiveDate' | 'transaction' | 'policy'>;

/** A policy moving forward from one point of its history, gathering the steps to record. It is pure. */
export class Timeline {
  readonly steps: Step[] = [];

  /** While money that has already moved is being accounted for again, entries go to `corrections` and not to `cash`. */
  correcting = false;

  /** Versions that were undone. What happens again on their days uses the rates, prices and product versions that they did. */
  precedents: PolicyVersion[] = [];

  /** `asOf` is the date of the latest transaction that stands. */
  constructor(
    public policy: PolicyState,
    public asOf: CalendarDate,
    readonly catalogue: CatalogueView,
  ) {}

  /** Does what time brings by `date`, in order. A day's steps come before any change asked for on that day. */
  advance(date: CalendarDate): void {
    for (let due = this.due(); due && due.date <= date; due = this.due()) this.take(due.date, due.decide);
  }

  /** Advances as far as it can, and says why if that is short of `date`. */
  advanceIfAble(date: CalendarDate): InputError | undefined {
    try {
      this.advance(date);
      return undefined;
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }

  /** `links` tie the transaction to a quote, a file or the version that it redoes. */
  apply(change: ForwardChange, date: CalendarDate, links: Partial<Transaction> = {}): void {
    const { policy: before, correcting } = this;
    this.take(date, (policy) => decide(policy, change), { ...links, request: change });
    const claim = releasedClaim(before, this.policy);
    if (!claim) return;
    // A claim that has not been paid before is new money, and no correction.
    this.correcting &&= this.precedents.some(({ transaction }) => transaction.type === 'death-claimed');
    this.take(date, claim);
    this.correcting = correcting;
  }

  /** A policy whose next step cannot even be dated is due at once, so that the fault is reported. */
  get nextDueDate(): CalendarDate | undefined {
    try {
      return this.due()?.date;
    } catch (error) {
      if (error instanceof InputError) return this.asOf;
      throw error;
    }
  }

  append(effectiveDate: CalendarDate, transaction: Transaction): void {
    this.policy = evolve(this.policy, transaction);
    this.steps.push({ effectiveDate, transaction, policy: this.policy });
  }

  private due(): Due<PolicyOnDate> | undefined {
    const due = nextDue(new PolicyOnDate(this.policy, this.asOf, this.catalogue));
    return due && { ...due, date: later(due.date, this.asOf) };
  }

  private take(
    date: CalendarDate,
    rule: (policy: PolicyOnDate) => Decision,
    links: Partial<Transaction> = {},
  ): void {
    const { policy } = this;
    const before = this.precedents.filter(({ version, effectiveDate, transaction }) =>
      links.request ? version === links.redoes : effectiveDate === date && !transaction.request,
    );
    const pinned = links.market ?? before.flatMap(({ transaction }) => transaction.market ?? []);
    const market = watchMarket(this.catalogue, pinned, before.at(-1)?.policy.product);
    const { type, change, amounts, movements = [] } = rule(new PolicyOnDate(policy, date, market.catalogue));
    checkTransition(policy.status, change.status ?? policy.status);
    const postings = postingsOf(movements, policy.currency).map((posting) =>
      this.correcting ? inPlaceOfCash(posting) : posting,
    );
    this.append(date, {
      ...links,
      type,
      amounts: amounts && formatAmounts(amounts, policy.currency),
      postings: postings.length > 0 ? postings : undefined,
      market: market.used(),
      ...difference(policy, change),
    });
    this.asOf = date;
  }
}

export function inPlaceOfCash({ debit, credit, amount }: Posting): Posting {
  return {
    debit: debit === 'cash' ? 'corrections' : debit,
    credit: credit === 'cash' ? 'corrections' : credit,
    amount,
  };
}
