import { paidToWhenCurrent } from '#actuarial';
import type { ExtractField, ExtractRow, Supplied } from '../model/extract-row.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import { ratedPremium } from './rated-premium.ts';

/** The fields that are just what Hoken would derive, and so may have been empty cells. */
function asDerived(policy: PolicyOnDate): Partial<Record<ExtractField, boolean>> {
  const { record, product } = policy;
  const { paidToDate, endedOn = policy.date } = record;
  const schedule = paidToDate === undefined ? undefined : policy.cover.billing?.schedule;
  const end = ['matured', 'expired'].includes(record.status) ? product.endOf(record, policy) : undefined;
  const hasRunOut = end?.as === record.status && end.date === record.endedOn;
  return {
    issueAge: record.insured.birthDate !== undefined,
    premium: ratedPremium(product, record).equals(record.premium),
    paidToDate: schedule && paidToWhenCurrent(schedule, endedOn) === paidToDate,
    status: hasRunOut,
    endedOn: hasRunOut,
    creditedRate:
      record.deposit &&
      record.deposit.rate === product.declaredRate?.(record, policy.on(record.deposit.asOf)),
  };
}

/**
 * Release 0.1.0 kept no record of what was supplied. A field counts as supplied if some extract of the policy had its
 * column, and it is not what Hoken would derive. `policy` is on the date of its latest extract.
 */
export function inferSupplied(policy: PolicyOnDate, hadColumn: (field: ExtractField) => boolean): Supplied {
  const { record, date: asAt } = policy;
  const { loan, deposit, units, guarantee, extendedTerm, annuity } = record;
  const { issueAge, premiumMode, premium, paidToDate, status, endedOn } = record;
  const stored: Partial<ExtractRow> = {
    ...{
      productVersion: record.product.version,
      issueAge,
      premiumMode,
      premium,
      paidToDate,
      status,
      endedOn,
    },
    ...{ extendedTermEndsOn: extendedTerm?.endsOn, pureEndowment: extendedTerm?.pureEndowment },
    ...{ annuityStartDate: annuity?.startDate, annuityPayment: annuity?.payment },
    ...{ loanPrincipal: loan?.principal, loanInterest: loan?.interest },
    ...{ accountValue: deposit?.balance, creditedRate: deposit?.rate },
    ...{ guaranteeFees: guarantee?.fees, highestValue: guarantee?.highestValue },
  };
  const derived = asDerived(policy);
  const fields = (Object.keys(stored) as ExtractField[]).filter(
    (field) => hadColumn(field) && !derived[field],
  );
  return {
    asAt,
    row: {
      ...Object.fromEntries(fields.map((field) => [field, stored[field]])),
      // The account value that may have bought them was not kept.
      units:
        units &&
        Object.entries(units)
          .map(([fund, held]) => `${fund}=${held}`)
          .join(' '),
    },
    since: {
      ...{ loanPrincipal: loan?.asOf, loanInterest: loan?.asOf },
      ...{ accountValue: deposit?.asOf, creditedRate: deposit?.asOf },
      ...{ guaranteeFees: guarantee?.asOf, highestValue: guarantee?.asOf },
    },
  };
}
