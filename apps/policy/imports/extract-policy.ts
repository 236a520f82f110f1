import {
  type CalendarDate,
  InputError,
  MONTHS_IN_MODE,
  addMonths,
  addYears,
  exactAmount,
  formatAmount,
  wholeMonthsBetween,
} from '#actuarial';
import { type RatedProduct, priceProposal } from '#book';
import { type PolicyState, isInForce, issueRequest, positiveAmount, validate } from '#contracts';
import { newPolicy } from '../issue/new-policy.ts';
import type { ExtractRow } from './extract-fields.ts';

function checkedPaidTo(
  paidToDate: CalendarDate,
  { issueDate, premiumMode }: PolicyState,
  payingYears: number,
): CalendarDate | undefined {
  if (premiumMode === 'single') return undefined;
  const step = MONTHS_IN_MODE[premiumMode];
  const months = wholeMonthsBetween(issueDate, paidToDate);
  const nearest = Math.min(12 * payingYears, Math.max(step, step * Math.round(months / step)));
  const dueDate = addMonths(issueDate, nearest);
  if (dueDate === paidToDate) return paidToDate;
  throw new InputError(
    `${paidToDate} is not a day on which a ${premiumMode} premium falls due or the last one runs out. The nearest is ${dueDate}.`,
    'paidToDate',
  );
}

function checkCurrency(named: string[], { id, currency }: RatedProduct['terms']): void {
  const other = named.find((mark) => (mark === '円' ? 'JPY' : mark.toUpperCase()) !== currency);
  if (other)
    throw new InputError(`The row is in ${other}, but the product "${id}" is in ${currency}.`, 'sumAssured');
}

/** The policy that a row of an extract describes. What the row leaves out follows from its product. */
export function policyFromRow(
  row: ExtractRow,
  currencyMarks: string[],
  product: RatedProduct,
  asAt: CalendarDate,
): PolicyState {
  const {
    issueDate,
    insuredName: name,
    sex,
    birthDate,
    status = 'in-force',
    endedOn,
    premium,
    paidToDate,
    currency,
    ...terms
  } = row;
  if (issueDate > asAt)
    throw new InputError(`${issueDate} is after the date of the extract, ${asAt}.`, 'issueDate');
  checkCurrency(currency === undefined ? currencyMarks : [currency, ...currencyMarks], product.terms);
  const proposal = {
    ...validate(issueRequest, { ...terms, issueDate, insured: { name, sex, birthDate } }),
    issueDate,
  };
  const price = priceProposal(product, proposal, issueDate);
  const policy: PolicyState = {
    ...newPolicy(product, proposal, price, endedOn ?? asAt),
    administration: 'mirrored',
  };

  if (premium !== undefined) {
    const charged = exactAmount(validate(positiveAmount, premium, 'premium'), policy.currency, 'premium');
    policy.premium = formatAmount(charged, policy.currency);
  }
  if (paidToDate !== undefined)
    policy.paidToDate = checkedPaidTo(paidToDate, policy, price.priced.values.payingYears);

  if (endedOn !== undefined && (isInForce(status) || endedOn > asAt || endedOn < issueDate)) {
    throw new InputError(
      `An end date needs a status that has ended, and must lie between ${issueDate} and ${asAt}.`,
      'endedOn',
    );
  }
  if (!isInForce(status)) return { ...policy, status, endedOn };
  const coverEnd = addYears(issueDate, price.priced.values.termYears);
  if (coverEnd > asAt) return policy;
  return { ...policy, status: product.terms.plan === 'term' ? 'expired' : 'matured', endedOn: coverEnd };
}
