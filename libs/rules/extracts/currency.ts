import type { Currency } from '#actuarial';
import { InputError } from '#errors';

export function checkCurrency(named: (string | undefined)[], currency: Currency, field: string): void {
  const other = named.find(
    (mark) => mark !== undefined && (mark === '円' ? 'JPY' : mark.toUpperCase()) !== currency,
  );
  if (other) throw new InputError({ code: 'row-currency', rowCurrency: other, currency }, field);
}
