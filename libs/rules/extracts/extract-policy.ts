import {
  Amount,
  type CalendarDate,
  MONTHS_IN_MODE,
  addMonths,
  addYears,
  completedYears,
  earlier,
  paidToWhenCurrent,
  premiumsEnd,
  wholeMonthsBetween,
} from '#actuarial';
import { type PolicyState, isAccountProduct, isInForce, issueRequest, validate } from '#contracts';
import { InputError } from '#errors';
import { renews } from '../lifecycle/alterations/renewal.ts';
import { newPolicy } from '../lifecycle/new-policy.ts';
import { PolicyOnDate } from '../values/policy-on-date.ts';
import { contractOf, premiumOf } from '../values/proposals.ts';
import { checkCurrency } from './currency.ts';
import { amountIn, balanceFields, loanIn, statusFields } from './extract-balances.ts';
import type { ExtractRow, RowContext } from './extract-row.ts';

/** A later extract may have fewer columns. What it is silent on stays as it was. */
function withKnownFields(row: ExtractRow, { known, gives }: RowContext): ExtractRow {
  if (!known) return row;
  const {
    insured,
    owner,
    beneficiary,
    issueAge,
    termYears,
    payingYears,
    premiumMode,
    status,
    endedOn,
    suspense,
  } = known;
  const samePrice =
    known.product.id === row.product &&
    new Amount(known.sumAssured).eq(row.sumAssured) &&
    (row.premiumMode ?? premiumMode) === premiumMode;
  const kept: Partial<ExtractRow> = {
    ...{
      insuredName: insured.name,
      birthDate: insured.birthDate,
      owner,
      beneficiary,
      termYears,
      payingYears,
      premiumMode,
      suspense,
    },
    ...{
      rateClass: known.rateClass,
      channel: known.channel,
      renewalGuarantee: known.renewalGuarantee ? ('yes' as const) : undefined,
    },
    ...(!gives('birthDate') && { issueAge }),
    ...(status !== 'in-force' && status !== 'in-grace' && !gives('status') && { status, endedOn }),
    ...(samePrice && !gives('renewedOn') && { premium: known.premium }),
    ...(known.renewal && { renewedOn: addYears(known.issueDate, known.renewal.afterYears) }),
    ...{ extendedTermEndsOn: known.extendedTerm?.endsOn, pureEndowment: known.extendedTerm?.pureEndowment },
    ...{
      annuityStartDate: known.annuity?.startDate,
      annuityPayment: known.annuity?.payment,
      creditedRate: known.deposit?.rate,
    },
  };
  const silent = Object.entries(kept).filter(([field]) => !gives(field as keyof ExtractRow));
  const version = known.product.id === row.product && !row.renewedOn ? known.product.version : undefined;
  return { ...row, ...Object.fromEntries(silent), productVersion: row.productVersion ?? version };
}

function checkedPaidTo({ live }: PolicyOnDate, paidToDate: CalendarDate): CalendarDate | undefined {
  const { issueDate, premiumMode } = live;
  if (premiumMode === 'single') return undefined;
  const step = MONTHS_IN_MODE[premiumMode];
  const months = step * Math.max(0, Math.round(wholeMonthsBetween(issueDate, paidToDate) / step));
  const dueDate = earlier(addMonths(issueDate, months), premiumsEnd(live));
  if (dueDate === paidToDate) return paidToDate;
  throw new InputError(
    `${paidToDate} is not a day on which a ${premiumMode} premium falls due or the last one runs out. The nearest is ${dueDate}.`,
    'paidToDate',
  );
}

function premiumFields(now: PolicyOnDate, row: ExtractRow): Partial<PolicyState> {
  if (now.hasAccount) return { premium: amountIn(now, row, 'premium') ?? now.policy.premium };
  const { live, product } = now;
  const premium =
    amountIn(now, row, 'premium') ??
    now.text(
      premiumOf(product, {
        ...now.cell,
        sumAssured: live.sumAssured,
        renewalGuarantee: now.policy.renewalGuarantee,
      }),
    );
  const renewal = now.policy.renewal && { ...now.policy.renewal, previousPremium: premium };
  if (row.status === 'paid-up' || row.status === 'extended-term')
    return { premium, renewal, paidToDate: undefined };
  if (new Amount(premium).isZero())
    throw new InputError('A policy that pays premiums needs one above 0.', 'premium');
  return {
    premium,
    renewal,
    paidToDate:
      row.paidToDate === undefined
        ? paidToWhenCurrent(live, row.endedOn ?? now.date)
        : checkedPaidTo(now, row.paidToDate),
  };
}

function renewalOf({ issueDate, renewedOn }: ExtractRow, asAt: CalendarDate): PolicyState['renewal'] {
  if (renewedOn === undefined || renewedOn === issueDate) return undefined;
  const afterYears = completedYears(issueDate, renewedOn);
  if (afterYears < 1 || addYears(issueDate, afterYears) !== renewedOn || renewedOn > asAt) {
    throw new InputError(`${renewedOn} is not a policy anniversary by ${asAt}.`, 'renewedOn');
  }
  return { afterYears, previousPremium: '0' };
}

/** A row with no status has ended if its cover has run out. One that says otherwise is not second-guessed. */
function ending(now: PolicyOnDate, { status, endedOn }: ExtractRow): Partial<PolicyState> | undefined {
  const { issueDate } = now.policy;
  const hasEnded = status !== undefined && !isInForce(status);
  if (endedOn !== undefined && (!hasEnded || endedOn > now.date || endedOn < issueDate)) {
    throw new InputError(
      `An end date needs a status that has ended, and must lie between ${issueDate} and ${now.date}.`,
      'endedOn',
    );
  }
  if (hasEnded) return { status, endedOn };
  const { endDate, product } = now;
  if (status === 'annuity' || endDate > now.date) return undefined;
  const goesOn =
    product.terms.plan === 'whole-life' || (now.hasAccount ? product.account.annuity : renews(now));
  if (status !== undefined || goesOn) {
    throw new InputError(
      `The cover ran to ${endDate}. Give the policy's status since, or the date on which it was renewed.`,
      'status',
    );
  }
  return { status: product.terms.plan === 'term' ? 'expired' : 'matured', endedOn: endDate };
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
  if (issueDate > asAt)
    throw new InputError(`${issueDate} is after the date of the extract, ${asAt}.`, 'issueDate');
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
  if (premiumMode === undefined && !isAccountProduct(product.terms)) {
    throw new InputError('There is no premium mode. Add the column, or give a default.', 'premiumMode');
  }

  const issued = newPolicy(product, contractOf(product, request, issueDate), request, asAt);
  const base = new PolicyOnDate(
    { ...issued, administration: 'mirrored', renewal: renewalOf(row, asAt) },
    asAt,
    catalogue,
  );
  const priced = base.with(premiumFields(base, row));
  const now = priced.with(statusFields(priced, row));
  const ended = ending(now, row);
  return {
    ...now.policy,
    ...(ended ?? balanceFields(now, row, context)),
    ...(ended?.status === 'lapsed' && { loan: loanIn(now, row, context) }),
    suspense: amountIn(now, row, 'suspense', { zeroIsNone: true }),
  };
}
