import {
  type Amount,
  type Figure,
  IN_DECIMALS,
  type Money,
  ZERO,
  formatAmount,
  nextAnniversary,
  round,
  surrenderAccountIn,
  unitsOf,
  toFloat,
} from '#actuarial';
import type { PolicyState } from '#contracts';
import type { Outlook } from '../../model/cash-flows.ts';
import type { Allocation, Due } from '../../model/cover.ts';
import type { Decision } from '../../model/decision.ts';
import type { Exposure } from '../../model/exposure.ts';
import type { CarvmTerms } from '../../model/liability.ts';
import { type ValueProjection, type Worth, valuesOf } from '../../model/worth.ts';
import { chargeRateOf } from '../account/account.ts';
import type { AccountByMonth, MonthsOfTerm } from '../account/cash-flows.ts';
import { AccountCover, type Floors, type Treatment, type Withdrawal } from '../account/cover.ts';
import { fundsByMonth } from './by-month.ts';
import { type VariableAccount, fundValue, unitsBought } from './funds.ts';
import {
  guaranteeChargeOf,
  guaranteeOf,
  guaranteedPayment,
  hasLivingGuarantee,
  hasRatchet,
  markGuarantees,
} from './guarantees.ts';
import { carvmTermsOf, guaranteedPolicyOf } from './models.ts';

function lessCharge<M extends Figure>(
  money: Money<M>,
  accountValue: M,
  chargeFree: M,
  rate: number,
): Worth<M> {
  const { charge, surrenderValue } = surrenderAccountIn(money, accountValue, {
    adjustment: 0,
    charge: rate,
    chargeFree,
  });
  return {
    cashValue: surrenderValue,
    parts: { accountValue, surrenderCharge: money.negated(charge) },
    unearnedPremium: money.zero,
  };
}

export class VariableAnnuityCover extends AccountCover<VariableAccount> {
  protected valueIn<M extends Figure>(money: Money<M>): M {
    return money.round(fundValue(this.account));
  }

  protected worthOfAll<M extends Figure>(money: Money<M>, accountValue: M): Worth<M> {
    return lessCharge(money, accountValue, money.zero, chargeRateOf(this.account));
  }

  protected worthOfPart({ part, free }: Withdrawal): Worth {
    return lessCharge(this.inDecimals, part, free, chargeRateOf(this.account));
  }

  protected floors(): Floors {
    return {
      death: (money) => guaranteeOf(money, this.account, 'deathGuarantee'),
      maturity: () => guaranteeOf(this.inDecimals, this.account, 'maturityGuarantee'),
      payment: (form) => guaranteedPayment(this.account, form),
    };
  }

  /** Each fund, and a ratchet, fall in proportion. */
  protected afterWithdrawal({ kept }: { kept: Amount }): Partial<PolicyState> {
    const {
      terms,
      state: { units, guarantee },
    } = this.account;
    return {
      units: Object.fromEntries(
        Object.entries(units).map(([fund, held]) => [fund, unitsOf(kept.times(held))]),
      ),
      ...(guarantee?.highestValue !== undefined && {
        guarantee: {
          ...guarantee,
          highestValue: formatAmount(round(kept.times(guarantee.highestValue), terms), terms.currency),
        },
      }),
    };
  }

  /** Spreads the whole account afresh, without charge. Its value is not rounded on the way. */
  switchFunds(allocation: Allocation): Decision {
    const value = fundValue(this.account)(IN_DECIMALS);
    const units = unitsBought(this.account, value, allocation);
    return {
      type: 'funds-switched',
      change: { units },
      amounts: { accountValue: round(value, this.account.terms) },
    };
  }

  steps(): Due[] {
    const {
      terms,
      state: { issueDate, guarantee },
    } = this.account;
    if (!hasLivingGuarantee(terms) && !hasRatchet(terms)) return [];
    return [
      {
        date: nextAnniversary(issueDate, guarantee?.asOf ?? issueDate),
        decide: (day) => markGuarantees({ ...this.account, day }),
      },
    ];
  }

  projection(): ValueProjection {
    return {
      assumption: { code: 'projection.prices-level' },
      until: this.endDate,
      valuesOn: (date) => ({
        premiumsToPay: ZERO,
        ...valuesOf(lessCharge(this.inDecimals, this.accountValue, ZERO, chargeRateOf(this.account, date))),
      }),
    };
  }

  protected treatment(): Treatment {
    const { terms } = this.account;
    return {
      isSeparate: true,
      assetCharge: terms.assetCharge,
      guaranteeCharge: guaranteeChargeOf(terms),
      guaranteeYears: 0,
    };
  }

  protected carvmTerms<M extends Figure>(money: Money<M>, accountValue: M): CarvmTerms<M> {
    return carvmTermsOf(money, this.account, accountValue);
  }

  protected byMonth<M extends Figure>(money: Money<M>, term: MonthsOfTerm, outlook: Outlook): AccountByMonth {
    return fundsByMonth(this.account, toFloat(this.valueIn(money)), term, outlook);
  }

  exposure(): Exposure {
    return { test: 'guarantees', model: (terms) => guaranteedPolicyOf(this.account, terms) };
  }
}
