import { type CalendarDate, addYears, completedYears } from '#actuarial';
import { type PolicyState, isInForce } from '#contracts';
import { type ExtractField, type ExtractRow, type Supplied, dateOf } from '../model/extract-row.ts';
import { substandardColumns } from './substandard.ts';

/** What earlier extracts made of a policy. */
export interface Extracted {
  policy: PolicyState;
  supplied: Supplied;
}

export interface KnownContext {
  asAt: CalendarDate;
  known: Extracted | undefined;
  /** Whether the file, or its mapping, has anything to say about a field. */
  gives: (field: ExtractField) => boolean;
}

type Fields = Partial<ExtractRow>;

const BALANCES: ExtractField[] = [
  'loanPrincipal',
  'loanInterest',
  'accountValue',
  'minimumValue',
  'units',
  'guaranteeFees',
  'highestValue',
  'dividendsAccumulated',
  'dividendsHeld',
];

/** The fields that `Supplied` records. */
const RECORDED: ExtractField[] = [
  ...(['productVersion', 'issueAge', 'premiumMode', 'premium', 'paidToDate', 'status', 'endedOn'] as const),
  ...(['extendedTermEndsOn', 'pureEndowment', 'annuityStartDate', 'annuityPayment'] as const),
  ...(['termToAge', 'payingToAge', 'creditedRate', 'indexRate', 'minimumValueRate', 'fund'] as const),
  ...(['loanRate', 'dividendOption', 'dividendRate', 'dividendsAsOf', 'paidUpAdditions'] as const),
  ...(['waiverFrom', 'hospitalDaysPaid', 'livingNeedsPaid'] as const),
  ...BALANCES,
];

const IS_RECORDED = new Set(RECORDED);

/** The other fields, which a policy holds just as they were supplied. */
export function termsAsSupplied(policy: PolicyState): Omit<ExtractRow, 'policyNumber'> {
  const { issueDate, insured, renewal } = policy;
  return {
    product: policy.product.id,
    issueDate,
    sex: insured.sex,
    sumAssured: policy.sumAssured,
    insuredName: insured.name,
    birthDate: insured.birthDate,
    owner: policy.owner,
    beneficiary: policy.beneficiary,
    termYears: policy.termYears,
    payingYears: policy.payingYears,
    rateClass: policy.rateClass,
    channel: policy.channel,
    ...substandardColumns(policy.substandard),
    renewalGuarantee: policy.renewalGuarantee ? 'yes' : undefined,
    renewedOn: renewal && addYears(issueDate, renewal.afterYears),
    suspense: policy.suspense,
  };
}

const termOf = ({ product, issueDate, renewedOn }: Fields): string =>
  [product, renewedOn === issueDate ? undefined : renewedOn].join(' ');

/** What a field was supplied for. A renewal brings another version, and a reduction or a new mode another premium. */
const SUPPLIED_FOR = {
  productVersion: termOf,
  premium: (row: Fields) => [termOf(row), Number(row.sumAssured), row.premiumMode ?? 'single'].join(' '),
};

function assign(to: Fields, field: ExtractField, from: Fields): void {
  (to as Record<string, unknown>)[field] = from[field];
}

/** Whether a new row, or the time that has passed, has put an end to what an earlier extract supplied. */
function isOutdated(
  field: ExtractField,
  given: ExtractRow,
  earlier: Supplied,
  { asAt, gives }: KnownContext,
): boolean {
  const suppliedOn = dateOf(earlier, field);
  if (suppliedOn < given.issueDate && BALANCES.includes(field)) return true;
  const isOfOtherDay = suppliedOn !== asAt;
  const { status } = earlier.row;
  const hasNewStatus = gives('status') && given.status !== status;
  if (field === 'status') return status === 'in-force' || (status === 'in-grace' && isOfOtherDay);
  if (field === 'endedOn') return hasNewStatus;
  if (field === 'paidToDate') return isOfOtherDay && (hasNewStatus || isInForce(status ?? 'in-force'));
  if (field === 'loanInterest') return isOfOtherDay && gives('loanPrincipal');
  if (field === 'dividendsAsOf') return isOfOtherDay && gives('dividendsAccumulated');
  if (field === 'loanRate' || field === 'dividendRate')
    return (
      gives(field === 'loanRate' ? 'loanPrincipal' : 'dividendsAccumulated') &&
      suppliedOn >= given.issueDate &&
      asAt > suppliedOn &&
      completedYears(given.issueDate, suppliedOn) < completedYears(given.issueDate, asAt)
    );
  if (field === 'units') return given.accountValue !== undefined;
  return field === 'accountValue' && given.units !== undefined;
}

function suppliedAfter(given: ExtractRow, context: KnownContext): Supplied {
  const { asAt, gives } = context;
  const earlier = context.known?.supplied;
  const supplied: Supplied = { asAt, row: {}, moved: earlier?.moved };
  // With nothing earlier, only the few fields that the row has need looking at.
  const fields = earlier
    ? RECORDED
    : (Object.keys(given) as ExtractField[]).filter((field) => IS_RECORDED.has(field));
  for (const field of fields) {
    if (given[field] !== undefined) assign(supplied.row, field, given);
    else if (
      earlier?.row[field] !== undefined &&
      !gives(field) &&
      !isOutdated(field, given, earlier, context)
    ) {
      assign(supplied.row, field, earlier.row);
      // Interest is given as at the extract's date, so its principal is too.
      const date = field === 'loanPrincipal' && gives('loanInterest') ? asAt : dateOf(earlier, field);
      if (date !== asAt) (supplied.since ??= {})[field] = date;
    }
  }
  return supplied;
}

/** A later extract may have fewer columns. What was supplied for those stays, and what Hoken derived is left to derive again. */
export function withKnownFields(
  given: ExtractRow,
  context: KnownContext,
): { row: ExtractRow; supplied: Supplied } {
  const { known, gives, asAt } = context;
  const supplied = suppliedAfter(given, context);
  if (!known) return { row: given, supplied };

  const before: Fields = termsAsSupplied(known.policy);
  const row = Object.assign({}, given, supplied.row);
  for (const field of Object.keys(before) as ExtractField[]) if (!gives(field)) assign(row, field, before);
  if (row.birthDate !== undefined && !gives('issueAge')) row.issueAge = undefined;

  before.premiumMode = known.policy.premiumMode;
  for (const field of ['productVersion', 'premium'] as const) {
    if (gives(field) || row[field] === undefined) continue;
    // Other terms on the day that the premium describes are a correction, and no change to the policy.
    if (field === 'premium' && dateOf(supplied, field) === asAt) continue;
    const terms = known.supplied.setAside?.[field] ?? SUPPLIED_FOR[field](before);
    if (terms === SUPPLIED_FOR[field](row)) continue;
    (supplied.setAside ??= {})[field] = terms;
    row[field] = undefined;
  }

  // The version on sale is chosen again only if the product or the day of sale has changed, or a supplied one is withdrawn.
  const isWithdrawn = gives('productVersion') && known.supplied.row.productVersion !== undefined;
  const isSameSale =
    row.product === before.product &&
    (row.renewedOn ?? row.issueDate) === (before.renewedOn ?? before.issueDate);
  if (isSameSale && !isWithdrawn) row.productVersion ??= known.policy.product.version;
  return { row, supplied };
}
