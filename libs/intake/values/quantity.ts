export type CurrencyMark = 'JPY' | 'USD' | 'EUR';

export interface Quantity {
  /** A plain decimal with no needless zeros. A % or ‰ is already applied. */
  value: string;
  currency?: CurrencyMark | undefined;
  /** It was written with % or ‰. */
  isShare?: boolean;
}
