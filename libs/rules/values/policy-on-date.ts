import {
  Amount,
  type CalendarDate,
  type Debt,
  type Denomination,
  type LivePolicy,
  ZERO,
  accrue,
  addYears,
  coverEnd,
  exactAmount,
  formatAmount,
  premiumsEnd,
} from '#actuarial';
import { type PolicyState, type RatingCell, isAccountProduct } from '#contracts';
import { InputError } from '#errors';
import type { RatedProduct } from '../catalogue/rated-product.ts';
import type { CatalogueView } from '../catalogue/view.ts';

/** A policy on a date, with its product and the catalogue: the one input of every value and rule. */
export class PolicyOnDate {
  readonly product: RatedProduct;
  private cover: LivePolicy | undefined;

  constructor(
    readonly policy: PolicyState,
    readonly date: CalendarDate,
    readonly catalogue: CatalogueView,
  ) {
    this.product = catalogue.product(policy.product);
    const { currency } = this.product.terms;
    if (policy.currency !== currency)
      throw new InputError(`The policy is in ${policy.currency}, but its product is in ${currency}.`);
  }

  /** The same day, had the policy these fields. */
  with(change: Partial<PolicyState>): PolicyOnDate {
    return new PolicyOnDate({ ...this.policy, ...change }, this.date, this.catalogue);
  }

  on(date: CalendarDate): PolicyOnDate {
    return new PolicyOnDate(this.policy, date, this.catalogue);
  }

  get hasAccount(): boolean {
    return isAccountProduct(this.product.terms);
  }

  get denomination(): Denomination {
    return this.product.terms;
  }

  text(amount: Amount): string {
    return formatAmount(amount, this.policy.currency);
  }

  /** An amount that someone asked for. */
  exact(text: string, field = 'amount'): Amount {
    return exactAmount(text, this.policy.currency, field);
  }

  get suspense(): Amount {
    return this.policy.suspense === undefined ? ZERO : new Amount(this.policy.suspense);
  }

  /** A renewed term is priced at the age of renewal. */
  get cell(): RatingCell {
    const { policy } = this;
    return policy.renewal ? { ...policy, issueAge: policy.issueAge + policy.renewal.afterYears } : policy;
  }

  /** A traditional policy as `actuarial` takes it. */
  get live(): LivePolicy {
    const { policy } = this;
    const renewedAfterYears = policy.renewal?.afterYears ?? 0;
    const { premiumMode } = policy;
    return (this.cover ??= {
      priced: this.product.priced(this.cell),
      currency: policy.currency,
      rounding: this.product.terms.rounding,
      issueDate: policy.issueDate,
      renewedAfterYears,
      sumAssured: new Amount(policy.sumAssured),
      premiumMode,
      premium: new Amount(policy.premium),
      paidToDate: premiumMode === 'single' ? undefined : policy.paidToDate,
    });
  }

  /** The day on which the cover, or the account, comes to its end. */
  get endDate(): CalendarDate {
    const { issueDate, termYears, extendedTerm } = this.policy;
    if (!this.hasAccount) return extendedTerm?.endsOn ?? coverEnd(this.live);
    if (termYears === undefined) throw new InputError('The annuity has no term.');
    return addYears(issueDate, termYears);
  }

  /** When the next premium falls due, if any is left to pay. */
  get nextDueDate(): CalendarDate | undefined {
    const { paidToDate, premiumMode } = this.policy;
    return premiumMode !== 'single' && paidToDate !== undefined && paidToDate < premiumsEnd(this.live)
      ? paidToDate
      : undefined;
  }

  get debt(): Debt {
    const { loan, issueDate } = this.policy;
    if (!loan) return { principal: ZERO, interest: ZERO };
    const { loans, currency, rounding, id } = this.product.traditional;
    if (!loans)
      throw new InputError(`The policy has a loan, but its product "${id}" has no loan rate.`, 'loan');
    const debt = { principal: new Amount(loan.principal), interest: new Amount(loan.interest) };
    return accrue(debt, loan.asOf, this.date, { currency, rounding, issueDate, rate: loans.rate });
  }
}
