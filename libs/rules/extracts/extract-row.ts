import type { CalendarDate, PremiumMode } from '#actuarial';
import { type PolicyState, type PolicyStatus, type Sex, identifier } from '#contracts';
import { type Need, needOfProduct } from '../catalogue/needs.ts';
import type { CatalogueView } from '../catalogue/view.ts';

type Text = 'currency' | 'insuredName' | 'owner' | 'beneficiary' | 'rateClass' | 'channel' | 'units' | 'fund';
type Dates = 'birthDate' | 'paidToDate' | 'renewedOn' | 'extendedTermEndsOn' | 'annuityStartDate' | 'endedOn';
type Numbers = 'productVersion' | 'issueAge' | 'termYears' | 'payingYears' | 'creditedRate';
export type AmountField =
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

export interface RowContext {
  catalogue: CatalogueView;
  asAt: CalendarDate;
  currencyMarks: string[];
  /** What an earlier extract said of this policy. */
  known: PolicyState | undefined;
  /** Whether the file, or its mapping, has anything to say about a field. */
  gives: (field: keyof ExtractRow) => boolean;
}

/** For `policyFromRow`. A product that is no identifier is refused before the catalogue is asked. */
export function needsOfRows(rows: ExtractRow[], asAt: CalendarDate): Need[] {
  return [...new Set(rows.map(({ product }) => product))]
    .filter((id) => identifier.safeParse(id).success)
    .map((id) => needOfProduct(id, asAt));
}
