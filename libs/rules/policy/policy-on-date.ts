import {
  Amount,
  type CalendarDate,
  type Debt,
  type Denomination,
  ZERO,
  accrue,
  exactAmount,
  formatAmount,
  nextDueDate,
  totalDebt,
} from '#actuarial';
import { ADDITIONS, MAIN_COVER, type PolicyState } from '#contracts';
import { InputError } from '#errors';
import { AnnuityCover } from '../covers/annuity-in-payment/cover.ts';
import { additionsRecord, hasSeveralCovers, mainRecord, riderRecord } from '../model/cover-records.ts';
import type { Billing, CatalogueView, Cover, Day, RatedProduct } from '../model/cover.ts';
import { type Policy, policyOf } from '../model/state.ts';
import { WORTHLESS, type Worth } from '../model/worth.ts';
import { billedTogether, worthTogether } from './covers-together.ts';

/** One of a policy's covers, as a policy of its own. */
export interface PolicyCover {
  id: string;
  alone: PolicyOnDate;
}

/** A policy on a date, with its product and the catalogue: the one input of every value and rule. */
export class PolicyOnDate implements Day {
  readonly product: RatedProduct;
  readonly state: Policy;
  private mainCover: Cover | undefined;
  private allCovers: [PolicyCover, ...PolicyCover[]] | undefined;
  private oneBill: Billing | undefined;

  /** `record` is the policy as it is stored. Rules read `state`, and leave a kind's own fields to its cover. */
  constructor(
    readonly record: PolicyState,
    readonly date: CalendarDate,
    readonly catalogue: CatalogueView,
  ) {
    this.state = policyOf(record);
    this.product = catalogue.product(record.product);
    const { currency } = this.product.terms;
    if (record.currency !== currency)
      throw new InputError({ code: 'policy-currency', currency: record.currency, productCurrency: currency });
  }

  /** The main cover. */
  get cover(): Cover {
    const { state, product } = this;
    if (state.riders) return this.covers[0].alone.cover;
    return (this.mainCover ??=
      state.status === 'annuity'
        ? new AnnuityCover(product, state, this)
        : product.coverOn(this.record, this));
  }

  /** The main cover, the riders that have begun and have not ended by themselves, and any paid-up additions. */
  get covers(): [PolicyCover, ...PolicyCover[]] {
    return (this.allCovers ??= this.findCovers());
  }

  /** Those whose term has not run out. A quote for a later day may find a rider's end still unrecorded. */
  get coversInTerm(): PolicyCover[] {
    return this.covers.filter(({ id, alone }) => id === MAIN_COVER || alone.endDate > this.date);
  }

  /** The one premium for all its covers. */
  get billing(): Billing | undefined {
    const { record, cover } = this;
    if (!record.riders || !cover.billing) return cover.billing;
    return (this.oneBill ??= billedTogether(
      cover.billing,
      this.billedRiders.flatMap(({ alone }) => alone.billing ?? []),
    ));
  }

  /** A rider that ran to its end still owes the premiums that fell due before then. */
  get billedRiders(): PolicyCover[] {
    const { record } = this;
    const { riders = [], paidToDate = '' } = record;
    return riders.flatMap((rider) => {
      const { id, endedAs, endedOn = '' } = rider;
      if (!endedAs) return this.covers.filter((cover) => cover.id === id);
      const isOwed = (endedAs === 'expired' || endedAs === 'matured') && paidToDate < endedOn;
      return isOwed ? this.alone(id, riderRecord(record, rider)) : [];
    });
  }

  /** The same day, had the policy these fields. */
  with(change: Partial<PolicyState>): PolicyOnDate {
    return new PolicyOnDate(Object.assign({}, this.record, change), this.date, this.catalogue);
  }

  on(date: CalendarDate): PolicyOnDate {
    return new PolicyOnDate(this.record, date, this.catalogue);
  }

  get denomination(): Denomination {
    return this.product.terms;
  }

  /** An amount as it is stored and sent. */
  text(amount: Amount): string {
    return formatAmount(amount, this.state.currency);
  }

  /** An amount that someone asked for. */
  exact(text: string): Amount {
    return exactAmount(text, this.state.currency, 'amount');
  }

  get endDate(): CalendarDate {
    return this.cover.endDate;
  }

  /** Before any debt. A lapse has already moved the value into suspense. `rateShift` moves the current market rate. */
  worth(rateShift = 0): Worth {
    if (this.state.status === 'lapsed') return WORTHLESS;
    const main = this.cover.worth(rateShift);
    if (!hasSeveralCovers(this.record)) return main;
    return worthTogether(
      main,
      this.coversInTerm.map(({ id, alone }) => ({
        id,
        product: alone.record.product,
        sumAssured: alone.record.sumAssured,
        worth: id === MAIN_COVER ? main : alone.worth(),
      })),
    );
  }

  /** The dividends that the insurer holds for the owner, with the interest that has not yet been added to them. */
  get dividendsLeft(): Debt {
    const { dividends: { accumulated, held = 0 } = {}, issueDate, currency } = this.state;
    if (!accumulated) return { principal: held === 0 ? ZERO : new Amount(held), interest: ZERO };
    const { balance, asOf, rate = 0 } = accumulated;
    const terms = { currency, rounding: this.denomination.rounding, issueDate, rate };
    const grown = accrue({ principal: new Amount(balance), interest: ZERO }, asOf, this.date, terms);
    return { principal: new Amount(balance).plus(held), interest: totalDebt(grown).minus(balance) };
  }

  get suspense(): Amount {
    return this.state.suspense === undefined ? ZERO : new Amount(this.state.suspense);
  }

  /** When the next premium falls due, if any is left to pay. */
  get nextDueDate(): CalendarDate | undefined {
    const { billing } = this;
    return billing && nextDueDate(billing.schedule, this.state.paidToDate);
  }

  get debt(): Debt {
    const { loan, issueDate } = this.state;
    if (!loan) return { principal: ZERO, interest: ZERO };
    const {
      loans,
      terms: { currency, rounding, id },
    } = this.product;
    if (!loans) throw new InputError({ code: 'loan-without-rate', id }, 'loan');
    const debt = { principal: new Amount(loan.principal), interest: new Amount(loan.interest) };
    return accrue(debt, loan.asOf, this.date, {
      currency,
      rounding,
      issueDate,
      rate: loan.rate ?? loans.rate,
    });
  }

  private alone(id: string, record: PolicyState): PolicyCover {
    return { id, alone: new PolicyOnDate(record, this.date, this.catalogue) };
  }

  private findCovers(): [PolicyCover, ...PolicyCover[]] {
    const { record, date } = this;
    if (!hasSeveralCovers(record)) return [{ id: MAIN_COVER, alone: this }];
    const additions = record.dividends?.additions;
    return [
      this.alone(MAIN_COVER, mainRecord(record)),
      ...(record.riders ?? [])
        .filter(({ endedAs, addedOn = date }) => !endedAs && addedOn <= date)
        .map((rider) => this.alone(rider.id, riderRecord(record, rider))),
      ...(additions === undefined ? [] : [this.alone(ADDITIONS, additionsRecord(record, additions))]),
    ];
  }
}
