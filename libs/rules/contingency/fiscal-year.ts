import { Amount, CURRENCIES, type CalendarMonth, type Currency, lastDayOf, monthAfter } from '#actuarial';
import type { ContingencyRules, ContingencyYearRequest, Valuation, WorkedContingencyYear } from '#contracts';
import { InputError, type Message, Refusal } from '#errors';
import { type RiskTally, hasRisks, totalRisks } from '../reserves/risk-measures.ts';
import { type CurrencyYear, balancesOf, measuresOf } from './balances.ts';
import { Entries } from './entries.ts';
import { contingencyJournal } from './journal.ts';

/** The run that stands for a month. */
export interface MeasuredMonth {
  run: Pick<Valuation, 'id' | 'status' | 'byCurrency'> & Required<Pick<Valuation, 'basis'>>;
  /** Absent where it was stored before they were measured, and has not been run again. */
  risks: Partial<Record<Currency, RiskTally>> | undefined;
  measuredBy?: string;
}

type Booked = Pick<WorkedContingencyYear, 'yearEnd' | 'byCurrency'>;

export interface FiscalYear {
  basis: string;
  rules: ContingencyRules;
  request: ContingencyYearRequest;
  /** The last year that was booked. */
  previous: Booked | undefined;
  /** Of `monthsToRead`. One with no run is absent. */
  months: Map<CalendarMonth, MeasuredMonth>;
}

/** The month that a year opens from, and then its own. It is short where the fiscal year's end has been moved. */
export function monthsToRead({
  rules,
  request: { yearEnd },
  previous,
}: Omit<FiscalYear, 'months'>): CalendarMonth[] {
  const endsYear = (month: CalendarMonth): boolean => Number(month.slice(5)) === rules.fiscalYearEnd;
  const opens = previous?.yearEnd ?? monthAfter(yearEnd, -12);
  const twelve = Array.from({ length: 12 }, (_, index) => monthAfter(opens, index + 1));
  const months = twelve.slice(0, twelve.findIndex(endsYear) + 1);
  const next = String(months.at(-1));
  if (!endsYear(yearEnd))
    throw new InputError({ code: 'not-fiscal-year-end', month: rules.fiscalYearEnd }, 'yearEnd');
  if (yearEnd !== next) throw new Refusal({ code: 'contingency-in-order', booked: opens, next });
  return [opens, ...months];
}

const rerun = (month: CalendarMonth, { run: { basis } }: MeasuredMonth): Message => ({
  code: 'run-without-measures',
  month,
  basis: basis.id,
  version: basis.version,
});

/** One currency's year, and what it lacks. */
function yearIn(
  currency: Currency,
  { request, previous, months }: FiscalYear,
  [opens = '', ...own]: CalendarMonth[],
): CurrencyYear & { lacks: Message[] } {
  const entries = new Entries(currency, request.byCurrency[currency]);
  const { opening, interestGain, guaranteeAdjustment } = entries.given;
  if (previous && opening)
    throw new InputError(
      { code: 'opening-already-booked', yearEnd: previous.yearEnd },
      entries.path('opening'),
    );
  const risksIn = (month: CalendarMonth): RiskTally | undefined => months.get(month)?.risks?.[currency];
  const booked = previous?.byCurrency.find((one) => one.currency === currency);
  const measures = {
    opening:
      booked?.measures.closing ??
      opening?.measures ??
      measuresOf(currency, previous ? undefined : risksIn(opens)),
    closing: measuresOf(currency, risksIn(request.yearEnd)),
  };
  const flows = totalRisks(own.flatMap((month) => risksIn(month) ?? []));

  const lacks: Message[] = [];
  const first = months.get(opens);
  if (!previous && !opening)
    lacks.push({ code: 'opening-balances-needed', field: entries.path('opening.balances') });
  if (!previous && !opening?.measures && !first?.risks)
    lacks.push(
      first
        ? rerun(opens, first)
        : { code: 'opening-measures-needed', month: opens, field: entries.path('opening.measures') },
    );
  if (interestGain === undefined)
    lacks.push({ code: 'interest-gain-needed', field: entries.path('interestGain') });
  if (guaranteeAdjustment === undefined) {
    const field = entries.path('guaranteeAdjustment');
    const hasGuarantees = flows.guaranteeReserves > 0 || Number(measures.opening.guaranteeReserves) > 0;
    const unmeasured = own.filter((month) => !months.get(month)?.risks);
    const unpriced = own.filter((month) => risksIn(month)?.unpricedClaims);
    if (hasGuarantees && unmeasured.length > 0)
      lacks.push({ code: 'guarantees-not-measured', months: unmeasured, field });
    if (unpriced.length > 0) lacks.push({ code: 'guarantee-claims-unpriced', months: unpriced, field });
  }
  const totals = months.get(request.yearEnd)?.run.byCurrency.find((one) => one.currency === currency);
  return {
    currency,
    entries,
    openingBalance: (reserve) =>
      new Amount(
        booked?.reserves.find((one) => one.reserve === reserve)?.closing ?? entries.opening(reserve),
      ),
    measures,
    flows,
    heldOnPolicies: new Amount(totals?.contingencyReserve ?? 0),
    lacks,
  };
}

/** Rolls each currency's reserves forward. A wrong entry is thrown, and whatever else keeps it from being booked is an obstacle. */
export function workFiscalYear(
  year: FiscalYear,
): Omit<WorkedContingencyYear, 'rulesVersion'> & { obstacles: Message[] } {
  const { basis, rules, request, previous, months } = year;
  const { yearEnd } = request;
  const read = monthsToRead(year);
  const factors = rules.factors.findLast(({ from }) => from <= lastDayOf(yearEnd));
  if (!factors) throw new Refusal({ code: 'contingency-factors-missing', date: lastDayOf(yearEnd) });
  const last = months.get(yearEnd);
  if (!last) throw new Refusal({ code: 'year-end-not-valued', month: yearEnd, basis });
  if (!last.risks) throw new Refusal(rerun(yearEnd, last));

  const bookedIn = (currency: Currency): Booked['byCurrency'][number] | undefined =>
    previous?.byCurrency.find((one) => one.currency === currency);
  const isHeld = (currency: Currency): boolean =>
    Number(bookedIn(currency)?.total ?? 0) > 0 ||
    Number(bookedIn(currency)?.heldOnPolicies ?? 0) > 0 ||
    read.slice(1).some((month) => hasRisks(months.get(month)?.risks?.[currency]));
  const years = CURRENCIES.filter((currency) => request.byCurrency[currency] ?? isHeld(currency)).map(
    (currency) => yearIn(currency, year, read),
  );
  const byCurrency = years.map((one) =>
    balancesOf(one, {
      ...factors,
      interestBands: factors.interestBandsByCurrency?.[one.currency] ?? factors.interestBands,
    }),
  );
  const unapproved: Message[] =
    last.run.status === 'approved'
      ? []
      : [{ code: 'year-end-not-approved', month: yearEnd, id: last.run.id }];
  return {
    basis: last.run.basis,
    firstMonth: String(read[1]),
    yearEnd,
    runs: read.slice(previous ? 1 : 0).flatMap((month) => {
      const one = months.get(month);
      return one?.risks ? { month, id: one.run.id, measuredBy: one.measuredBy } : [];
    }),
    entries: request.byCurrency,
    byCurrency,
    journal: byCurrency.flatMap((one) => contingencyJournal(one, bookedIn(one.currency)?.heldOnPolicies)),
    obstacles: [...unapproved, ...years.flatMap(({ lacks }) => lacks)],
  };
}
