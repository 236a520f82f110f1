import { type CalendarDate, ageOn, completedYears } from '#actuarial';
import type { PolicyState, PolicyStatus, Product } from '#contracts';
import { InvariantError } from '#errors';

// A policy is stored and sent as one flat record, `PolicyState`, in which most fields are optional. Rules see it through
// these unions, in which a field exists only where it has a meaning. They are views of the record, so nothing is copied.

type Has<Field extends keyof PolicyState> = Required<Pick<PolicyState, Field>>;
type MayHave<Field extends keyof PolicyState> = Pick<PolicyState, Field>;

/** What is common to every kind of cover and every status. */
type Common = Has<
  | 'administration'
  | 'product'
  | 'currency'
  | 'issueDate'
  | 'insured'
  | 'issueAge'
  | 'sumAssured'
  | 'premium'
  | 'premiumMode'
> &
  MayHave<'owner' | 'beneficiary' | 'paidToDate' | 'suspense' | 'loan' | 'sale' | 'conversion' | 'billed'> &
  MayHave<'riders' | 'dividends' | 'waiver' | 'hospital' | 'livingNeedsPaid' | 'income'>;

/** A policy, by its status. */
export type Policy = Common &
  (
    | { status: 'in-force' | 'paid-up' }
    | ({ status: 'in-grace' } & MayHave<'graceEndsOn'>)
    | ({ status: 'extended-term' } & Has<'extendedTerm'>)
    | ({ status: 'annuity' } & Has<'annuity'>)
    | ({ status: 'lapsed' } & MayHave<'endedOn' | 'lapse'>)
    | ({
        status: 'surrendered' | 'died' | 'matured' | 'expired' | 'cancelled' | 'benefit-paid';
      } & MayHave<'endedOn'>)
  );

// Each kind of cover sees its own fields besides, and no other kind's.

export type InsuranceState = Policy &
  MayHave<
    'termYears' | 'payingYears' | 'rateClass' | 'channel' | 'substandard' | 'renewal' | 'renewalGuarantee'
  >;
export type AccountState = Policy & Has<'termYears'> & MayHave<'freeWithdrawn'>;
export type FixedAnnuityState = AccountState & Has<'deposit'>;
export type VariableAnnuityState = AccountState & Has<'units'> & MayHave<'guarantee'>;
export type AnnuityState = Extract<Policy, { status: 'annuity' }>;

/** The wire schema refuses a record that lacks what its status needs, so one that reaches the rules is Hoken's own doing. */
export function policyOf(record: PolicyState): Policy {
  const { status, extendedTerm, annuity } = record;
  if ((status === 'extended-term' && !extendedTerm) || (status === 'annuity' && !annuity))
    throw new InvariantError(`A policy is ${status}, and lacks the terms of that.`);
  return record as Policy;
}

/** Whether a record has a field that its kind of cover needs. One that another system published may not. */
export function has<Record extends object, Field extends keyof PolicyState>(
  record: Record,
  field: Field,
): record is Record & Has<Field> {
  return (record as Partial<PolicyState>)[field] !== undefined;
}

/** By the date of birth where there is one, and otherwise by the policy years that have passed. */
export function attainedAge(
  { issueAge, issueDate, insured }: Pick<Policy, 'issueAge' | 'issueDate' | 'insured'>,
  { ageBasis }: Product,
  date: CalendarDate,
): number {
  return insured.birthDate
    ? ageOn(insured.birthDate, date, ageBasis)
    : issueAge + completedYears(issueDate, date);
}

/** Grace changes nothing of the cover, so a policy in it counts as in force. */
export function statusOfCover({ status }: Pick<Policy, 'status'>): PolicyStatus {
  return status === 'in-grace' ? 'in-force' : status;
}
