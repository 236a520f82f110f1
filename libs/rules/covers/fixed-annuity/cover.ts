import {
  type Amount,
  type Figure,
  type Money,
  ZERO,
  decimals,
  formatAmount,
  wholeMonthsBetween,
  toFloat,
} from '#actuarial';
import type { FixedAnnuityProduct, PolicyState } from '#contracts';
import { Refusal } from '#errors';
import type { Outlook } from '../../model/cash-flows.ts';
import type { Due } from '../../model/cover.ts';
import type { Decision } from '../../model/decision.ts';
import type { Exposure } from '../../model/exposure.ts';
import type { CarvmTerms } from '../../model/liability.ts';
import { type ValueProjection, type Worth, valuesOf } from '../../model/worth.ts';
import { chargeRateOf } from '../account/account.ts';
import type { AccountByMonth, MonthsOfTerm } from '../account/cash-flows.ts';
import { AccountCover, type Floors, type Treatment, type Withdrawal } from '../account/cover.ts';
import { adjustmentOf } from './adjustment.ts';
import { depositByMonth } from './by-month.ts';
import { type FixedAccount, depositValue, isAdjusted, newDeposit } from './deposit.ts';
import { minimumAfter, minimumOf } from './minimum-value.ts';
import { carvmTermsOf, ratePolicyOf } from './models.ts';
import { worthOfAll, worthOfPart } from './worth.ts';

const NO_FLOORS: Floors = { death: (money) => money.zero, maturity: () => ZERO, payment: () => ZERO };

/** An annuity that can be taken at book value, for less than this charge, is the likeliest to leave when rates rise. */
const DETERRING_CHARGE = 0.05;

export function noFunds({ id }: FixedAnnuityProduct): never {
  throw new Refusal({ code: 'funds-offered', id });
}

function resetRate(account: FixedAccount): Decision {
  const accountValue = depositValue(decimals(account.terms), account, account.day.date);
  const { minimumValue } = account.state.deposit;
  return {
    type: 'rate-reset',
    change: { deposit: { ...newDeposit(account, accountValue), ...(minimumValue && { minimumValue }) } },
    amounts: { accountValue },
  };
}

export class FixedAnnuityCover extends AccountCover<FixedAccount> {
  protected valueIn<M extends Figure>(money: Money<M>): M {
    return depositValue(money, this.account, this.account.day.date);
  }

  protected worthOfAll<M extends Figure>(money: Money<M>, accountValue: M, rateShift: number): Worth<M> {
    return worthOfAll(money, this.account, accountValue, adjustmentOf(this.account, rateShift));
  }

  protected worthOfPart(withdrawal: Withdrawal, rateShift: number): Worth {
    const taken = { ...withdrawal, accountValue: this.accountValue };
    return worthOfPart(this.inDecimals, this.account, taken, adjustmentOf(this.account, rateShift));
  }

  /** Neither death nor maturity pays less than the minimum value. */
  protected floors(): Floors {
    if (!this.account.terms.minimumValue) return NO_FLOORS;
    const minimum = <M extends Figure>(money: Money<M>): M =>
      minimumOf(money, this.account)?.amount ?? money.zero;
    return { ...NO_FLOORS, death: minimum, maturity: () => minimum(this.inDecimals) };
  }

  protected afterWithdrawal({ paid, left }: Record<'paid' | 'left', Amount>): Partial<PolicyState> {
    const { state, day } = this.account;
    const minimumValue = minimumAfter(this.account, paid);
    const balance = formatAmount(left, state.currency);
    return { deposit: { ...state.deposit, balance, asOf: day.date, ...(minimumValue && { minimumValue }) } };
  }

  switchFunds(): Decision {
    return noFunds(this.account.terms);
  }

  steps(): Due[] {
    return [
      { date: this.account.state.deposit.rateUntil, decide: (day) => resetRate({ ...this.account, day }) },
    ];
  }

  projection(): ValueProjection {
    return {
      assumption: { code: 'projection.rate-guaranteed' },
      until: this.account.state.deposit.rateUntil,
      // With that day's charge and floor, and no adjustment.
      valuesOn: (date) => {
        const then = { ...this.account, day: { catalogue: this.account.day.catalogue, date } };
        const accountValue = depositValue(this.inDecimals, then, date);
        return {
          premiumsToPay: ZERO,
          ...valuesOf(worthOfAll(this.inDecimals, then, accountValue, undefined)),
        };
      },
    };
  }

  protected treatment(): Treatment {
    const { rateFrom, rateUntil } = this.account.state.deposit;
    return {
      isSeparate: false,
      creditedRate: this.account.state.deposit.rate,
      assetCharge: 0,
      guaranteeYears: wholeMonthsBetween(rateFrom, rateUntil) / 12,
    };
  }

  protected carvmTerms<M extends Figure>(money: Money<M>, accountValue: M): CarvmTerms<M> {
    return carvmTermsOf(money, this.account, accountValue);
  }

  protected byMonth<M extends Figure>(money: Money<M>, term: MonthsOfTerm, outlook: Outlook): AccountByMonth {
    return depositByMonth(money, this.account, toFloat(this.valueIn(money)), term, outlook);
  }

  exposure(): Exposure {
    const atBookValue = chargeRateOf(this.account) >= DETERRING_CHARGE ? 'medium' : 'high';
    return {
      test: 'interest',
      riskClass: isAdjusted(this.account, this.account.state.deposit.rateFrom) ? 'low' : atBookValue,
      model: (years) => ratePolicyOf(this.account, years),
    };
  }
}
