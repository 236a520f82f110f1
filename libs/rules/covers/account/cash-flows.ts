import {
  type AnnuityForm,
  type Curve,
  type Stream,
  addAnnuity,
  annuityFactor,
  at,
  commutedByMonth,
  monthsBegun,
  policyTime,
  stream,
  yearOf,
} from '#actuarial';
import type { CoverFlows, Outlook } from '../../model/cash-flows.ts';
import { attainedAge } from '../../model/state.ts';
import { type AnnuityAccount, termEndOf } from './account.ts';

/** An account at the start of each month to come, and at the end of its term. */
export interface AccountByMonth {
  fund: Curve;
  cashValue: Curve;
  /** The least that a death pays. */
  deathFloor: Curve;
  maturityFloor: number;
  /** The least payment of the annuity that it buys. */
  leastPayment: (form: AnnuityForm) => number;
}

/** The months that have begun, those that are left of the term, and the time until the first of these begins. */
export type MonthsOfTerm = Record<'elapsedMonths' | 'months' | 'yearsToStart', number>;

/** Pays the fund out at the end of the term, or the annuity that it buys. Returns the month at which that is over. */
function addEnd(
  streams: Stream[],
  account: AnnuityAccount,
  values: AccountByMonth,
  { shared }: Outlook,
): number {
  const { terms, state } = account;
  const months = values.fund.length - 1;
  const fund = Math.max(at(values.fund, months), values.maturityFloor);
  const option = account.annuityOption?.();
  if (!option) {
    streams.push(stream('maturities', 'inForce', fund, months, months + 1));
    return months;
  }
  const { form, basis } = option;
  const { commuted, costByAge } = shared.of('annuity', option, () => ({
    commuted: commutedByMonth(form, basis),
    costByAge: [] as number[],
  }));
  const age = attainedAge(state, terms, termEndOf(state));
  const cost = (costByAge[age] ??= annuityFactor(form, basis, age));
  const payment = Math.max(fund / cost, values.leastPayment(form));
  return addAnnuity(streams, { form, payment, paymentsMade: 0, monthsGone: -months, commuted });
}

export function accountFlows(
  account: AnnuityAccount,
  outlook: Outlook,
  byMonth: (term: MonthsOfTerm) => AccountByMonth,
): CoverFlows {
  const { terms, state } = account;
  const elapsedMonths = monthsBegun(state.issueDate, outlook.date);
  const months = 12 * state.termYears - elapsedMonths;
  const values = byMonth({
    elapsedMonths,
    months,
    yearsToStart: elapsedMonths / 12 - policyTime(state.issueDate, outlook.date),
  });
  const { fund, cashValue, deathFloor } = values;
  const death = (terms.deathBenefit === 'cash-value' ? cashValue : fund).map((value, month) =>
    Math.max(value, at(deathFloor, month)),
  );
  const streams = [
    stream('inForce', 'inForce', 1, 0, months),
    stream('deathClaims', 'dying', 1, 0, months, death),
    stream('surrenders', 'lapsing', 1, 0, months, cashValue),
  ];
  return {
    life: {
      sex: state.insured.sex,
      startAge: state.issueAge,
      startYear: yearOf(state.issueDate),
      monthsBegun: elapsedMonths,
      rating: 1,
    },
    months: addEnd(streams, account, values, outlook),
    lapseMonths: months,
    streams,
    fund: fund.subarray(0, months),
    renews: false,
  };
}
