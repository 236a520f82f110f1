import { type FixedAnnuityProduct, type PolicyState, interestRate, validate } from '#contracts';
import { InputError } from '#errors';
import { type RowReading, amountIn, dateOf, needed } from '../../model/extract-row.ts';
import type { AnnuityAccount } from '../account/account.ts';
import { ratePeriodOf } from './deposit.ts';

/** The deposit on the day of its latest account value. Without an index rate, the adjustment starts from the credited rate. */
export function readDeposit(
  account: AnnuityAccount<FixedAnnuityProduct>,
  reading: RowReading,
): Partial<PolicyState> {
  const { row, supplied } = reading;
  const why = { code: 'needed.fixed-annuity' } as const;
  const asOf = dateOf(supplied, 'accountValue');
  const { period, declared } = ratePeriodOf({
    ...account,
    day: { catalogue: account.day.catalogue, date: asOf },
  });
  const value = amountIn(reading, 'accountValue');
  const rate = validate(
    interestRate,
    needed(row.creditedRate ?? declared, 'creditedRate', why),
    'creditedRate',
  );
  // The rate of a later guarantee period cannot be applied to this balance.
  if (row.creditedRate !== undefined && dateOf(supplied, 'creditedRate') >= period.rateUntil)
    throw new InputError(why, 'accountValue');
  const indexDate = dateOf(supplied, 'indexRate');
  const indexRate =
    row.indexRate !== undefined && indexDate >= period.rateFrom && indexDate < period.rateUntil
      ? validate(interestRate, row.indexRate, 'indexRate')
      : undefined;
  return { deposit: { balance: needed(value, 'accountValue', why), asOf, rate, indexRate, ...period } };
}
