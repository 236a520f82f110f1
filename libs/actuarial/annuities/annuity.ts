import { InputError } from '#errors';
import type { CalendarDate } from '../calendar/dates.ts';
import { policyTime } from '../calendar/policy-time.ts';
import { at, interpolate } from '../curve.ts';
import { Amount, type Denomination, scale } from '../money/money.ts';
import { type Mortality, deathRates, lifetimeYears } from '../mortality/death-rates.ts';
import { type Basis, type Interest, interestInYear } from '../traditional/basis.ts';

/** Level payments in advance: for `certainYears` whatever happens, and with `forLife` until death after that. */
export interface AnnuityForm {
  paymentsPerYear: 1 | 2 | 4 | 12;
  certainYears: number;
  forLife: boolean;
}

/** The chance of being alive at each time from the start, with deaths spread evenly over each year. */
function survivalFrom(
  mortality: Mortality,
  startAge: number,
): { years: number; at: (time: number) => number } {
  const rates = deathRates(mortality, startAge, lifetimeYears(mortality, startAge));
  const alive = new Float64Array(rates.length + 1).fill(1);
  rates.forEach((q, year) => (alive[year + 1] = at(alive, year) * (1 - q)));
  return {
    years: rates.length,
    at: (time) => (time >= rates.length ? 0 : interpolate((year) => at(alive, year), time)),
  };
}

function discountTo(interest: Interest, time: number): number {
  if (typeof interest === 'number') return (1 + interest) ** -time;
  let factor = 1;
  for (let year = 0; year < time; year++)
    factor *= (1 + interestInYear(interest, year + 1)) ** -Math.min(1, time - year);
  return factor;
}

/** The value, `elapsedYears` after its start, of the payments of 1 that an annuity has still to make. Deaths are even over each year. */
export function annuityFactor(
  form: AnnuityForm,
  basis: Basis,
  startAge: number,
  paymentsMade = 0,
  elapsedYears = 0,
): number {
  const survival = form.forLife ? survivalFrom(basis.mortality, startAge) : undefined;
  const aliveNow = survival?.at(elapsedYears) ?? 1;
  if (aliveNow === 0) throw new InputError({ code: 'annuitant-outlived-table' });
  const payments = form.paymentsPerYear * Math.max(form.certainYears, survival?.years ?? 0);
  let value = 0;
  for (let payment = paymentsMade; payment < payments; payment++) {
    const time = Math.max(elapsedYears, payment / form.paymentsPerYear);
    const certain = payment < form.paymentsPerYear * form.certainYears;
    value += discountTo(basis.interest, time) * (certain || !survival ? 1 : survival.at(time) / aliveNow);
  }
  return value / discountTo(basis.interest, elapsedYears);
}

/** An annuity that has begun. */
export interface AnnuityInPayment extends AnnuityForm {
  startDate: CalendarDate;
  startAge: number;
  /** One payment, as an amount. */
  payment: string;
  paymentsMade: number;
}

/** The value on `date` of the payments that are still to be made, as a rounded amount. */
export function annuityValue(
  annuity: AnnuityInPayment,
  basis: Basis,
  date: CalendarDate,
  denomination: Denomination,
): Amount {
  const { startAge, startDate, paymentsMade, payment } = annuity;
  return scale(
    new Amount(payment),
    annuityFactor(annuity, basis, startAge, paymentsMade, policyTime(startDate, date)),
    denomination,
  );
}

/** The chance of each payment of a yearly annuity in advance, as seen from its start. */
export function expectedPayments(
  { certainYears, forLife }: Omit<AnnuityForm, 'paymentsPerYear'>,
  mortality: Mortality,
  startAge: number,
): number[] {
  const survival = forLife ? survivalFrom(mortality, startAge) : undefined;
  return Array.from({ length: Math.max(certainYears, survival?.years ?? 0) }, (_, year) =>
    year < certainYears || !survival ? 1 : survival.at(year),
  );
}
