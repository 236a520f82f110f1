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
} from '#actuarial';
import type { PolicyState } from '#contracts';
import { InputError } from '#errors';
import { AnnuityCover } from '../covers/annuity-in-payment/cover.ts';
import type { CatalogueView, Cover, Day, RatedProduct } from '../model/cover.ts';
import { type Policy, policyOf } from '../model/state.ts';
import { WORTHLESS, type Worth } from '../model/worth.ts';

/** A policy on a date, with its product and the catalogue: the one input of every value and rule. */
export class PolicyOnDate implements Day {
  readonly product: RatedProduct;
  readonly state: Policy;
  private mainCover: Cover | undefined;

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

  get cover(): Cover {
    const { state, product } = this;
    return (this.mainCover ??=
      state.status === 'annuity'
        ? new AnnuityCover(product, state, this)
        : product.coverOn(this.record, this));
  }

  /** The same day, had the policy these fields. */
  with(change: Partial<PolicyState>): PolicyOnDate {
    return new PolicyOnDate({ ...this.record, ...change }, this.date, this.catalogue);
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
    return this.state.status === 'lapsed' ? WORTHLESS : this.cover.worth(rateShift);
  }

  get suspense(): Amount {
    return this.state.suspense === undefined ? ZERO : new Amount(this.state.suspense);
  }

  /** When the next premium falls due, if any is left to pay. */
  get nextDueDate(): CalendarDate | undefined {
    const { billing } = this.cover;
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
    return accrue(debt, loan.asOf, this.date, { currency, rounding, issueDate, rate: loans.rate });
  }
}
