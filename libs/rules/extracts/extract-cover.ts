import { type CalendarDate, ZERO, addYears, completedYears, formatAmount } from '#actuarial';
import {
  type Loan,
  type PolicyState,
  type VersionRef,
  isInForce,
  issueRequest,
  validatorOf,
} from '#contracts';
import { InputError } from '#errors';
import { type MarketReading, watchMarket } from '../catalogue/watch-market.ts';
import { readAnnuity } from '../covers/annuity-in-payment/extract.ts';
import type { CatalogueView, Day, RatedProduct } from '../model/cover.ts';
import { type ExtractRow, type RowReading, amountIn, dateOf } from '../model/extract-row.ts';
import { merged } from '../model/merged.ts';
import { contractOf, issueAgeOf } from '../policy/proposals.ts';
import { newPolicy } from '../policy/proposed-policy.ts';
import { checkCurrency } from './currency.ts';
import { type Extracted, type KnownContext, withKnownFields } from './known-fields.ts';
import { substandardIn } from './substandard.ts';
import { termsIn } from './terms.ts';

export interface CoverContext extends KnownContext {
  catalogue: CatalogueView;
  currencyMarks: string[];
  /** The day whose product version it takes, where that is not the first of its term. */
  soldOn?: CalendarDate;
  /** The last day on which it can have run out. By default the extract's. */
  endsBy?: CalendarDate | undefined;
  /** Riders may go on paying after the main cover, so the paid-to date is then read with them. */
  hasRiders?: boolean;
}

/** A policy as a row describes it, with where its fields came from and the prices that went into it. */
export interface RowPolicy extends Extracted {
  readings: MarketReading[];
}

const validRequest = validatorOf(issueRequest);

export const movedKey = ({ id, version }: VersionRef): string => `${id} ${version}`;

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
  { status, endedOn }: Partial<ExtractRow>,
  endsBy: CalendarDate,
): Partial<PolicyState> | undefined {
  const { issueDate } = record;
  const hasEnded = status !== undefined && !isInForce(status);
  if (endedOn !== undefined && (!hasEnded || endedOn > day.date || endedOn < issueDate))
    throw new InputError({ code: 'end-date-misplaced', issueDate, asAt: day.date }, 'endedOn');
  if (hasEnded) return { status, endedOn };
  if (status === 'annuity') return undefined;
  const end = product.endOf(record, day);
  if (end.date > endsBy || (end.date === endsBy && endsBy < day.date)) return undefined;
  if (status !== undefined || end.as === undefined)
    throw new InputError({ code: 'cover-ran-out', endDate: end.date }, 'status');
  return { status: end.as, endedOn: end.date };
}

function loanIn(product: RatedProduct, { status }: PolicyState, reading: RowReading): Loan | undefined {
  const { supplied, currency } = reading;
  const [principal, interest] = [amountIn(reading, 'loanPrincipal'), amountIn(reading, 'loanInterest')];
  if (Number(principal ?? 0) === 0 && Number(interest ?? 0) === 0) return undefined;
  const asOf = dateOf(supplied, 'loanPrincipal', 'loanInterest');
  // Extended term repays a loan, and an account is no security for one, so a loan of an earlier day goes.
  if (asOf < supplied.asAt && (status === 'extended-term' || !product.isRated)) return undefined;
  if (status === 'extended-term' || !product.loans)
    throw new InputError({ code: 'row-loan-without-rate', id: product.ref.id }, 'loanPrincipal');
  const none = formatAmount(ZERO, currency);
  return { principal: principal ?? none, interest: interest ?? none, asOf };
}

/** The policy's standing and balances on the day, given the terms that it was issued with. */
function asItStands(
  product: RatedProduct,
  issued: PolicyState,
  day: Day,
  reading: RowReading,
  endsBy = day.date,
): PolicyState {
  const record: PolicyState = Object.assign(
    {},
    issued,
    product.readCover(issued, day, reading),
    reading.row.status === 'annuity' && readAnnuity(product, issued, day, reading),
  );
  const ended = ending(product, record, day, reading.row, endsBy);
  const balances = {
    ...((!ended || ended.status === 'lapsed') && { loan: loanIn(product, record, reading) }),
    ...(!ended && record.status !== 'annuity' && product.readBalances(record, day, reading)),
  };
  const suspense = amountIn(reading, 'suspense');
  return Object.assign(record, ended, balances, { suspense: Number(suspense) > 0 ? suspense : undefined });
}

/** One cover of an extract, as a policy of its own. What the row leaves out follows from its product. */
export function coverFromRow(given: ExtractRow, context: CoverContext): RowPolicy {
  const { catalogue, asAt } = context;
  const { row, supplied } = withKnownFields(given, context);
  const { productVersion, issueDate, premiumMode } = row;
  if (issueDate > asAt) throw new InputError({ code: 'issued-after-extract', issueDate, asAt }, 'issueDate');
  const request = validRequest({
    policyNumber: row.policyNumber,
    product: row.product,
    productVersion,
    issueDate,
    insured: { name: row.insuredName, sex: row.sex, birthDate: row.birthDate },
    issueAge: row.issueAge,
    owner: row.owner,
    beneficiary: row.beneficiary,
    sumAssured: row.sumAssured,
    premiumMode,
    rateClass: row.rateClass,
    channel: row.channel,
    substandard: substandardIn(row),
    renewalGuarantee: row.renewalGuarantee === 'yes' || undefined,
  });
  const chosen = catalogue.productOnSale(
    request.product,
    context.soldOn ?? row.renewedOn ?? issueDate,
    productVersion,
  );
  const movedTo = supplied.moved?.[movedKey(chosen.ref)];
  const product =
    movedTo === undefined ? chosen : catalogue.product({ id: request.product, version: movedTo });
  checkCurrency([row.currency, ...context.currencyMarks], product.terms.currency, 'sumAssured');
  if (premiumMode === undefined && product.isRated) {
    throw new InputError({ code: 'needed.premium-mode' }, 'premiumMode');
  }

  const renewal = renewalOf(row, asAt);
  const ageAtIssue = issueAgeOf(request, issueDate, product.terms);
  const age = ageAtIssue + (renewal?.afterYears ?? 0);
  const proposal = merged(request, termsIn(row, product, age, context.gives));
  // Only the present term is priced, since the product may have no rates for the age at issue.
  const issued = newPolicy(
    product,
    Object.assign(contractOf(product, proposal, issueDate), { issueAge: age }),
    request,
    asAt,
  );
  const market = watchMarket(catalogue);
  const policy = asItStands(
    product,
    Object.assign(issued, { issueAge: ageAtIssue, administration: 'mirrored', renewal }),
    { date: asAt, catalogue: market.catalogue },
    {
      row: context.hasRiders && row.paidToDate ? { ...row, paidToDate: undefined } : row,
      currency: issued.currency,
      supplied,
      evidence: { row: given, market: catalogue },
    },
    context.endsBy,
  );
  return { policy, supplied, readings: market.readings() };
}
