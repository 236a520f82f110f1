import {
  Amount,
  type CalendarDate,
  type ExtendedTerm,
  type Figure,
  type LivePolicy,
  type Money,
  ZERO,
  cashValueIn,
  deathBenefit,
  decimals,
  durationOn,
  exactAmount,
  extendedTerm,
  extendedTermValue,
  formatAmount,
  formatAmounts,
  instalmentsOn,
  interestInYear,
  interimReserve,
  later,
  monthsBegun,
  nextDueDate,
  paidToWhenCurrent,
  paidUpSum,
  paidUpValueIn,
  paidUpValues,
  paysCashValueOnDeath,
  premiumsUntil,
  reducedShareOn,
  round,
  scale,
  sumNetOfDebt,
  unearnedPremiumIn,
  yearsIntoTerm,
} from '#actuarial';
import type { PayoutComponent } from '#contracts';
import { Refusal } from '#errors';
import { isPaidByWaiver } from '../../model/waiver.ts';
import {
  type Components,
  type DeathClaim,
  type PartialSurrender,
  type ValueProjection,
  type Worth,
  requireCovered,
  requireWithinYears,
  valuesOf,
} from '../../model/worth.ts';
import { type Insurance, endDateOf, extendedTermOf, varied } from './insurance.ts';

/** What a conversion keeps back, so that converting and surrendering at once gains nothing. */
function conversionWithholding<M extends Figure>(
  money: Money<M>,
  { state: { conversion }, issueDate, day }: Insurance,
): M {
  return conversion && monthsBegun(issueDate, day.date) === 1 ? money.of(conversion.withheld) : money.zero;
}

export function insuranceWorth(insurance: Insurance): Worth {
  return insuranceWorthIn(decimals(insurance.live), insurance, insurance.live);
}

export function insuranceWorthIn<M extends Figure>(
  money: Money<M>,
  insurance: Insurance,
  live: LivePolicy<M>,
): Worth<M> {
  const {
    state,
    issueDate,
    renewedAfterYears,
    priced,
    day: { date },
  } = insurance;
  const extended = extendedTermOf(insurance);
  if (extended) requireCovered(issueDate, extended.endsOn, date);
  else requireWithinYears(issueDate, renewedAfterYears + priced.plainValues.termYears, date);
  if (extended ?? state.status === 'paid-up') {
    const reserve = extended
      ? money.of(extendedTermValue(insurance.live, extended, paidUpValues(priced), date))
      : paidUpValueIn(money, live, paidUpValues(priced), date);
    return { cashValue: reserve, parts: { reserve }, unearnedPremium: money.zero };
  }
  const duration = durationOn(live, date);
  const cash = cashValueIn(money, live, duration);
  const keptBack = money.min(cash.cashValue, conversionWithholding(money, insurance));
  return {
    cashValue: money.minus(cash.cashValue, keptBack),
    parts: {
      reserve: cash.reserve,
      surrenderCharge: money.negated(cash.surrenderCharge),
      withheld: money.negated(money.plus(cash.withheld, keptBack)),
    },
    unearnedPremium: isPaidByWaiver(state) ? money.zero : unearnedPremiumIn(money, live, duration),
    elapsedMonths: duration.elapsedMonths,
  };
}

/** A death pays at least the cash value where the cover says so, or has no death benefit, or a reduced one. */
export function paidOnDeath(live: LivePolicy, date: CalendarDate, cashValue: Amount): Amount {
  const benefit = deathBenefit(live, date);
  const { cover } = live.priced;
  const isFloored = cover.claimCosts !== undefined || paysCashValueOnDeath(cover, reducedShareOn(live, date));
  return isFloored ? Amount.max(benefit, cashValue) : benefit;
}

/** A reduced benefit is paid as one sum. */
function incomeOnDeath({ live, day: { date } }: Insurance): DeathClaim['income'] {
  const payments = reducedShareOn(live, date) < 1 ? undefined : instalmentsOn(live, date);
  if (payments === undefined) return undefined;
  const rate = interestInYear(live.priced.terms.basis.interest, yearsIntoTerm(live, date) + 1);
  return { payment: live.sumAssured, payments, rate };
}

/** An excluded death refunds the reserve on the pricing basis, with no charge, and never less than a surrender would pay. */
export function insuranceDeathClaim(insurance: Insurance, excluded: boolean): DeathClaim {
  const { live, day } = insurance;
  const { cashValue, elapsedMonths, unearnedPremium } = insuranceWorth(insurance);
  if (!excluded)
    return {
      benefit: paidOnDeath(live, day.date, cashValue),
      unearnedPremium,
      income: incomeOnDeath(insurance),
    };
  const reserve =
    elapsedMonths === undefined
      ? ZERO
      : scale(live.sumAssured, interimReserve(live.priced.values, elapsedMonths / 12), live);
  return { benefit: Amount.max(cashValue, reserve), unearnedPremium };
}

/** The premium falls in proportion to the sum, and the owner gets the fall in value. */
export function reduction(insurance: Insurance, to: string): PartialSurrender {
  const { live, state } = insurance;
  const sumAssured = exactAmount(to, live.currency, 'sumAssured');
  if (sumAssured.gte(live.sumAssured))
    throw new Refusal({ code: 'sum-is-lower', sumAssured: state.sumAssured });
  const premium = round(live.premium.times(sumAssured).dividedBy(live.sumAssured), live);
  if (premium.isZero() && nextDueDate(live, live.paidToDate)) throw new Refusal({ code: 'sum-remains' });

  const remainder = formatAmounts({ sumAssured, premium }, live.currency);
  const [before, after] = [insuranceWorth(insurance), insuranceWorth(varied(insurance, remainder))];
  const parts = Object.entries(before.parts).map(([name, amount]) => [
    name,
    amount.minus(after.parts[name as PayoutComponent] ?? 0),
  ]);
  const worth = {
    ...before,
    cashValue: before.cashValue.minus(after.cashValue),
    parts: Object.fromEntries(parts) as Components,
    unearnedPremium: before.unearnedPremium.minus(after.unearnedPremium),
  };
  return { worth, remainder };
}

export function reducedPaidUp(insurance: Insurance, debt: Amount): Amount {
  const { live, day, state } = insurance;
  requireCovered(state.issueDate, endDateOf(insurance), day.date);
  const sum = paidUpSum(live, day.date, debt.plus(conversionWithholding(decimals(live), insurance)));
  if (sum.isZero()) throw new Refusal({ code: 'value-remains.paid-up' });
  return sum;
}

/** The cover that goes on is what a death would have paid, so the debt comes off the sum as well as off the value. */
export function extendedCover(
  insurance: Insurance,
  debt: Amount,
  added: Amount,
): ExtendedTerm & { sumAssured: Amount } {
  const { live, day } = insurance;
  const funds = Amount.max(0, insuranceWorth(insurance).cashValue.plus(added).minus(debt));
  const sumAssured = sumNetOfDebt(live, day.date, debt);
  if (funds.gt(0) && sumAssured.lte(0))
    throw new Refusal({ code: 'value-remains.no-benefit', debt: formatAmount(debt, live.currency) });
  const cover = funds.gt(0) ? extendedTerm({ ...live, sumAssured }, day.date, funds) : undefined;
  if (!cover || cover.endsOn <= day.date) throw new Refusal({ code: 'value-remains.extended-term' });
  return { ...cover, sumAssured };
}

/** Values at later dates, if every premium is paid. */
export function insuranceProjection(insurance: Insurance): ValueProjection {
  const { live } = insurance;
  const { paidToDate } = live;
  return {
    assumption: { code: 'projection.premiums-paid' },
    until: endDateOf(insurance),
    valuesOn(date) {
      const paidTo = paidToDate && later(paidToDate, paidToWhenCurrent(live, date) ?? paidToDate);
      return {
        premiumsToPay:
          paidToDate && paidTo ? premiumsUntil(live, paidTo).minus(premiumsUntil(live, paidToDate)) : ZERO,
        ...valuesOf(insuranceWorth(varied(insurance, { paidToDate: paidTo }, date))),
      };
    },
  };
}
