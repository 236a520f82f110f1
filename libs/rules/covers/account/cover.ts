import {
  Amount,
  type AnnuityForm,
  type CalendarDate,
  type Figure,
  type Money,
  ZERO,
  annuityFactor,
  completedYears,
  decimals,
  exactAmount,
  formatAmount,
  round,
  scale,
  yearOf,
} from '#actuarial';
import type { PolicyState } from '#contracts';
import { Refusal } from '#errors';
import { marketDay } from '../../market/market.ts';
import type { CoverFlows, Outlook } from '../../model/cash-flows.ts';
import type { Allocation, Cover, Due } from '../../model/cover.ts';
import type { Decision } from '../../model/decision.ts';
import type { Exposure } from '../../model/exposure.ts';
import type { AccountLiability, CarvmTerms, Liability } from '../../model/liability.ts';
import { noAnnuity } from '../../model/not-offered.ts';
import { attainedAge } from '../../model/state.ts';
import {
  type DeathClaim,
  type PartialSurrender,
  type ValueProjection,
  type Worth,
  requireWithinYears,
} from '../../model/worth.ts';
import { type AnnuityAccount, freeAllowanceOf, freeWithdrawnOf, termEndOf } from './account.ts';
import { type AccountByMonth, type MonthsOfTerm, accountFlows } from './cash-flows.ts';

/** The floors that an annuity's guarantees put under its account today. */
export interface Floors {
  death: <M extends Figure>(money: Money<M>) => M;
  maturity: () => Amount;
  /** The least payment of an annuity that starts today. */
  payment: (form: AnnuityForm) => Amount;
}

/** A part of an account that is withdrawn, and how much of that is free of the charge. */
export type Withdrawal = Record<'part' | 'free', Amount>;

/** How a valuation treats a kind of account. */
export type Treatment = Pick<AccountLiability<Figure>, 'isSeparate' | 'assetCharge'> & {
  guaranteeCharge?: number;
  creditedRate?: number;
  guaranteeYears: number;
};

/** What a fixed and a variable annuity share: a charge on leaving, withdrawals, and an annuity at the end. */
export abstract class AccountCover<Own extends AnnuityAccount> implements Cover {
  readonly billing = undefined;
  private value: Amount | undefined;

  constructor(protected readonly account: Own) {}

  protected abstract valueIn<M extends Figure>(money: Money<M>): M;
  protected abstract worthOfAll<M extends Figure>(
    money: Money<M>,
    accountValue: M,
    rateShift: number,
  ): Worth<M>;
  protected abstract worthOfPart(withdrawal: Withdrawal, rateShift: number): Worth;
  protected abstract floors(): Floors;
  /** The kind's own fields, once a withdrawal has paid `paid` and left `left`, which is the share `kept` of the account. */
  protected abstract afterWithdrawal(after: Record<'paid' | 'left' | 'kept', Amount>): Partial<PolicyState>;
  protected abstract treatment(): Treatment;
  protected abstract carvmTerms<M extends Figure>(money: Money<M>, accountValue: M): CarvmTerms<M>;
  protected abstract byMonth<M extends Figure>(
    money: Money<M>,
    term: MonthsOfTerm,
    outlook: Outlook,
  ): AccountByMonth;
  abstract switchFunds(allocation: Allocation): Decision;
  abstract steps(): Due[];
  abstract projection(): ValueProjection;
  abstract exposure(): Exposure;

  get termStart(): CalendarDate {
    return this.account.state.issueDate;
  }

  get endDate(): CalendarDate {
    return termEndOf(this.account.state);
  }

  protected get inDecimals(): Money<Amount> {
    return decimals(this.account.terms);
  }

  protected get accountValue(): Amount {
    return (this.value ??= this.valueIn(this.inDecimals));
  }

  worth(rateShift = 0): Worth {
    this.requireCovered();
    return this.worthOfAll(this.inDecimals, this.accountValue, rateShift);
  }

  deathClaim(excluded: boolean): DeathClaim {
    if (excluded) return { benefit: this.accountValue, unearnedPremium: ZERO };
    const value =
      this.account.terms.deathBenefit === 'cash-value' ? this.worth().cashValue : this.accountValue;
    return { benefit: Amount.max(value, this.floors().death(this.inDecimals)), unearnedPremium: ZERO };
  }

  maturityBenefit(): Amount {
    return Amount.max(this.accountValue, this.floors().maturity());
  }

  /** A guaranteed payment costs the fund that would have bought it. */
  guaranteeClaim({ status, annuity }: PolicyState): Amount | undefined {
    if (this.treatment().guaranteeCharge === undefined) return undefined;
    const { terms, day, annuityOption } = this.account;
    const above = (paid: Amount): Amount => Amount.max(0, paid.minus(this.accountValue));
    if (status === 'died' && !annuity) return above(this.floors().death(this.inDecimals));
    if (day.date < this.endDate) return ZERO;
    const fund = this.maturityBenefit();
    if (!annuity || !annuityOption) return above(fund);
    const factor = annuityFactor(annuity, annuityOption().basis, annuity.startAge);
    const isLifted = scale(fund, 1 / factor, terms).lt(annuity.payment);
    return above(isLifted ? scale(new Amount(annuity.payment), factor, terms) : fund);
  }

  goOn(): Decision | undefined {
    return this.account.annuityOption && this.buyAnnuity(this.maturityBenefit());
  }

  annuitise(): Decision {
    return this.buyAnnuity(this.worth().cashValue);
  }

  /** The amount that guarantees are based on falls in proportion. */
  withdraw(amount: string, rateShift: number): PartialSurrender {
    const { terms, state, day } = this.account;
    const text = (value: Amount): string => formatAmount(value, terms.currency);
    const part = exactAmount(amount, terms.currency, 'amount');
    const { accountValue = ZERO } = this.worth().parts;
    const left = accountValue.minus(part);
    const kept = accountValue.isZero() ? ZERO : left.dividedBy(accountValue);
    const sumAssured = round(kept.times(state.sumAssured), terms);
    if (sumAssured.lte(0)) throw new Refusal({ code: 'account-remains', accountValue: text(accountValue) });

    const chargeFree = Amount.min(part, freeAllowanceOf(this.inDecimals, this.account, accountValue));
    const freeWithdrawn = {
      completedYears: completedYears(state.issueDate, day.date),
      amount: text(freeWithdrawnOf(this.inDecimals, this.account).plus(chargeFree)),
    };
    const worth = this.worthOfPart({ part, free: chargeFree }, rateShift);
    return {
      worth,
      remainder: {
        sumAssured: text(sumAssured),
        ...this.afterWithdrawal({ paid: worth.cashValue, left, kept }),
        ...(chargeFree.gt(0) && { freeWithdrawn }),
      },
    };
  }

  liability<M extends Figure>(money: Money<M>): Liability<M> {
    const { terms, state, day } = this.account;
    const { issueDate } = state;
    this.requireCovered();
    const accountValue = this.valueIn(money);
    const own = this.treatment();
    return {
      form: 'account',
      worth: () => this.worthOfAll(money, accountValue, 0),
      life: {
        sex: state.insured.sex,
        startAge: state.issueAge,
        startYear: yearOf(issueDate),
        yearsGone: completedYears(issueDate, day.date),
      },
      mortalityMultiplier: 1,
      interestGuarantee: { givenOn: issueDate, years: own.guaranteeYears },
      accountValue,
      deathBenefit: money.max(accountValue, this.floors().death(money)),
      isSeparate: own.isSeparate,
      assetCharge: own.assetCharge,
      guaranteeCharge: own.guaranteeCharge,
      creditedRate: own.creditedRate,
      offersLifeAnnuity: terms.annuity?.forLife ?? false,
      marketDay: marketDay(terms, day.date),
      carvmTerms: () => this.carvmTerms(money, accountValue),
    };
  }

  cashFlows<M extends Figure>(money: Money<M>, outlook: Outlook): CoverFlows {
    return accountFlows(this.account, outlook, (term) => this.byMonth(money, term, outlook));
  }

  private requireCovered(): void {
    const { state, day } = this.account;
    requireWithinYears(state.issueDate, state.termYears, day.date);
  }

  private buyAnnuity(fund: Amount): Decision {
    const { terms, state, day, annuityOption } = this.account;
    const { form, basis } = annuityOption?.() ?? noAnnuity(terms);
    const startAge = attainedAge(state, terms, day.date);
    const payment = Amount.max(
      scale(fund, 1 / annuityFactor(form, basis, startAge), terms),
      this.floors().payment(form),
    );
    const annuity = {
      ...form,
      startDate: day.date,
      startAge,
      payment: formatAmount(payment, terms.currency),
      paymentsMade: 0,
    };
    return {
      type: 'annuitised',
      change: {
        status: 'annuity',
        annuity,
        deposit: undefined,
        units: undefined,
        freeWithdrawn: undefined,
        guarantee: undefined,
      },
      amounts: { fund, payment },
    };
  }
}
