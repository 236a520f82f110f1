import { Amount, type CalendarDate, completedYears, decimals, formatAmount } from '#actuarial';
import type { PolicyState, VariableAnnuityProduct } from '#contracts';
import { type RowReading, amountIn, dateOf, needed } from '../../model/extract-row.ts';
import type { AnnuityAccount } from '../account/account.ts';
import { checkAccountValue, fundNamed, parseUnits } from './extract-units.ts';
import { fundValue, unitsBought, withUnits } from './funds.ts';
import { guaranteeFeesOf, hasRatchet } from './guarantees.ts';

type Account = AnnuityAccount<VariableAnnuityProduct>;

const on = (account: Account, date: CalendarDate): Account => ({
  ...account,
  day: { catalogue: account.day.catalogue, date },
});

/** A row that gives only an account value buys units with it, at the prices of that value's day. */
function unitsIn(account: Account, reading: RowReading): PolicyState['units'] {
  const { row, supplied, evidence } = reading;
  const value = amountIn(reading, 'accountValue');
  if (row.units === undefined) {
    const total = new Amount(needed(value, 'accountValue', { code: 'needed.variable-annuity' }));
    const allocation = row.fund === undefined ? undefined : { [fundNamed(account.terms, row.fund)]: 1 };
    return unitsBought(on(account, dateOf(supplied, 'accountValue')), total, allocation);
  }
  const units = parseUnits(account.terms, row.units, row);
  if (value !== undefined && evidence?.row.units !== undefined && evidence.row.accountValue !== undefined)
    checkAccountValue(account.terms, { units, value, date: supplied.asAt }, evidence.market);
  return units;
}

/** Without `fees`, they are estimated from the mark that `held` has, or else from the premium. */
function markOn(
  account: Account,
  held: Pick<PolicyState, 'units' | 'guarantee'>,
  fees?: string,
): NonNullable<PolicyState['guarantee']> {
  const { terms, state, day } = account;
  const funds = withUnits({ ...account, state: { ...state, ...held } });
  const money = decimals(terms);
  const value = money.round(fundValue(funds));
  return {
    asOf: day.date,
    accountValue: formatAmount(value, terms.currency),
    fees: fees ?? formatAmount(guaranteeFeesOf(money, funds, value), terms.currency),
  };
}

/** A ratchet's history cannot be worked out from an extract, so one since the last anniversary must have brought it. */
function highestValueIn({ terms, state, day }: Account, reading: RowReading): string | undefined {
  const years = completedYears(state.issueDate, day.date);
  if (!hasRatchet(terms) || years === 0) return undefined;
  const isCurrent = completedYears(state.issueDate, dateOf(reading.supplied, 'highestValue')) >= years;
  return needed(isCurrent ? amountIn(reading, 'highestValue') : undefined, 'highestValue', {
    code: 'needed.ratchet',
  });
}

export function readFunds(account: Account, reading: RowReading): Partial<PolicyState> {
  const { supplied } = reading;
  const units = unitsIn(account, reading);
  const highestValue = highestValueIn(account, reading);
  const fees = amountIn(reading, 'guaranteeFees');
  const guarantee =
    fees === undefined ? undefined : markOn(on(account, dateOf(supplied, 'guaranteeFees')), { units }, fees);
  if (highestValue === undefined) return { units, guarantee };
  const latest = on(account, dateOf(supplied, 'highestValue', 'guaranteeFees'));
  return { units, guarantee: { ...markOn(latest, { units, guarantee }), highestValue } };
}
