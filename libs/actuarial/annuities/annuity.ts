import { InputError } from '#errors';
import { at, interpolate } from '../curve.ts';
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

/** The value, `elapsedYears` after its start, of the payments of 1 that an annuity has still to make. */
export function annuityFactor(
  form: AnnuityForm,
  basis: Basis,
  startAge: number,
  paymentsMade = 0,
  elapsedYears = 0,
): number {
  const survival = form.forLife ? survivalFrom(basis.mortality, startAge) : undefined;
  const aliveNow = survival?.at(elapsedYears) ?? 1;
  if (aliveNow === 0) throw new InputError('The annuitant has outlived the mortality table.');
  const payments = form.paymentsPerYear * Math.max(form.certainYears, survival?.years ?? 0);
  let value = 0;
  for (let payment = paymentsMade; payment < payments; payment++) {
    const time = Math.max(elapsedYears, payment / form.paymentsPerYear);
    const certain = payment < form.paymentsPerYear * form.certainYears;
    value += discountTo(basis.interest, time) * (certain || !survival ? 1 : survival.at(time) / aliveNow);
  }
  return value / discountTo(basis.interest, elapsedYears);
}

/** The chance of each payment of a yearly annuity. */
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
