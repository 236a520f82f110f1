import {
  type Curve,
  type ExtendedTerm,
  MONTHS_IN_MODE,
  type MonthlyBenefits,
  type PricedCover,
  addDays,
  addMonths,
  along,
  at,
  cashValuePerSum,
  extendedTermValue,
  interpolate,
  isLowValueAfter,
  monthlyBenefits,
  monthsBegun,
  paidUpValues,
  paysCashValueOnDeath,
  reducedShareOn,
  toFloat,
} from '#actuarial';
import type { Outlook } from '../../model/cash-flows.ts';
import { type Insurance, extendedTermOf } from './insurance.ts';

/** Of a rating cell whose premiums are all paid when they are due. */
export function payingBenefits(priced: PricedCover): MonthlyBenefits {
  return monthlyBenefits(
    priced.cover,
    priced.terms.basis,
    priced.values.termYears,
    (month) => cashValuePerSum(priced, (month + 1) / 12, isLowValueAfter(priced, month / 12)).payable,
  );
}

function paidUpBenefits(priced: PricedCover): MonthlyBenefits {
  const { benefits, termYears } = paidUpValues(priced);
  return monthlyBenefits(priced.cover, priced.terms.basis, termYears, (month) =>
    interpolate((year) => at(benefits, year), (month + 1) / 12),
  );
}

/** It runs to the end of the policy month in which it ends. Its value is exact today and on each anniversary, and straight between. */
function extendedBenefits(insurance: Insurance, extended: ExtendedTerm): MonthlyBenefits {
  const { live, priced, issueDate, renewedAfterYears, day } = insurance;
  const begunBy = (date: string): number => monthsBegun(issueDate, date) - 12 * renewedAfterYears;
  const [today, months] = [begunBy(day.date), begunBy(addDays(extended.endsOn, -1))];
  const perSum = (amount: Parameters<typeof toFloat>[0]): number =>
    toFloat(amount) / toFloat(live.sumAssured);
  const atEnd = perSum(extended.pureEndowment);
  const valueAfter = (month: number): number => {
    if (month === months) return atEnd;
    const date = month === today ? day.date : addMonths(issueDate, 12 * renewedAfterYears + month);
    return perSum(extendedTermValue(live, extended, paidUpValues(priced), date));
  };
  const cashValue = new Float64Array(priced.values.termYears * 12);
  for (let from = today; from < months;) {
    const to = Math.min(months, 12 * Math.floor(from / 12 + 1));
    const [opening, closing] = [valueAfter(from), valueAfter(to)];
    for (let month = from; month < to; month++)
      cashValue[month] = along(opening, closing, (month + 1 - from) / (to - from));
    from = to;
  }
  const whole = monthlyBenefits(priced.cover, priced.terms.basis, priced.values.termYears, (month) =>
    at(cashValue, month),
  );
  return { ...whole, months, atEnd };
}

/** A reduced benefit and a return of premiums are the policy's own, and not its cell's. */
function ownDeathBenefits(insurance: Insurance, benefits: MonthlyBenefits, returnsPremiums: boolean): Curve {
  const { live, priced, issueDate, renewedAfterYears, premiumMode, state } = insurance;
  const reducedMonths = 12 * ((priced.cover.substandard?.reducedBenefit?.length ?? 0) - renewedAfterYears);
  const premium = returnsPremiums ? Number(state.premium) / Number(state.sumAssured) : 0;
  return new Float64Array(benefits.months).map((_, month) => {
    const share =
      month < reducedMonths ? reducedShareOn(live, addMonths(issueDate, 12 * renewedAfterYears + month)) : 1;
    const payments =
      premiumMode === 'single'
        ? 1
        : Math.min(month + 1, 12 * priced.values.payingYears) / MONTHS_IN_MODE[premiumMode];
    return Math.max(
      share * (benefits.death?.[month] ?? 1),
      premium * payments,
      paysCashValueOnDeath(priced.cover, share) ? (benefits.cashValue?.[month] ?? 0) : 0,
    );
  });
}

/** What the policy pays in each month of its present term, per unit of its sum. */
export function benefitsOf(insurance: Insurance, { shared }: Outlook): MonthlyBenefits {
  const { priced, state } = insurance;
  const extended = extendedTermOf(insurance);
  const isPaidUp = state.status === 'paid-up';
  const benefits = extended
    ? extendedBenefits(insurance, extended)
    : isPaidUp
      ? shared.of('paid-up', priced, () => paidUpBenefits(priced))
      : shared.of('paying', priced, () => payingBenefits(priced));
  const { deathBenefitAtLeast, substandard } = priced.cover;
  const returnsPremiums = !extended && !isPaidUp && (deathBenefitAtLeast?.includes('premiums-paid') ?? false);
  return returnsPremiums || substandard?.reducedBenefit
    ? { ...benefits, death: ownDeathBenefits(insurance, benefits, returnsPremiums) }
    : benefits;
}
