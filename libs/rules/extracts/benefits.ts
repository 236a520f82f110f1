import { type CalendarDate, addYears, completedYears, later, paidToWhenCurrent } from '#actuarial';
import { type PolicyState, count, interestRate, isInForce, validate } from '#contracts';
import { InputError, orInputError } from '#errors';
import { hospitalTerms } from '../lifecycle/hospital.ts';
import { withRider } from '../model/cover-records.ts';
import type { CatalogueView } from '../model/cover.ts';
import { declaredLoanRate, insuranceTerms, scaleOn } from '../model/declarations.ts';
import { type RowReading, type Supplied, amountIn, dateOf } from '../model/extract-row.ts';
import { PolicyOnDate } from '../policy/policy-on-date.ts';
import { ofRider } from './riders.ts';

export const anniversaryBy = (issueDate: CalendarDate, date: CalendarDate): CalendarDate =>
  date <= issueDate ? issueDate : addYears(issueDate, completedYears(issueDate, date));

const unlessZero = (amount: string | undefined): string | undefined =>
  Number(amount) > 0 ? amount : undefined;

function dayIn(
  { row, supplied: { asAt } }: RowReading,
  field: 'waiverFrom' | 'dividendsAsOf',
  { issueDate }: PolicyState,
): CalendarDate | undefined {
  const date = row[field];
  if (date !== undefined && (date < issueDate || date > asAt))
    throw new InputError({ code: 'day-outside-policy', date, issueDate, asAt }, field);
  return date;
}

/** Only a product whose rate is declared from time to time lets a loan bear its own. */
function loanIn(
  { record: { loan, issueDate }, product, catalogue }: PolicyOnDate,
  { row }: RowReading,
): PolicyState['loan'] {
  if (!loan || !product.loans?.declared) return loan;
  const rate = row.loanRate
    ? validate(interestRate, row.loanRate, 'loanRate')
    : declaredLoanRate(catalogue, product, anniversaryBy(issueDate, loan.asOf));
  return { ...loan, rate };
}

function dividendsIn(policy: PolicyOnDate, reading: RowReading): PolicyState['dividends'] {
  const { record, catalogue, product } = policy;
  const { row, supplied } = reading;
  const [balance, held, additions] = (
    ['dividendsAccumulated', 'dividendsHeld', 'paidUpAdditions'] as const
  ).map((field) => unlessZero(amountIn(reading, field)));
  if (!(balance ?? held ?? additions ?? row.dividendOption)) return undefined;
  if (!isInForce(record.status) && record.status !== 'lapsed') return undefined;
  const leading = policy.covers.find(({ alone }) => insuranceTerms(alone.product).dividends)?.alone.product;
  // Back offices fill in an option for every policy, whether or not it shares in profits.
  const option = leading && row.dividendOption;
  const { id } = product.ref;
  if (!product.isRated && (balance ?? held ?? additions))
    throw new InputError({ code: 'dividends-offered', id }, 'dividendsAccumulated');
  const takesAdditions =
    record.status !== 'extended-term' && product.isRated && !policy.cover.maturityBenefit().isZero();
  if (additions && !takesAdditions)
    throw new InputError({ code: 'dividends-offered.additions', id }, 'paidUpAdditions');

  const asOf = dayIn(reading, 'dividendsAsOf', record) ?? dateOf(supplied, 'dividendsAccumulated');
  const declared = (): number | undefined => {
    const scale =
      leading &&
      orInputError(() => scaleOn(catalogue, leading, anniversaryBy(record.issueDate, supplied.asAt)));
    return scale instanceof InputError ? undefined : scale?.accumulationRate;
  };
  const accumulated =
    balance === undefined
      ? undefined
      : {
          balance,
          asOf,
          rate: validate(interestRate.optional(), row.dividendRate, 'dividendRate') ?? declared(),
        };
  return (accumulated ?? held ?? additions ?? option) ? { option, accumulated, held, additions } : undefined;
}

/** Days on the main cover's row are those of the policy's one medical cover, if the main cover is not that. */
function hospitalIn(policy: PolicyOnDate, supplied: Supplied): Pick<PolicyState, 'hospital' | 'riders'> {
  const { record, product, catalogue } = policy;
  const daysIn = (given: Supplied | undefined): number =>
    validate(count, given?.row.hospitalDaysPaid ?? 0, 'hospitalDaysPaid');
  const notMedical = (id: string): InputError =>
    new InputError({ code: 'days-without-medical-cover', id }, 'hospitalDaysPaid');
  const days = daysIn(supplied);
  const riders = record.riders?.map((rider) =>
    ofRider(rider.id, undefined, () => {
      const daysPaid = daysIn(supplied.riders?.[rider.id]);
      if (hospitalTerms(catalogue.product(rider.product)))
        return daysPaid > 0 ? { ...rider, hospital: { daysPaid } } : rider;
      if (daysPaid > 0 && daysPaid !== days) throw notMedical(rider.product.id);
      return rider;
    }),
  );
  if (days === 0) return { riders };
  if (hospitalTerms(product)) return { riders, hospital: { daysPaid: days } };
  const medical = riders?.filter((rider) => hospitalTerms(catalogue.product(rider.product))) ?? [];
  if (medical.some(({ hospital }) => hospital)) return { riders };
  const [only, another] = medical.length > 1 ? medical.filter(({ endedAs }) => !endedAs) : medical;
  if (!only || another) throw notMedical(product.ref.id);
  return { riders: withRider({ ...record, riders }, only.id, { hospital: { daysPaid: days } }) };
}

/** Many systems stop the paid-to date when a waiver begins. Once the owner owes nothing, the insurer has paid the rest. */
function paidToOnWaiver(policy: PolicyOnDate, from: CalendarDate | undefined): CalendarDate | undefined {
  const { status, paidToDate, issueDate } = policy.record;
  if (!from || !paidToDate || paidToDate <= from || status !== 'in-force') return paidToDate;
  const { billing } = policy.with({ paidToDate: issueDate });
  return later(paidToDate, (billing && paidToWhenCurrent(billing.schedule, policy.date)) ?? paidToDate);
}

const FIELDS = [
  'dividendOption',
  'dividendsAccumulated',
  'dividendsHeld',
  'paidUpAdditions',
  'waiverFrom',
  'hospitalDaysPaid',
  'livingNeedsPaid',
] as const;

/** What extracts have supplied of dividends, living claims and a loan's rate. Absent for the many policies that have none. */
export function benefitsIn(
  record: PolicyState,
  supplied: Supplied,
  catalogue: CatalogueView,
): Partial<PolicyState> | undefined {
  const { row, asAt } = supplied;
  if (!record.loan && !record.riders && FIELDS.every((field) => row[field] === undefined)) return undefined;
  const policy = new PolicyOnDate(record, asAt, catalogue);
  const reading = { row, supplied, currency: record.currency };
  const from = dayIn(reading, 'waiverFrom', record);
  return {
    loan: loanIn(policy, reading),
    dividends: dividendsIn(policy, reading),
    // It has no more to pay where there are no more premiums.
    waiver: from === undefined || record.paidToDate === undefined ? undefined : { from },
    paidToDate: paidToOnWaiver(policy, from),
    livingNeedsPaid: unlessZero(amountIn(reading, 'livingNeedsPaid')),
    ...hospitalIn(policy, supplied),
  };
}
