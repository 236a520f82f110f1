import { Amount, type CalendarDate, addYears, earlier, sumOf } from '#actuarial';
import { ADDITIONS, MAIN_COVER, type PolicyState, type Rider } from '#contracts';
import { merged } from './merged.ts';

// Each cover of a policy can be written as a policy of its own. So every rule for one cover serves them all, and a
// policy's figures are the sums of its covers'.

export interface CoverRecord {
  id: string;
  record: PolicyState;
}

export const hasSeveralCovers = ({ riders, dividends }: PolicyState): boolean =>
  riders !== undefined || dividends?.additions !== undefined;

/** The policy has one paid-to date, which runs on past the last premium of a cover that finishes paying first. */
function paidToOf(
  { issueDate, paidToDate }: PolicyState,
  afterYears: number,
  { termYears, payingYears = termYears }: Pick<Rider, 'termYears' | 'payingYears'>,
): CalendarDate | undefined {
  return paidToDate === undefined || payingYears === undefined
    ? paidToDate
    : earlier(paidToDate, addYears(issueDate, afterYears + payingYears));
}

export function mainRecord(policy: PolicyState): PolicyState {
  const paidToDate = policy.riders
    ? paidToOf(policy, policy.renewal?.afterYears ?? 0, policy)
    : policy.paidToDate;
  return merged(policy, { riders: undefined, dividends: undefined, paidToDate });
}

/** It keeps the policy's anniversaries, so one that began later is written as a term that was renewed then. */
export function riderRecord(policy: PolicyState, rider: Rider): PolicyState {
  const { afterYears = 0, previousPremium = '0', addedOn } = rider;
  const { status } = policy;
  return {
    status: rider.endedAs ?? (status === 'extended-term' || status === 'annuity' ? 'paid-up' : status),
    administration: policy.administration,
    product: rider.product,
    currency: policy.currency,
    issueDate: policy.issueDate,
    insured: policy.insured,
    issueAge: policy.issueAge,
    sumAssured: rider.sumAssured,
    termYears: rider.termYears,
    payingYears: rider.payingYears,
    premiumMode: policy.premiumMode,
    rateClass: rider.rateClass,
    channel: rider.channel,
    substandard: rider.substandard,
    renewalGuarantee: rider.renewalGuarantee,
    premium: rider.premium,
    paidToDate: paidToOf(policy, afterYears, rider),
    renewal: afterYears > 0 ? { afterYears, previousPremium } : undefined,
    // The years of a reduced benefit count from the day that a conversion names.
    conversion:
      addedOn && rider.substandard?.reducedBenefit
        ? { originalIssueDate: addedOn, withheld: '0' }
        : undefined,
    waiver: policy.waiver,
    hospital: rider.hospital,
  };
}

/** Paid-up cover of the main plan. */
export function additionsRecord(policy: PolicyState, sumAssured: string): PolicyState {
  const { status } = policy;
  return {
    ...mainRecord(policy),
    status: status === 'in-force' || status === 'in-grace' || status === 'extended-term' ? 'paid-up' : status,
    sumAssured,
    premium: '0',
    paidToDate: undefined,
    conversion: undefined,
    substandard: policy.substandard && { rating: policy.substandard.rating },
    waiver: undefined,
  };
}

/** The main cover first. Riders that have ended are among them. */
export function coverRecords(policy: PolicyState): CoverRecord[] {
  const records = [{ id: MAIN_COVER, record: mainRecord(policy) }];
  for (const rider of policy.riders ?? []) records.push({ id: rider.id, record: riderRecord(policy, rider) });
  const additions = policy.dividends?.additions;
  if (additions !== undefined) records.push({ id: ADDITIONS, record: additionsRecord(policy, additions) });
  return records;
}

/** The premiums of the main cover and of the riders that have not ended. */
export function totalPremium({ premium, riders = [] }: PolicyState): Amount {
  return sumOf(
    [premium, ...riders.flatMap((rider) => (rider.endedAs ? [] : rider.premium))].map(
      (one) => new Amount(one),
    ),
  );
}

/** The riders, with these fields set on one of them. */
export function withRider({ riders = [] }: PolicyState, id: string, fields: Partial<Rider>): Rider[] {
  return riders.map((rider) => (rider.id === id ? { ...rider, ...fields } : rider));
}

/** The change to a policy that sets fields on some of its covers. */
export function coversChanged(
  policy: PolicyState,
  changes: [id: string, fields: Partial<Rider & PolicyState>][],
): Partial<PolicyState> {
  return changes.reduce<Partial<PolicyState>>(
    (change, [id, fields]) =>
      id === MAIN_COVER
        ? { ...change, ...fields }
        : { ...change, riders: withRider({ ...policy, ...change }, id, fields) },
    {},
  );
}
