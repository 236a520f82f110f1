import { Amount, type CalendarDate, daysBetween, formatAmount, round, sumOf } from '#actuarial';
import type { VariableAnnuityProduct } from '#contracts';
import { InputError, type Message } from '#errors';
import { type MarketView, marketDay } from '../../market/market.ts';
import type { ExtractRow } from '../../model/extract-row.ts';
import { checkFunds } from './funds.ts';

/** Another system may round its prices, or hold back charges that have accrued. */
const TOLERANCE = 0.01;
/** What a fund may move in a bad day. It grows with the root of the days. */
const DAILY_MOVE = 0.05;

const PAIR = /^([\w.-]+)[=:](\d{1,15}(?:\.\d{1,8})?)$/;
const BARE = /^(\d{1,15}|[1-9]\d{0,2}(?:,\d{3}){1,4})(\.\d{1,12})? ?(?:口|units?)?$/i;

/** The product's own spelling of a fund. */
export function fundNamed({ funds }: VariableAnnuityProduct, name: string): string {
  const ids = funds.map(({ id }) => id);
  return ids.includes(name) ? name : (ids.find((id) => id.toLowerCase() === name.toLowerCase()) ?? name);
}

/** A bare number is of the row's `fund`, or of a product's only one. */
function bareUnits(
  { funds, currency }: VariableAnnuityProduct,
  text: string,
  { fund = funds.length === 1 ? funds[0]?.id : undefined, accountValue }: Partial<ExtractRow>,
): [string, string][] | undefined {
  const [, whole, fraction = ''] = BARE.exec(text.normalize('NFKC')) ?? [];
  if (whole === undefined) return undefined;
  // 1,234 may have a decimal comma, unless it is in Japan or has a value to be checked against.
  if (/^\d+,\d+$/.test(text) && currency !== 'JPY' && accountValue === undefined) return undefined;
  const count = whole.replaceAll(',', '') + fraction;
  if (fund !== undefined) return [[fund, count]];
  throw new InputError({ code: 'units-need-fund', text, example: `${funds[0]?.id}=${count}` }, 'units');
}

/** Reads "equity=1200.5 bond=300", or a bare number. */
export function parseUnits(
  terms: VariableAnnuityProduct,
  text: string,
  row: Partial<ExtractRow>,
): Record<string, string> {
  const pairs =
    bareUnits(terms, text, row) ??
    text
      .split(/[\s;|]+/)
      .filter(Boolean)
      .map((pair) => PAIR.exec(pair)?.slice(1));
  const units = Object.fromEntries(
    pairs.map(([fund = '', count = '0'] = []) => [fundNamed(terms, fund), new Amount(count).toFixed()]),
  );
  if (pairs.some((pair) => !pair) || Object.keys(units).length < pairs.length)
    throw new InputError({ code: 'units-unreadable', text }, 'units');
  checkFunds(terms, Object.keys(units), 'units');
  return units;
}

function likelyCause(ratio: number, wanted: CalendarDate, date: CalendarDate): Message {
  const power = Math.round(Math.log10(ratio));
  if (Number.isFinite(power) && power !== 0 && Math.abs(Math.log10(ratio) - power) < 0.1) {
    const factor = `1${'0'.repeat(Math.abs(power))}`.replace(/\B(?=(\d{3})+$)/g, ',');
    return { code: power > 0 ? 'units-contradict-value.too-high' : 'units-contradict-value.too-low', factor };
  }
  return date < wanted
    ? { code: 'units-contradict-value.earlier-price', wanted }
    : { code: 'units-contradict-value.same-day' };
}

/** Refuses units whose worth is not the account value beside them. Without a price, nothing contradicts it. */
export function checkAccountValue(
  terms: VariableAnnuityProduct,
  { units, value, date }: { units: Record<string, string>; value: string; date: CalendarDate },
  market: MarketView,
): void {
  const wanted = marketDay(terms, date);
  const holdings = [];
  for (const [fund, count] of Object.entries(units)) {
    if (Number(count) === 0) continue;
    const seen = market.observe('unit-price', fund, wanted);
    if (seen?.kind !== 'unit-price') return;
    holdings.push({ count: new Amount(count), price: seen.price, date: seen.date });
  }
  const worth = sumOf(holdings.map(({ count, price }) => count.times(price)));
  const oldest = holdings.reduce((first, one) => (one.date < first ? one.date : first), wanted);

  // Each figure may be out by one in its last place, and a value may be in whole thousands.
  const rounding = holdings.reduce(
    (sum, { count, price }) => sum + Number(price) / 10 ** count.decimalPlaces(),
    /000$/.test(value) ? 1000 : 1,
  );
  const factor = 1 + TOLERANCE + DAILY_MOVE * Math.sqrt(daysBetween(oldest, date));
  const [stated, computed] = [Number(value), worth.toNumber()];
  if (Math.max(stated, computed) <= Math.min(stated, computed) * factor + rounding) return;
  throw new InputError(
    {
      code: 'units-contradict-value',
      value,
      worth: formatAmount(round(worth, terms), terms.currency),
      date: oldest,
      cause: likelyCause(computed / stated, wanted, oldest),
    },
    'accountValue',
  );
}
