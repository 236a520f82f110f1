import { Amount, type CalendarDate } from '#actuarial';
import type { CatalogueContent } from '#contracts';
import { InputError, type Message } from '#errors';
import type { UnitPrice } from '#intake';

export type StoredPrice = CatalogueContent<'unit-price'>;

/** A Japanese investment trust starts at 1 yen a unit, and quotes 基準価額 in whole yen for this many. */
const TRUST_UNITS = 10_000;
/** No fund moves this many times from one price to the next, and every likely slip of scale does. */
const JUMP = 50;
/** As many as an amount may have. */
const PRICE_PLACES = 12;

export interface FundFile {
  fileName: string;
  fund: string;
  /** In date order. */
  prices: UnitPrice[];
  isJapaneseNav: boolean;
}

export function storedPrice(series: string, date: CalendarDate, price: Amount, per: number): StoredPrice {
  const rounded = price.toDecimalPlaces(PRICE_PLACES).toFixed();
  return { series, date, price: rounded, ...(per > 1 && { quotedPer: per }) };
}

const isJump = (one: Pick<StoredPrice, 'price'>, other: Pick<StoredPrice, 'price'>): boolean =>
  Math.abs(Math.log(Number(one.price) / Number(other.price))) >= Math.log(JUMP);

/** The scale of a new series: what its file states, or else what its header and figures show by custom. */
function firstScale({ fund, prices, isJapaneseNav }: FundFile, warnings: Message[]): number {
  const stated = prices.findLast(({ per }) => per)?.per;
  if (stated) return stated;
  const isLikeTrust =
    prices.every(({ price, currency = 'JPY' }) => currency === 'JPY' && !price.includes('.')) &&
    prices.some(({ price }) => Number(price) >= TRUST_UNITS / 10);
  // Under an English header, such prices in yen are as likely a share's.
  if (!isJapaneseNav && !(isLikeTrust && prices.some(({ currency }) => currency))) return 1;
  const per = isJapaneseNav && isLikeTrust ? TRUST_UNITS : 1;
  warnings.push({ code: 'price-scale-assumed', fund, per });
  return per;
}

/** The first step from one price to the next, or from a price to its correction, that the file makes too large. */
function jumpIn(
  fresh: StoredPrice[],
  stored: StoredPrice[],
): [from: StoredPrice, to: StoredPrice] | undefined {
  const before = new Map(stored.map((day) => [day.date, day]));
  const changed = new Set(fresh.filter(({ date, price }) => before.get(date)?.price !== price));
  const days = [...new Map([...stored, ...fresh].map((day) => [day.date, day])).values()].sort((a, b) =>
    a.date < b.date ? -1 : 1,
  );
  const steps = days.flatMap((day, at): [StoredPrice, StoredPrice][] => {
    const last = days[at - 1];
    if (!last) return [];
    return changed.has(day) ? [[last, day]] : changed.has(last) ? [[day, last]] : [];
  });
  // A file that changes every day of a series has no neighbour to be held to.
  const corrections = [...changed].flatMap((day): [StoredPrice, StoredPrice][] => {
    const old = before.get(day.date);
    return old && changed.size === days.length ? [[old, day]] : [];
  });
  return [...corrections, ...steps].find(([from, to]) => isJump(from, to));
}

/**
 * A fund's prices for one unit each. A series keeps the scale that it began with, because its policies' units were
 * bought at its prices. `stored` is the series over the file's days, with the nearest day on either side.
 */
export function pricesPerUnit(
  file: FundFile,
  stored: StoredPrice[],
  options: { per?: number | undefined; allowJump?: boolean | undefined },
): { days: StoredPrice[]; warnings: Message[] } {
  const { fileName, fund, prices } = file;
  const warnings: Message[] = [];
  const [known] = stored;
  const scale = known ? (known.quotedPer ?? 1) : firstScale(file, warnings);
  const perUnit = (perOf: (price: UnitPrice) => number): StoredPrice[] =>
    prices.map((one) => storedPrice(fund, one.date, new Amount(one.price).dividedBy(perOf(one)), scale));

  const days = perUnit(({ per }) => per ?? scale);
  const jump = options.allowJump ? undefined : jumpIn(days, stored);
  if (!jump) return { days, warnings };

  const stated = prices.find(({ per = scale }) => per !== scale)?.per;
  const asBefore = perUnit(() => scale);
  const refusal = (reason: Message): InputError =>
    new InputError({ code: 'fault-at', place: fileName, reason });
  if (known && stated && !jumpIn(asBefore, stored)) {
    // The figures are like the series' own, so it is the series that has the wrong scale.
    const facts = { fund, per: stated, scale };
    if (options.per) throw refusal({ code: 'price-scale-of-series', ...facts });
    return { days: asBefore, warnings: [{ code: 'price-scale-kept', ...facts }] };
  }
  const [from, to] = jump;
  const facts = { fund, from: from.price, fromDate: from.date, to: to.price, toDate: to.date };
  throw refusal({ code: (stated ?? prices[0]?.per) ? 'price-jump.stated' : 'price-jump', ...facts });
}
