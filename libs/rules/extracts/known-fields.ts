import { Amount, addYears } from '#actuarial';
import type { ExtractRow, RowReading } from '../model/extract-row.ts';

/** A later extract may have fewer columns. What it is silent on stays as it was. */
export function withKnownFields(
  row: ExtractRow,
  { known, gives }: Pick<RowReading, 'known' | 'gives'>,
): ExtractRow {
  if (!known) return row;
  const {
    insured,
    owner,
    beneficiary,
    issueAge,
    termYears,
    payingYears,
    premiumMode,
    status,
    endedOn,
    suspense,
  } = known;
  const samePrice =
    known.product.id === row.product &&
    new Amount(known.sumAssured).eq(row.sumAssured) &&
    (row.premiumMode ?? premiumMode) === premiumMode;
  const kept: Partial<ExtractRow> = {
    ...{
      insuredName: insured.name,
      birthDate: insured.birthDate,
      owner,
      beneficiary,
      termYears,
      payingYears,
      premiumMode,
      suspense,
    },
    ...{
      rateClass: known.rateClass,
      channel: known.channel,
      renewalGuarantee: known.renewalGuarantee ? ('yes' as const) : undefined,
    },
    ...(!gives('birthDate') && { issueAge }),
    ...(status !== 'in-force' && status !== 'in-grace' && !gives('status') && { status, endedOn }),
    ...(samePrice && !gives('renewedOn') && { premium: known.premium }),
    ...(known.renewal && { renewedOn: addYears(known.issueDate, known.renewal.afterYears) }),
    ...{ extendedTermEndsOn: known.extendedTerm?.endsOn, pureEndowment: known.extendedTerm?.pureEndowment },
    ...{
      annuityStartDate: known.annuity?.startDate,
      annuityPayment: known.annuity?.payment,
      creditedRate: known.deposit?.rate,
    },
  };
  const silent = Object.entries(kept).filter(([field]) => !gives(field as keyof ExtractRow));
  const version = known.product.id === row.product && !row.renewedOn ? known.product.version : undefined;
  return { ...row, ...Object.fromEntries(silent), productVersion: row.productVersion ?? version };
}
