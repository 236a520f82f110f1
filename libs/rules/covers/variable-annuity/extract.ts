import { Amount, completedYears, formatAmount, round } from '#actuarial';
import type { PolicyState, VariableAnnuityProduct } from '#contracts';
import { InputError } from '#errors';
import { type RowReading, amountIn, needed } from '../../model/extract-row.ts';
import type { AnnuityAccount } from '../account/account.ts';
import { checkFunds, fundValue, unitsBought, withUnits } from './funds.ts';
import { guaranteeFeesOf, hasRatchet } from './guarantees.ts';

/** Reads "equity=1200.5 bond=300". */
function parseUnits(text: string): Record<string, string> {
  const pairs = text
    .split(/[\s;|]+/)
    .filter(Boolean)
    .map((pair) => /^([\w.-]+)[=:](\d{1,15}(?:\.\d{1,8})?)$/.exec(pair));
  const units = Object.fromEntries(
    pairs.map((pair) => [pair?.[1] ?? '', new Amount(pair?.[2] ?? 0).toFixed()]),
  );
  if (!pairs.includes(null) && Object.keys(units).length === pairs.length) return units;
  throw new InputError({ code: 'units-unreadable', text }, 'units');
}

/** A row that gives only an account value buys units with it, at the day's prices. */
function unitsIn(account: AnnuityAccount<VariableAnnuityProduct>, reading: RowReading): PolicyState['units'] {
  const { row, known, gives } = reading;
  if (known && !gives('accountValue') && !gives('units')) return known.units;
  const value = amountIn(reading, 'accountValue');
  if (row.units === undefined) {
    const total = new Amount(needed(value, 'accountValue', { code: 'needed.variable-annuity' }));
    return unitsBought(account, total, row.fund === undefined ? undefined : { [row.fund]: 1 });
  }
  const units = parseUnits(row.units);
  checkFunds(account.terms, Object.keys(units), 'units');
  return units;
}

/** A ratchet's history cannot be worked out from an extract, so the extract must bring it. */
export function readFunds(
  account: AnnuityAccount<VariableAnnuityProduct>,
  reading: RowReading,
): Partial<PolicyState> {
  const { terms, state, day } = account;
  const carried = { units: unitsIn(account, reading), guarantee: reading.known?.guarantee };
  const ratchets = hasRatchet(terms) && completedYears(state.issueDate, day.date) > 0;
  const highestValue = ratchets
    ? needed(amountIn(reading, 'highestValue'), 'highestValue', { code: 'needed.ratchet' })
    : undefined;
  const fees = amountIn(reading, 'guaranteeFees');
  if ((fees ?? highestValue) === undefined) return carried;

  const held = withUnits({ ...account, state: { ...state, ...carried } });
  const value = round(fundValue(held), terms);
  const guarantee = {
    asOf: day.date,
    accountValue: formatAmount(value, terms.currency),
    fees: fees ?? formatAmount(round(guaranteeFeesOf(held, value), terms), terms.currency),
    highestValue,
  };
  return { ...carried, guarantee };
}
