import { type FixedAnnuityProduct, type PolicyState, interestRate, validate } from '#contracts';
import { InputError, messageOf, orInputError } from '#errors';
import { type RowReading, amountIn, dateOf, needed } from '../../model/extract-row.ts';
import type { AnnuityAccount } from '../account/account.ts';
import { ratePeriodOf } from './deposit.ts';
import {
  type MinimumTerms,
  type RecordedMinimum,
  hasWithdrawn,
  minimumAtIssue,
  rateAtIssue,
} from './minimum-value.ts';

/** The row's rate, or else the one that the curve of the day of issue gives. */
function minimumRateIn(
  account: AnnuityAccount<FixedAnnuityProduct>,
  terms: MinimumTerms,
  { row }: RowReading,
): number {
  if (row.minimumValueRate !== undefined)
    return validate(interestRate, row.minimumValueRate, 'minimumValueRate');
  const rate = orInputError(() => rateAtIssue(account, terms));
  if (rate instanceof InputError)
    throw new InputError({ code: 'needed.minimum-value-rate', reason: messageOf(rate) }, 'minimumValueRate');
  return rate;
}

/** The row's floor, or else the one that the premium has grown to, if nothing has been withdrawn. */
function minimumIn(
  account: AnnuityAccount<FixedAnnuityProduct>,
  terms: MinimumTerms,
  reading: RowReading,
): RecordedMinimum {
  const rate = minimumRateIn(account, terms, reading);
  const amount = amountIn(reading, 'minimumValue');
  if (amount !== undefined) return { amount, asOf: dateOf(reading.supplied, 'minimumValue'), rate };
  if (hasWithdrawn(account))
    throw new InputError({ code: 'minimum-value-missing.withdrawn' }, 'minimumValue');
  return minimumAtIssue(account, terms, rate);
}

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
  const deposit = { balance: needed(value, 'accountValue', why), asOf, rate, indexRate, ...period };
  const terms = account.terms.minimumValue;
  return { deposit: terms ? { ...deposit, minimumValue: minimumIn(account, terms, reading) } : deposit };
}
