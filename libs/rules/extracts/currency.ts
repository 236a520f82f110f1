import type { Currency } from '#actuarial';
import { InputError } from '#errors';

export function checkCurrency(named: (string | undefined)[], currency: Currency, field: string): void {
  const other = named.find(
    (mark) => mark !== undefined && (mark === '円' ? 'JPY' : mark.toUpperCase()) !== currency,
  );
  if (other)
    throw new InputError(`The row is in ${other}, but the policy's product is in ${currency}.`, field);
}
