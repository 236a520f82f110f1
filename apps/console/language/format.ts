import { language, t } from './language.ts';

// Amounts arrive as decimal strings and are only dressed here. None passes through a float on its way to the page.
let timeZone: string | undefined;

/** Times are shown where the insurer is, as its dates are. */
export function setTimeZone(zone: string): void {
  timeZone = zone;
}

export function figure(value: string | number | undefined): string {
  return String(value ?? '')
    .replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','))
    .replace(/^-/, '−');
}

export const isZero = (amount: string): boolean => !/[1-9]/.test(amount);

export function money(amount: string, currency: string): string {
  return currency === 'JPY'
    ? t(`${figure(amount)} JPY`, `${figure(amount)}円`)
    : `${figure(amount)} ${currency}`;
}

/** A heading over bare figures. */
export function inCurrency(title: string, currency: string): string {
  return t(`${title} (${currency})`, `${title}（${currency === 'JPY' ? '円' : currency}）`);
}

export function percent(rate: number | undefined, digits = 2): string {
  return rate === undefined ? '' : `${figure((100 * rate).toFixed(digits))}%`;
}

export const signedPercent = (rate: number): string => (rate < 0 ? '' : '+') + percent(rate);

/** A factor or probability, to as many digits as are worth reading. */
export const factor = (value: number): string =>
  figure(Number.isInteger(value) ? value : Number(value.toPrecision(8)));

/** For the axes of charts alone. */
export function roughly(value: number): string {
  return new Intl.NumberFormat(language(), { notation: 'compact', maximumSignificantDigits: 4 })
    .format(value)
    .replace('-', '−');
}

/** A date, or a month. */
export const day = (date: string | undefined): string => t(date ?? '', date?.replaceAll('-', '/') ?? '');

/** For what customers read. */
export function longDay(date: string): string {
  return new Intl.DateTimeFormat(t('en-US', 'ja'), { dateStyle: 'long', timeZone: 'UTC' }).format(
    new Date(date),
  );
}

export function moment(time: string | undefined): string {
  return time
    ? day(
        new Intl.DateTimeFormat('sv', { dateStyle: 'short', timeStyle: 'short', timeZone }).format(
          new Date(time),
        ),
      )
    : '';
}

export function versioned(ref: { id: string; version: number } | undefined): string | undefined {
  return ref && `${ref.id} v${ref.version}`;
}

export function years(count: number | undefined): string | undefined {
  return count === undefined ? undefined : t(count === 1 ? '1 year' : `${count} years`, `${count}年`);
}

/** Lets an amount be typed as it is shown, or in full-width digits. */
export function typedAmount(text = ''): string {
  const plain = text.normalize('NFKC').trim();
  return /^\d{1,3}(,\d{3})+(\.\d+)?$/.test(plain) ? plain.replaceAll(',', '') : plain;
}
