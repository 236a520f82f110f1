import { type Amount, type CalendarDate, ZERO, formatAmounts, later } from '#actuarial';
import type { PolicyState, PolicyVersion, Posting, Transaction, VersionRef } from '#contracts';
import { InputError, orInputError } from '#errors';
import { type MarketReading, watchMarket } from '../catalogue/watch-market.ts';
import type { CatalogueView, Due } from '../model/cover.ts';
import type { Decision } from '../model/decision.ts';
import { merged } from '../model/merged.ts';
import { postingsOf } from '../model/movements.ts';
import { PolicyOnDate } from '../policy/policy-on-date.ts';
import { withPremiumsMadeUp } from './billed.ts';
import { decide, decideOrOweBack, nextDue } from './decide.ts';
import { difference, evolve } from './history.ts';
import type { ForwardChange } from './requests.ts';
import { releasedClaim } from './sale-hold.ts';
import { checkTransition } from './transitions.ts';
import { withDividendMadeUp } from './what-is-left.ts';

export interface Step extends Pick<PolicyVersion, 'effectiveDate' | 'transaction' | 'policy'> {
  /** The market figures that it depends on. */
  readings?: MarketReading[];
}

/** What a rewrite of history tells the timeline about the past. */
export interface Past {
  /** Whether the money of a step that time brought has already moved, when it was first recorded. */
  wasPaid: (type: string, date: CalendarDate) => boolean;
  /** The product versions that were chosen when this request was first made, or when time brought a step that day. */
  productsChosen: (date: CalendarDate, links: Partial<Transaction>) => VersionRef[];
  /** What must be added to a day's dividend, of which so much now goes to premiums, for it to pay what it first did. */
  dividendShortfall: (date: CalendarDate, toPremiums: Amount) => Amount;
}

const NO_PAST: Past = { wasPaid: () => false, productsChosen: () => [], dividendShortfall: () => ZERO };

export interface Applying {
  /** They tie the transaction to a quote, a file or the version that it redoes. */
  links?: Partial<Transaction>;
  /** Its money has already moved, so its entries go to `corrections` and not to `cash`. */
  isCorrection?: boolean;
  /** Money that the policy cannot take is refused, and not owed back. */
  mustApply?: boolean;
}

/** A policy moving forward from one point of its history, gathering the steps to record. It is pure. */
export class Timeline {
  readonly steps: Step[] = [];

  past = NO_PAST;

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
    return orInputError(() => {
      this.advance(date);
      return undefined;
    });
  }

  apply(change: ForwardChange, date: CalendarDate, { links, isCorrection, mustApply }: Applying = {}): void {
    const before = this.policy;
    const rule = mustApply ? decide : decideOrOweBack;
    this.take(
      date,
      (policy) => rule(policy, change),
      merged(links ?? {}, { request: { ...change } }),
      isCorrection,
    );
    const claim = releasedClaim(before, this.policy);
    if (claim) this.take(date, claim);
  }

  /** A policy whose next step cannot even be dated is due at once, so that the fault is reported. */
  get nextDueDate(): CalendarDate | undefined {
    const due = orInputError(() => this.due());
    return due instanceof InputError ? this.asOf : due?.date;
  }

  get postings(): Posting[] {
    return this.steps.flatMap(({ transaction }) => transaction.postings ?? []);
  }

  append(effectiveDate: CalendarDate, transaction: Transaction, readings?: MarketReading[]): void {
    this.policy = evolve(this.policy, transaction);
    this.steps.push({ effectiveDate, transaction, policy: this.policy, readings });
  }

  private due(): Due<PolicyOnDate> | undefined {
    const due = nextDue(new PolicyOnDate(this.policy, this.asOf, this.catalogue));
    return due && { ...due, date: later(due.date, this.asOf) };
  }

  /** Only a binding quote's figures are pinned. Any other step reads the market as it is now known. */
  private take(
    date: CalendarDate,
    rule: (policy: PolicyOnDate) => Decision,
    links: Partial<Transaction> = {},
    isCorrection = false,
  ): void {
    const { policy: record, past } = this;
    const market = watchMarket(this.catalogue, links.market, past.productsChosen(date, links));
    const policy = new PolicyOnDate(record, date, market.catalogue);
    const decision = withDividendMadeUp(policy, rule, (toPremiums) =>
      past.dividendShortfall(date, toPremiums),
    );
    const { type, change, amounts, movements = [] } = withPremiumsMadeUp(policy, decision);
    checkTransition(record.status, change.status ?? record.status);
    const hasMoved = links.request ? isCorrection : past.wasPaid(type, date);
    const postings = postingsOf(movements, record.currency).map((posting) =>
      hasMoved ? inPlaceOfCash(posting) : posting,
    );
    const transaction = merged(links, {
      type,
      amounts: amounts && formatAmounts(amounts, record.currency),
      postings: postings.length > 0 ? postings : undefined,
      market: market.used(),
      ...difference(record, change),
    });
    this.append(date, transaction, market.readings());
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
