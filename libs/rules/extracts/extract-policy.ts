import { type CalendarDate, ZERO, addYears, completedYears, formatAmount } from '#actuarial';
import { type Loan, type PolicyState, type VersionRef, isInForce, issueRequest, validate } from '#contracts';
import { InputError } from '#errors';
import { type MarketReading, watchMarket } from '../catalogue/watch-market.ts';
import { readAnnuity } from '../covers/annuity-in-payment/extract.ts';
import type { CatalogueView, Day, RatedProduct } from '../model/cover.ts';
import { type ExtractRow, type RowReading, amountIn, dateOf } from '../model/extract-row.ts';
import { contractOf, issueAgeOf } from '../policy/proposals.ts';
import { newPolicy } from '../policy/proposed-policy.ts';
import { checkCurrency } from './currency.ts';
import { type Extracted, type KnownContext, termsAsSupplied, withKnownFields } from './known-fields.ts';
import { substandardIn } from './substandard.ts';
import { termsIn } from './terms.ts';

export interface RowContext extends KnownContext {
  catalogue: CatalogueView;
  currencyMarks: string[];
}

/** A policy as a row describes it, with where its fields came from and the prices that went into it. */
export interface RowPolicy extends Extracted {
  readings: MarketReading[];
}

const movedKey = ({ id, version }: VersionRef): string => `${id} ${version}`;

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
function asItStands(product: RatedProduct, issued: PolicyState, day: Day, reading: RowReading): PolicyState {
  const record = {
    ...issued,
    ...product.readCover(issued, day, reading),
    ...(reading.row.status === 'annuity' && readAnnuity(product, issued, day, reading)),
  };
  const ended = ending(product, record, day, reading.row);
  const balances = {
    ...((!ended || ended.status === 'lapsed') && { loan: loanIn(product, record, reading) }),
    ...(!ended && record.status !== 'annuity' && product.readBalances(record, day, reading)),
  };
  const suspense = amountIn(reading, 'suspense');
  return { ...record, ...ended, ...balances, suspense: Number(suspense) > 0 ? suspense : undefined };
}

/** The policy that a row of an extract describes. What the row leaves out follows from its product. */
export function policyFromRow(given: ExtractRow, context: RowContext): RowPolicy {
  const { catalogue, asAt } = context;
  const { row, supplied } = withKnownFields(given, context);
  const { policyNumber, productVersion, issueDate, issueAge, owner, beneficiary, sumAssured, premiumMode } =
    row;
  if (issueDate > asAt) throw new InputError({ code: 'issued-after-extract', issueDate, asAt }, 'issueDate');
  const insured = { name: row.insuredName, sex: row.sex, birthDate: row.birthDate };
  const request = validate(issueRequest, {
    ...{ policyNumber, product: row.product, productVersion, issueDate, insured, issueAge },
    ...{ owner, beneficiary, sumAssured, premiumMode },
    ...{
      rateClass: row.rateClass,
      channel: row.channel,
      substandard: substandardIn(row),
      renewalGuarantee: row.renewalGuarantee === 'yes' || undefined,
    },
  });
  const chosen = catalogue.productOnSale(request.product, row.renewedOn ?? issueDate, productVersion);
  const movedTo = supplied.moved?.[movedKey(chosen.ref)];
  const product =
    movedTo === undefined ? chosen : catalogue.product({ id: request.product, version: movedTo });
  checkCurrency([row.currency, ...context.currencyMarks], product.terms.currency, 'sumAssured');
  if (premiumMode === undefined && product.isRated) {
    throw new InputError({ code: 'needed.premium-mode' }, 'premiumMode');
  }

  const renewal = renewalOf(row, asAt);
  const age = issueAgeOf(request, issueDate, product.terms) + (renewal?.afterYears ?? 0);
  const proposal = { ...request, ...termsIn(row, product, age, context.gives) };
  const issued = newPolicy(product, contractOf(product, proposal, issueDate), request, asAt);
  const market = watchMarket(catalogue);
  const policy = asItStands(
    product,
    { ...issued, administration: 'mirrored', renewal },
    { date: asAt, catalogue: market.catalogue },
    { row, currency: issued.currency, supplied, evidence: { row: given, market: catalogue } },
  );
  return { policy, supplied, readings: market.readings() };
}

/** Reads a mirrored policy's latest extract again, by the catalogue as it is now. */
export function readAgain(policyNumber: string, known: Extracted, catalogue: CatalogueView): RowPolicy {
  const { policy, supplied } = known;
  return policyFromRow(
    { policyNumber, ...termsAsSupplied(policy) },
    { catalogue, asAt: supplied.asAt, known, gives: () => false, currencyMarks: [policy.currency] },
  );
}

/** The same, with `version` in place of the policy's product version, in this extract and in every later one. */
export function readOnVersion(
  policyNumber: string,
  { policy, supplied }: Extracted,
  version: number,
  catalogue: CatalogueView,
): RowPolicy {
  const { product } = policy;
  const earlier = Object.entries(supplied.moved ?? {})
    .filter(([from]) => from !== movedKey({ id: product.id, version }))
    .map(
      ([from, to]) =>
        [from, from.startsWith(`${product.id} `) && to === product.version ? version : to] as const,
    );
  const moved = { ...Object.fromEntries(earlier), [movedKey(product)]: version };
  return readAgain(policyNumber, { policy, supplied: { ...supplied, moved } }, catalogue);
}
