import { type CalendarDate, ZERO, addYears, completedYears, formatAmount } from '#actuarial';
import { type Loan, type PolicyState, isInForce, issueRequest, validate } from '#contracts';
import { InputError } from '#errors';
import { readAnnuity } from '../covers/annuity-in-payment/extract.ts';
import { newPolicy } from '../lifecycle/issue.ts';
import type { CatalogueView, Day, RatedProduct } from '../model/cover.ts';
import { type ExtractRow, type RowReading, amountIn } from '../model/extract-row.ts';
import { contractOf } from '../policy/proposals.ts';
import { checkCurrency } from './currency.ts';
import { withKnownFields } from './known-fields.ts';

export interface RowContext extends Pick<RowReading, 'known' | 'gives'> {
  catalogue: CatalogueView;
  asAt: CalendarDate;
  currencyMarks: string[];
}

function renewalOf({ issueDate, renewedOn }: ExtractRow, asAt: CalendarDate): PolicyState['renewal'] {
  if (renewedOn === undefined || renewedOn === issueDate) return undefined;
  const afterYears = completedYears(issueDate, renewedOn);
  if (afterYears < 1 || addYears(issueDate, afterYears) !== renewedOn || renewedOn > asAt) {
    throw new InputError({ code: 'not-an-anniversary', renewedOn, asAt }, 'renewedOn');
  }
  return { afterYears, previousPremium: '0' };
}

/** A row with no status has ended if its cover has run out. One that says otherwise is not second-guessed. */
function ending(
  product: RatedProduct,
  record: PolicyState,
  day: Day,
  { status, endedOn }: ExtractRow,
): Partial<PolicyState> | undefined {
  const { issueDate } = record;
  const hasEnded = status !== undefined && !isInForce(status);
  if (endedOn !== undefined && (!hasEnded || endedOn > day.date || endedOn < issueDate))
    throw new InputError({ code: 'end-date-misplaced', issueDate, asAt: day.date }, 'endedOn');
  if (hasEnded) return { status, endedOn };
  if (status === 'annuity') return undefined;
  const end = product.endOf(record, day);
  if (end.date > day.date) return undefined;
  if (status !== undefined || end.as === undefined)
    throw new InputError({ code: 'cover-ran-out', endDate: end.date }, 'status');
  return { status: end.as, endedOn: end.date };
}

function loanIn(
  product: RatedProduct,
  { status }: PolicyState,
  asAt: CalendarDate,
  reading: RowReading,
): Loan | undefined {
  const { known, gives, currency } = reading;
  if (!gives('loanPrincipal') && !gives('loanInterest')) return known?.loan;
  const none = formatAmount(ZERO, currency);
  const principal =
    (gives('loanPrincipal') ? amountIn(reading, 'loanPrincipal') : known?.loan?.principal) ?? none;
  const interest = amountIn(reading, 'loanInterest') ?? none;
  if (principal === none && interest === none) return undefined;
  if (status === 'extended-term' || !product.loans)
    throw new InputError({ code: 'row-loan-without-rate', id: product.ref.id }, 'loanPrincipal');
  return { principal, interest, asOf: asAt };
}

/** The policy's standing and balances on the day, given the terms that it was issued with. */
function asItStands(product: RatedProduct, issued: PolicyState, day: Day, reading: RowReading): PolicyState {
  const record = {
    ...issued,
    ...product.readCover(issued, day, reading),
    ...(reading.row.status === 'annuity' && readAnnuity(product, issued, day, reading)),
  };
  const ended = ending(product, record, day, reading.row);
  const balances = {
    ...((!ended || ended.status === 'lapsed') && { loan: loanIn(product, record, day.date, reading) }),
    ...(!ended && record.status !== 'annuity' && product.readBalances(record, day, reading)),
  };
  const suspense = amountIn(reading, 'suspense');
  return { ...record, ...ended, ...balances, suspense: Number(suspense) > 0 ? suspense : undefined };
}

/** The policy that a row of an extract describes. What the row leaves out follows from its product. */
export function policyFromRow(given: ExtractRow, context: RowContext): PolicyState {
  const { catalogue, asAt } = context;
  const row = withKnownFields(given, context);
  const {
    policyNumber,
    productVersion,
    issueDate,
    issueAge,
    owner,
    beneficiary,
    sumAssured,
    termYears,
    payingYears,
    premiumMode,
  } = row;
  if (issueDate > asAt) throw new InputError({ code: 'issued-after-extract', issueDate, asAt }, 'issueDate');
  const insured = { name: row.insuredName, sex: row.sex, birthDate: row.birthDate };
  const request = validate(issueRequest, {
    ...{ policyNumber, product: row.product, productVersion, issueDate, insured, issueAge },
    ...{ owner, beneficiary, sumAssured, termYears, payingYears, premiumMode },
    ...{
      rateClass: row.rateClass,
      channel: row.channel,
      renewalGuarantee: row.renewalGuarantee === 'yes' || undefined,
    },
  });
  const product = catalogue.productOnSale(request.product, row.renewedOn ?? issueDate, productVersion);
  checkCurrency([row.currency, ...context.currencyMarks], product.terms.currency, 'sumAssured');
  if (premiumMode === undefined && product.isRated) {
    throw new InputError({ code: 'needed.premium-mode' }, 'premiumMode');
  }

  const issued = newPolicy(product, contractOf(product, request, issueDate), request, asAt);
  return asItStands(
    product,
    { ...issued, administration: 'mirrored', renewal: renewalOf(row, asAt) },
    { date: asAt, catalogue },
    { row, currency: issued.currency, known: context.known, gives: context.gives },
  );
}
