import { type CalendarDate, type Currency, type PremiumMode, exactAmount, formatAmount } from '#actuarial';
import { type PolicyState, type PolicyStatus, type Sex, amount, validate } from '#contracts';
import { InputError, type Message } from '#errors';

type Text = 'currency' | 'insuredName' | 'owner' | 'beneficiary' | 'rateClass' | 'channel' | 'units' | 'fund';
type Dates = 'birthDate' | 'paidToDate' | 'renewedOn' | 'extendedTermEndsOn' | 'annuityStartDate' | 'endedOn';
type Numbers = 'productVersion' | 'issueAge' | 'termYears' | 'payingYears' | 'creditedRate';
type AmountField =
  | 'premium'
  | 'suspense'
  | 'loanPrincipal'
  | 'loanInterest'
  | 'pureEndowment'
  | 'accountValue'
  | 'annuityPayment'
  | 'guaranteeFees'
  | 'highestValue';

/** What one row of another system's extract says of a policy. It has been read, and not yet checked. */
export interface ExtractRow extends Partial<
  Record<Text | Dates | AmountField, string> & Record<Numbers, number>
> {
  policyNumber: string;
  product: string;
  issueDate: CalendarDate;
  sex: Sex;
  sumAssured: string;
  premiumMode?: PremiumMode;
  renewalGuarantee?: 'yes' | 'no';
  status?: PolicyStatus;
}

/** A row, with what is known around it. */
export interface RowReading {
  row: ExtractRow;
  currency: Currency;
  /** What an earlier extract said of this policy. */
  known: PolicyState | undefined;
  /** Whether the file, or its mapping, has anything to say about a field. */
  gives: (field: keyof ExtractRow) => boolean;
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
