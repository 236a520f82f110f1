import { type Figure, type Money, type RatePolicy, completedYears, decimals, toFloat } from '#actuarial';
import type { FixedAnnuityProduct, ProfitBasis, ProfitScenario } from '#contracts';
import { yearsUntil } from '../../model/exposure.ts';
import type { CarvmTerms } from '../../model/liability.ts';
import { carvmContractOf } from '../account/account.ts';
import type { AccountGrowth } from '../account/profit-subject.ts';
import { monthsOf } from './adjustment.ts';
import { type FixedAccount, depositValue } from './deposit.ts';
import { minimumRate, projectedMinimum } from './minimum-value.ts';
import { indexRateOn, marketRateOn } from './rates.ts';
import { anniversaryCharges, chargeToday, principalOf } from './worth.ts';

// A fixed annuity as each projection sees it.

export const freeShareOf = ({ freeOnSurrender, freeWithdrawal }: FixedAnnuityProduct): number =>
  freeOnSurrender ? freeWithdrawal : 0;

export const chargeBaseOf = ({ terms, state }: FixedAccount): number | undefined =>
  terms.chargeOn === 'premium' ? Number(state.sumAssured) : undefined;

/** For the reserve. */
export function carvmTermsOf<M extends Figure>(
  money: Money<M>,
  account: FixedAccount,
  accountValue: M,
): CarvmTerms<M> {
  const { terms, state, day, annuityOption } = account;
  const { rate, rateUntil } = state.deposit;
  const guaranteedRate = [
    { fromYear: 1, rate },
    { fromYear: completedYears(state.issueDate, rateUntil) + 1, rate: terms.crediting.minimum },
  ];
  const contract = carvmContractOf(money, account, accountValue, { assetCharge: 0, guaranteedRate });
  if (terms.freeWindow) {
    const yearsGone = completedYears(state.issueDate, day.date);
    contract.surrenderCharges = anniversaryCharges(terms)
      .slice(0, state.termYears)
      .map((charge, year) => (year === yearsGone ? chargeToday(account) : charge));
  }
  if (terms.freeOnSurrender && contract.freeWithdrawal) contract.freeWithdrawal.onSurrender = true;
  if (terms.chargeOn) contract.chargeBase = chargeBaseOf(account);
  if (terms.minimumValue) contract.minimumValue = projectedMinimum(money, account);
  return { contract, deathGuarantee: undefined, livingFees: money.zero, annuity: annuityOption?.() };
}

function projectedAdjustment(account: FixedAccount): NonNullable<RatePolicy['crediting']>['mva'] {
  const { terms, state, day } = account;
  const months = monthsOf(account)?.tenorMonths;
  if (!terms.mva || (months === undefined && terms.mva.firstPeriodOnly)) return undefined;
  const today = (rateOn: typeof marketRateOn): number | undefined =>
    months === undefined ? undefined : rateOn(account, months, day.date).rate;
  return {
    ...terms.mva,
    contractRate: state.deposit.indexRate,
    ...(terms.mva.index ? { indexRate: today(indexRateOn) } : { currentRate: today(marketRateOn) }),
    freeShare: freeShareOf(terms),
    principal: toFloat(principalOf(decimals(terms), account)),
  };
}

/** For the interest test of capital. */
export function ratePolicyOf(account: FixedAccount, years: number): Omit<RatePolicy, 'deathRates'> {
  const {
    terms,
    state,
    day: { date },
  } = account;
  const { crediting } = terms;
  const money = decimals(terms);
  const charges = anniversaryCharges(terms);
  const yearsGone = completedYears(state.issueDate, date);
  const cashValues = Array.from({ length: years }, (_, year) =>
    year === years - 1 ? 1 : 1 - (1 - freeShareOf(terms)) * (charges[yearsGone + year + 1] ?? 0),
  );
  return {
    account: toFloat(depositValue(money, account, date)),
    cashValues,
    deathBenefits: cashValues.map((value) => (terms.deathBenefit === 'cash-value' ? value : 1)),
    rate: state.deposit.rate,
    crediting: {
      ...crediting,
      yearsLeft: Math.max(1, yearsUntil(date, state.deposit.rateUntil)),
      period: crediting.guaranteeYears ?? Infinity,
      mva: projectedAdjustment(account),
    },
    minimumValue: projectedMinimum(money, account),
    chargeBase: chargeBaseOf(account),
  };
}

/** For a profit test. Its market rate stands for every index. */
export function growthOf(
  product: FixedAnnuityProduct,
  { termYears, creditedRate }: ProfitBasis & { termYears: number },
  { mva: counted = 'with-margin' }: ProfitScenario,
): AccountGrowth {
  const { crediting, mva, minimumValue } = product;
  const { guaranteeYears = termYears, minimum, spread } = crediting;
  return {
    bondYears: guaranteeYears,
    terms: (market, premium) => ({
      mva:
        mva && counted !== 'none'
          ? { ...mva, margin: counted === 'with-margin' ? mva.margin : 0, hasIndex: mva.index !== undefined }
          : undefined,
      crediting: {
        rate: creditedRate ?? crediting.rate ?? market.rateAt(0) + spread,
        minimum,
        guaranteeYears,
      },
      ...(product.freeWindow && { surrenderCharges: anniversaryCharges(product) }),
      freeShare: freeShareOf(product),
      minimumValue: minimumValue && {
        amount: minimumValue.share * premium,
        rate: minimumRate(minimumValue, () => market.rateAt(0)),
        yearlyFee: Number(minimumValue.yearlyFee ?? 0),
      },
    }),
  };
}
