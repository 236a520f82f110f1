import { Amount, type CalendarDate, type ExtendedTerm, type LivePolicy, coverEnd } from '#actuarial';
import type { RatingCell } from '#contracts';
import type { Day } from '../../model/cover.ts';
import type { InsuranceState } from '../../model/state.ts';
import type { Rates } from './rates.ts';

/** An insurance policy on a day, with its rates: what each rule in this folder works on. */
export interface Insurance {
  readonly rates: Rates;
  readonly state: InsuranceState;
  readonly day: Day;
  /** A renewed term is priced at the age of renewal. */
  readonly cell: RatingCell;
  /** The policy as the formulas take it. */
  readonly live: LivePolicy;
}

export function insuranceOn(rates: Rates, state: InsuranceState, day: Day): Insurance {
  const { currency, issueDate, premiumMode } = state;
  const renewedAfterYears = state.renewal?.afterYears ?? 0;
  const cell = renewedAfterYears > 0 ? { ...state, issueAge: state.issueAge + renewedAfterYears } : state;
  const live = {
    priced: rates.priced(cell),
    currency,
    rounding: rates.terms.rounding,
    issueDate,
    renewedAfterYears,
    sumAssured: new Amount(state.sumAssured),
    premiumMode,
    premium: new Amount(state.premium),
    paidToDate: premiumMode === 'single' ? undefined : state.paidToDate,
  };
  return { rates, state, day, cell, live };
}

/** The same policy on another day, had it these fields. */
export function varied(
  { rates, state, day }: Insurance,
  fields: Partial<
    Pick<
      InsuranceState,
      'sumAssured' | 'premium' | 'paidToDate' | 'premiumMode' | 'termYears' | 'payingYears'
    >
  >,
  date = day.date,
): Insurance {
  return insuranceOn(rates, { ...state, ...fields }, { date, catalogue: day.catalogue });
}

export function extendedTermOf({ state }: Insurance): ExtendedTerm | undefined {
  if (state.status !== 'extended-term') return undefined;
  const { endsOn, pureEndowment } = state.extendedTerm;
  return { endsOn, pureEndowment: new Amount(pureEndowment) };
}

export function endDateOf({ state, live }: Insurance): CalendarDate {
  return state.status === 'extended-term' ? state.extendedTerm.endsOn : coverEnd(live);
}
