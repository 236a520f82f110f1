import { type CalendarDate, tidyRate, yieldAt } from '#actuarial';
import type { FixedAnnuityProduct } from '#contracts';
import { Refusal } from '#errors';
import { observed } from '../../market/market.ts';
import type { AnnuityAccount } from '../account/account.ts';

type Account = AnnuityAccount<FixedAnnuityProduct>;

/** A yearly rate, and the day of the curve that it was read from. */
export interface DatedRate {
  rate: number;
  date: CalendarDate;
}

/** The yield at `months` of the curve that the product uses on `date`. */
export function yieldOn(
  { terms, day }: Account,
  series: string,
  months: number,
  date: CalendarDate,
): DatedRate {
  const curve = observed(day.catalogue, 'yield-curve', series, terms, date);
  const rate = yieldAt(curve.points, months);
  if (rate === undefined)
    throw new Refusal({ code: 'market-data-missing.tenor', series: curve.series, date: curve.date, months });
  return { rate, date: curve.date };
}

/** The yield of the product's curve plus its spread, before its minimum. */
export function marketRateOn(account: Account, months: number, date: CalendarDate): DatedRate {
  const { curve, crediting } = account.terms;
  const seen = yieldOn(account, String(curve), months, date);
  return { rate: tidyRate(seen.rate + crediting.spread), date: seen.date };
}

/** What a new contract would be credited, were the market `rateShift` higher. */
export function offeredRateOn(
  account: Account,
  months: number,
  date: CalendarDate,
  rateShift = 0,
): DatedRate {
  const seen = marketRateOn(account, months, date);
  return { rate: Math.max(account.terms.crediting.minimum, seen.rate + rateShift), date: seen.date };
}

/** Both rates of an adjustment are this, so only the market moves it: the index, or else what a new contract would be credited. */
export function indexRateOn(account: Account, months: number, date: CalendarDate, rateShift = 0): DatedRate {
  const index = account.terms.mva?.index;
  if (index === undefined) return offeredRateOn(account, months, date, rateShift);
  const seen = yieldOn(account, index, months, date);
  return { rate: tidyRate(seen.rate + rateShift), date: seen.date };
}
