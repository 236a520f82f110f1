import {
  type Amount,
  type Figure,
  type Money,
  type RatePolicy,
  ZERO,
  completedYears,
  decimals,
  formatAmount,
  toFloat,
  wholeMonthsBetween,
} from '#actuarial';
import type { FixedAnnuityProduct, PolicyState } from '#contracts';
import { Refusal } from '#errors';
import type { Due } from '../../model/cover.ts';
import type { Decision } from '../../model/decision.ts';
import { type Exposure, yearsUntil } from '../../model/exposure.ts';
import type { CarvmTerms } from '../../model/liability.ts';
import type { Adjustment, ValueProjection } from '../../model/worth.ts';
import { carvmContractOf, chargeRateOf } from '../account/account.ts';
import { AccountCover, type Floors, type Treatment } from '../account/cover.ts';
import { type FixedAccount, adjustmentOf, currentRateOf, depositValue, newDeposit } from './deposit.ts';

const NO_FLOORS: Floors = { death: (money) => money.zero, maturity: () => ZERO, payment: () => ZERO };

/** An annuity that can be taken at book value, for less than this charge, is the likeliest to leave when rates rise. */
const DETERRING_CHARGE = 0.05;

export function noFunds({ id }: FixedAnnuityProduct): never {
  throw new Refusal({ code: 'funds-offered', id });
}

function resetRate(account: FixedAccount): Decision {
  const accountValue = depositValue(decimals(account.terms), account, account.day.date);
  return {
    type: 'rate-reset',
    change: { deposit: newDeposit(account, accountValue) },
    amounts: { accountValue },
  };
}

function ratePolicyOf(account: FixedAccount, years: number): Omit<RatePolicy, 'deathRates'> {
  const {
    terms,
    state,
    day: { date },
  } = account;
  const { crediting, mva, surrenderCharges } = terms;
  const yearsGone = completedYears(state.issueDate, date);
  const cashValues = Array.from({ length: years }, (_, year) =>
    year === years - 1 ? 1 : 1 - (surrenderCharges[yearsGone + year + 1] ?? 0),
  );
  return {
    account: toFloat(depositValue(decimals(terms), account, date)),
    cashValues,
    deathBenefits: cashValues.map((value) => (terms.deathBenefit === 'cash-value' ? value : 1)),
    rate: state.deposit.rate,
    crediting: {
      ...crediting,
      yearsLeft: Math.max(1, yearsUntil(date, state.deposit.rateUntil)),
      period: crediting.guaranteeYears ?? Infinity,
      mva: mva && {
        ...mva,
        contractRate: state.deposit.indexRate,
        currentRate: currentRateOf(account)?.rate,
      },
    },
  };
}

export class FixedAnnuityCover extends AccountCover<FixedAccount> {
  protected valueIn<M extends Figure>(money: Money<M>): M {
    return depositValue(money, this.account, this.account.day.date);
  }

  protected adjustment(rateShift: number): Adjustment | undefined {
    return adjustmentOf(this.account, rateShift);
  }

  protected floors(): Floors {
    return NO_FLOORS;
  }

  protected afterWithdrawal(left: Amount): Partial<PolicyState> {
    const { state, day } = this.account;
    return { deposit: { ...state.deposit, balance: formatAmount(left, state.currency), asOf: day.date } };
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
      valuesOn: (date) => this.projectedValues(depositValue(this.inDecimals, this.account, date), date),
    };
  }

  protected treatment(): Treatment {
    const { rateFrom, rateUntil } = this.account.state.deposit;
    return {
      isSeparate: false,
      assetCharge: 0,
      guaranteeYears: wholeMonthsBetween(rateFrom, rateUntil) / 12,
    };
  }

  protected carvmTerms<M extends Figure>(money: Money<M>, accountValue: M): CarvmTerms<M> {
    const { terms, state, annuityOption } = this.account;
    const { rate, rateUntil } = state.deposit;
    const guaranteedRate = [
      { fromYear: 1, rate },
      { fromYear: completedYears(state.issueDate, rateUntil) + 1, rate: terms.crediting.minimum },
    ];
    return {
      contract: carvmContractOf(money, this.account, accountValue, { assetCharge: 0, guaranteedRate }),
      deathGuarantee: undefined,
      livingFees: money.zero,
      annuity: annuityOption?.(),
    };
  }

  exposure(): Exposure {
    const atBookValue = chargeRateOf(this.account) >= DETERRING_CHARGE ? 'medium' : 'high';
    return {
      test: 'interest',
      riskClass: this.account.terms.mva ? 'low' : atBookValue,
      model: (years) => ratePolicyOf(this.account, years),
    };
  }
}
