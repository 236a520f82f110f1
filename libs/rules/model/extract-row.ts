import {
  type CalendarDate,
  type Currency,
  type PremiumMode,
  exactAmount,
  formatAmount,
  later,
} from '#actuarial';
import { type DividendOption, type PolicyStatus, type Sex, amount, validate } from '#contracts';
import { InputError, type Message } from '#errors';
import type { MarketView } from '../market/market.ts';

type Text = 'currency' | 'insuredName' | 'owner' | 'beneficiary' | 'rateClass' | 'channel' | 'units' | 'fund';
type Dates =
  | 'birthDate'
  | 'paidToDate'
  | 'renewedOn'
  | 'extendedTermEndsOn'
  | 'annuityStartDate'
  | 'endedOn'
  | 'waiverFrom'
  | 'dividendsAsOf';
export type SubstandardField = 'extraPerThousand' | 'mortalityRating' | 'reducedBenefit';
type Terms = 'termYears' | 'termToAge' | 'payingYears' | 'payingToAge';
type Numbers =
  | Terms
  | 'productVersion'
  | 'issueAge'
  | 'creditedRate'
  | 'indexRate'
  | 'minimumValueRate'
  | 'loanRate'
  | 'dividendRate'
  | 'hospitalDaysPaid';
type AmountField =
  | 'premium'
  | 'suspense'
  | 'loanPrincipal'
  | 'loanInterest'
  | 'pureEndowment'
  | 'accountValue'
  | 'minimumValue'
  | 'annuityPayment'
  | 'guaranteeFees'
  | 'highestValue'
  | 'totalPremium'
  | 'dividendsAccumulated'
  | 'dividendsHeld'
  | 'paidUpAdditions'
  | 'livingNeedsPaid';

/** What one row of another system's extract says of a policy. It has been read, and not yet checked. */
export interface ExtractRow extends Partial<
  Record<Text | SubstandardField | Dates | AmountField, string> & Record<Numbers, number>
> {
  policyNumber: string;
  product: string;
  issueDate: CalendarDate;
  sex: Sex;
  sumAssured: string;
  premiumMode?: PremiumMode;
  renewalGuarantee?: 'yes' | 'no';
  status?: PolicyStatus;
  dividendOption?: DividendOption;
}

export type ExtractField = keyof ExtractRow;

/** What a further row, or a group of columns, says of a rider. Its `issueDate` is the day on which its cover began. */
export interface RiderRow {
  id?: string | undefined;
  row: Partial<ExtractRow> & Pick<ExtractRow, 'product' | 'sumAssured'>;
  /** Whether the file has anything to say about a field of this rider. */
  gives: (field: ExtractField) => boolean;
}

/**
 * What extracts have supplied for a policy, where the policy itself cannot show that: because Hoken would otherwise
 * derive the field, or keeps it only in some statuses. Whatever is not here is derived again from each extract.
 */
export interface Supplied {
  /** The date of the latest extract. */
  asAt: CalendarDate;
  row: Partial<ExtractRow>;
  /** The dates of the fields that an earlier extract supplied. */
  since?: Partial<Record<ExtractField, CalendarDate>>;
  /** Fields that are out of use, with the terms that they were supplied for. They apply again if those come back. */
  setAside?: Partial<Record<ExtractField, string>>;
  /** The version that takes the place of each product version that the policy has been moved off, by `id version`. */
  moved?: Record<string, number>;
  /** The same for each rider, by its id. */
  riders?: Record<string, Supplied>;
}

/** A row, with what earlier extracts supplied in place of the columns that it lacks. */
export interface RowReading {
  row: Partial<ExtractRow>;
  currency: Currency;
  supplied: Supplied;
  /** When a file is first read: the row as it gives it, and a market in which to check it without resting on the figures. */
  evidence?: { row: Partial<ExtractRow>; market: MarketView };
}

/** The latest day that any of these fields describes. */
export function dateOf({ asAt, row, since }: Supplied, ...fields: ExtractField[]): CalendarDate {
  const dates = fields.flatMap((field) => (row[field] === undefined ? [] : (since?.[field] ?? asAt)));
  return dates.length === 0 ? asAt : dates.reduce(later);
}

/** The days whose unit prices a row's account may need. */
export function daysPriced(supplied: Supplied): CalendarDate[] {
  return (['accountValue', 'guaranteeFees', 'highestValue'] as const).map((field) => dateOf(supplied, field));
}

/** An amount of the row, checked and in the form that is stored. */
export function amountIn({ row, currency }: RowReading, field: AmountField): string | undefined {
  if (row[field] === undefined) return undefined;
  return formatAmount(exactAmount(validate(amount, row[field], field), currency, field), currency);
}

export function needed<Value>(value: Value | undefined, field: keyof ExtractRow, message: Message): Value {
  if (value === undefined) throw new InputError(message, field);
  return value;
}
