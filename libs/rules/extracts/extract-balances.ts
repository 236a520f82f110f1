import { Amount, ZERO, completedYears, round, wholeMonthsBetween } from '#actuarial';
import { type Loan, type PolicyState, amount, interestRate, isInForce, validate } from '#contracts';
import { InputError } from '#errors';
import { checkFunds, ratePeriodOf, unitsBought } from '../lifecycle/annuities/accounts.ts';
import { ageAt } from '../lifecycle/annuities/payments.ts';
import { accountValueOf } from '../values/accounts.ts';
import { guaranteeFeesOf, hasRatchet } from '../values/guarantees.ts';
import type { PolicyOnDate } from '../values/policy-on-date.ts';
import type { AmountField, ExtractRow, RowContext } from './extract-row.ts';

export function amountIn(
  now: PolicyOnDate,
  row: ExtractRow,
  field: AmountField,
  { zeroIsNone = false } = {},
): string | undefined {
  if (row[field] === undefined) return undefined;
  const value = now.exact(validate(amount, row[field], field), field);
  return zeroIsNone && value.isZero() ? undefined : now.text(value);
}

function needed<Value>(value: Value | undefined, field: keyof ExtractRow, why: string): Value {
  if (value === undefined) throw new InputError(`This is needed ${why}.`, field);
  return value;
}

function annuityIn(now: PolicyOnDate, row: ExtractRow): PolicyState['annuity'] {
  const { form } = now.product.annuity(now.policy.insured.sex);
  const why = 'for an annuity in payment';
  const startDate = needed(row.annuityStartDate, 'annuityStartDate', why);
  if (startDate > now.date)
    throw new InputError(`${startDate} is after the date of the extract.`, 'annuityStartDate');
  const paymentsMade = Math.floor((wholeMonthsBetween(startDate, now.date) * form.paymentsPerYear) / 12) + 1;
  if (!form.forLife && paymentsMade >= form.certainYears * form.paymentsPerYear)
    throw new InputError('Every payment has already fallen due.', 'status');
  const payment = needed(amountIn(now, row, 'annuityPayment'), 'annuityPayment', why);
  return { ...form, startDate, startAge: ageAt(now, startDate), payment, paymentsMade };
}

/** The status of a policy in force, with what that status needs. */
export function statusFields(now: PolicyOnDate, row: ExtractRow): Partial<PolicyState> {
  const { status = 'in-force' } = row;
  if (status === 'annuity') return { status, annuity: annuityIn(now, row) };
  if (!isInForce(status) || status === 'in-force') return {};
  if (now.hasAccount) throw new InputError(`An annuity with an account cannot be ${status}.`, 'status');
  if (status !== 'extended-term') return { status };
  const endsOn = needed(row.extendedTermEndsOn, 'extendedTermEndsOn', 'for extended term');
  if (endsOn > now.endDate)
    throw new InputError(`${endsOn} is after the original end, ${now.endDate}.`, 'extendedTermEndsOn');
  return {
    status,
    extendedTerm: { endsOn, pureEndowment: amountIn(now, row, 'pureEndowment') ?? now.text(ZERO) },
  };
}

/** Reads "equity=1200.5 bond=300". */
function unitsIn(text: string): Record<string, string> {
  const pairs = text
    .split(/[\s;|]+/)
    .filter(Boolean)
    .map((pair) => /^([\w.-]+)[=:](\d{1,15}(?:\.\d{1,8})?)$/.exec(pair));
  const units = Object.fromEntries(
    pairs.map((pair) => [pair?.[1] ?? '', new Amount(pair?.[2] ?? 0).toFixed()]),
  );
  if (!pairs.includes(null) && Object.keys(units).length === pairs.length) return units;
  throw new InputError(
    `"${text}" does not give each fund once. Write it like equity=1200.5 bond=300.`,
    'units',
  );
}

function accountIn(now: PolicyOnDate, row: ExtractRow, { known, gives }: RowContext): Partial<PolicyState> {
  const terms = now.product.account;
  if (known && !gives('accountValue') && !gives('units'))
    return { deposit: known.deposit, units: known.units };
  const value = amountIn(now, row, 'accountValue');
  if (terms.plan === 'fixed-annuity') {
    const period = ratePeriodOf(now, terms);
    const declared = period.rateFrom === now.policy.issueDate ? terms.crediting.rate : undefined;
    const rate = validate(
      interestRate,
      needed(row.creditedRate ?? declared, 'creditedRate', 'for a fixed annuity'),
      'creditedRate',
    );
    return {
      deposit: {
        balance: needed(value, 'accountValue', 'for a fixed annuity'),
        asOf: now.date,
        rate,
        ...period,
      },
    };
  }
  if (row.units === undefined) {
    const total = new Amount(needed(value, 'accountValue', 'for a variable annuity with no units'));
    return { units: unitsBought(now, total, row.fund === undefined ? undefined : { [row.fund]: 1 }) };
  }
  const units = unitsIn(row.units);
  checkFunds(terms, Object.keys(units), 'units');
  return { units };
}

export function loanIn(now: PolicyOnDate, row: ExtractRow, { known, gives }: RowContext): Loan | undefined {
  if (!gives('loanPrincipal') && !gives('loanInterest')) return known?.loan;
  const none = now.text(ZERO);
  const principal =
    (gives('loanPrincipal') ? amountIn(now, row, 'loanPrincipal') : known?.loan?.principal) ?? none;
  const interest = amountIn(now, row, 'loanInterest') ?? none;
  if (principal === none && interest === none) return undefined;
  if (now.hasAccount || now.policy.status === 'extended-term' || !now.product.traditional.loans) {
    throw new InputError(
      `The product "${now.policy.product.id}" has no loan rate for such a policy.`,
      'loanPrincipal',
    );
  }
  return { principal, interest, asOf: now.date };
}

/** A ratchet's history cannot be worked out from an extract, so the extract must bring it. */
function guaranteeIn(now: PolicyOnDate, row: ExtractRow): PolicyState['guarantee'] {
  const { guarantee, issueDate } = now.policy;
  const ratchets = hasRatchet(now.product.terms) && completedYears(issueDate, now.date) > 0;
  const highestValue = ratchets ? amountIn(now, row, 'highestValue') : undefined;
  if (ratchets && highestValue === undefined)
    throw new InputError(
      'A ratchet guarantee needs the highest account value on an anniversary.',
      'highestValue',
    );
  const fees = amountIn(now, row, 'guaranteeFees');
  if ((fees ?? highestValue) === undefined) return guarantee;
  const value = accountValueOf(now);
  return {
    asOf: now.date,
    accountValue: now.text(value),
    fees: fees ?? now.text(round(guaranteeFeesOf(now, value), now.denomination)),
    highestValue,
  };
}

/** The loan and account of a policy in force. */
export function balanceFields(now: PolicyOnDate, row: ExtractRow, context: RowContext): Partial<PolicyState> {
  const loan = loanIn(now, row, context);
  if (!now.hasAccount || now.policy.status !== 'in-force') return { loan };
  const account = accountIn(now, row, context);
  return {
    ...account,
    guarantee: guaranteeIn(now.with({ ...account, guarantee: context.known?.guarantee }), row),
  };
}
