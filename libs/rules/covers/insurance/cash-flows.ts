import {
  type CalendarDate,
  type Curve,
  type DividendBasis,
  type DividendScale,
  MONTHS_IN_MODE,
  MOST_MONTHS,
  type Stream,
  addBenefits,
  addDays,
  addMonths,
  addOnMassLapse,
  addPremiums,
  addPrepaid,
  deathRating,
  dividendSources,
  floatOf,
  monthsBegun,
  stream,
  wholeMonthsBetween,
  yearOf,
} from '#actuarial';
import { InputError } from '#errors';
import type { CoverFlows, Outlook } from '../../model/cash-flows.ts';
import { dividendBasisOf } from '../../model/declarations.ts';
import { isOnWaiver, isPaidByWaiver, isWaived } from '../../model/waiver.ts';
import type { Insurance } from './insurance.ts';
import { benefitsOf } from './monthly-benefits.ts';
import { followingTerm } from './renewal.ts';

/** Arrears are taken to be paid at once. A waived premium is no cash. */
function addPremiumsOf(streams: Stream[], insurance: Insurance, elapsedMonths: number): void {
  const { state, premiumMode, issueDate, renewedAfterYears, priced } = insurance;
  const { status, paidToDate, waiver, renewal } = state;
  if (
    premiumMode === 'single' ||
    paidToDate === undefined ||
    status === 'paid-up' ||
    status === 'extended-term'
  )
    return;
  const premium = floatOf(state.premium);
  const everyMonths = MONTHS_IN_MODE[premiumMode];
  const start = 12 * renewedAfterYears;
  const end = start + 12 * priced.values.payingYears;
  const paid = wholeMonthsBetween(issueDate, paidToDate);
  let first = start < elapsedMonths ? paid : Math.max(start, paid);
  const paidAhead = Math.min(paid, end) - elapsedMonths;
  if (start < elapsedMonths && !isPaidByWaiver(state)) {
    addPrepaid(streams, premium / everyMonths, paidAhead);
    addOnMassLapse(streams, 'premiumRefunds', (paidAhead * premium) / everyMonths);
  }

  for (; first < Math.min(elapsedMonths, end); first += everyMonths) {
    if (isWaived(state, addMonths(issueDate, first))) continue;
    const owed = first < start ? Number(renewal?.previousPremium) : premium;
    streams.push(stream('premiums', 'inForce', owed, 0, 1));
    addPrepaid(streams, owed / everyMonths, first + everyMonths - elapsedMonths);
  }
  if (isOnWaiver(state)) return;
  while (waiver && first < end && isWaived(state, addMonths(issueDate, first))) first += everyMonths;
  addPremiums(streams, { premium, everyMonths, first, end }, elapsedMonths);
}

/** Per unit of sum, at the start of each month of the term. */
function dividendsByMonth(basis: DividendBasis, scale: DividendScale): Curve {
  const perSum = new Float64Array(12 * basis.values.termYears + 1);
  for (let year = 1; year <= basis.values.termYears; year++) {
    const { mortality, interest, expense } = dividendSources(year, basis, scale);
    perSum[12 * year] = Math.max(0, mortality + interest + expense);
  }
  return perSum;
}

/** Each is paid in cash on the anniversary that ends its year, on that day's scale. */
function addDividends(streams: Stream[], insurance: Insurance, outlook: Outlook, monthsGone: number): void {
  const { rates, state, priced, issueDate, renewedAfterYears } = insurance;
  const terms = rates.terms.dividends;
  if (!terms || state.status === 'extended-term') return;
  const { dividends: scales, shared } = outlook;
  if (scales.length === 0) throw new InputError({ code: 'no-dividends-to-project', id: rates.ref.id });
  const method = state.status === 'paid-up' ? 'paid-up' : terms.reserve;
  const firstMonthFrom = (date: CalendarDate): number =>
    monthsBegun(issueDate, addDays(date, -1)) - 12 * renewedAfterYears - monthsGone;
  let from = Math.max(0, 12 * Math.max(1, terms.firstYear - renewedAfterYears) - monthsGone);
  for (const [index, scale] of scales.entries()) {
    const next = scales[index + 1];
    const until = next ? firstMonthFrom(next.date) : MOST_MONTHS;
    if (until <= from) continue;
    const perSum = shared.of(`${method} dividends ${scale.date}`, priced, () =>
      dividendsByMonth(dividendBasisOf(priced, method), scale),
    );
    streams.push(stream('dividends', 'inForce', floatOf(state.sumAssured), from, until, perSum, monthsGone));
    from = until;
  }
}

export function insuranceFlows(insurance: Insurance, outlook: Outlook): CoverFlows {
  const { rates, state, issueDate, renewedAfterYears, priced } = insurance;
  const elapsedMonths = monthsBegun(issueDate, outlook.date);
  const monthsGone = elapsedMonths - 12 * renewedAfterYears;
  const benefits = benefitsOf(insurance, outlook);
  const streams: Stream[] = [];
  addBenefits(streams, benefits, floatOf(state.sumAssured), monthsGone);
  addPremiumsOf(streams, insurance, elapsedMonths);
  addDividends(streams, insurance, outlook, monthsGone);

  const { rateClass } = state;
  const ofClass = rateClass === undefined ? 1 : (rates.terms.rateClasses?.[rateClass]?.multiplier ?? 1);
  const months = benefits.months - monthsGone;
  return {
    life: {
      sex: state.insured.sex,
      startAge: state.issueAge,
      startYear: yearOf(issueDate),
      monthsBegun: elapsedMonths,
      rating: ofClass * deathRating(priced.cover),
    },
    months,
    lapseMonths: months,
    streams,
    fund: undefined,
    renews: rates.terms.renewal !== undefined && followingTerm(insurance) !== undefined,
  };
}
