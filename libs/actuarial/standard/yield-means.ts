import { InputError } from '#errors';
import { type YieldPoint, tidyRate } from '../accounts/yield-curve.ts';
import {
  type CalendarDate,
  type CalendarMonth,
  addDays,
  lastDayOf,
  later,
  monthAfter,
  monthOf,
} from '../calendar/dates.ts';

export interface DatedCurve {
  date: CalendarDate;
  points: YieldPoint[];
}

/** Holidays take fewer of a month's days than this leaves. A month with less has been cut short. */
const LEAST_SHARE_OF_USUAL = 0.75;

/** The longest that markets are shut at a month's end. */
const DAYS_SHUT = 3;

/** One series' yields by month. A day's yield is the mean of `tenorMonths`, and a day that lacks any has none. */
export class MonthlyYields {
  private readonly months = new Map<CalendarMonth, { sum: number; days: number }>();
  private readonly lastDay: CalendarDate = '';

  constructor(
    private readonly series: string,
    curves: DatedCurve[],
    private readonly tenorMonths: number[],
  ) {
    for (const { date, points } of curves) {
      const quoted = points.filter(({ months }) => tenorMonths.includes(months));
      if (quoted.length < tenorMonths.length) continue;
      const rate = quoted.reduce((total, point) => total + point.rate, 0) / quoted.length;
      const { sum = 0, days = 0 } = this.months.get(monthOf(date)) ?? {};
      this.months.set(monthOf(date), { sum: sum + rate, days: days + 1 });
      this.lastDay = later(this.lastDay, date);
    }
  }

  /** The mean of every yield in the `count` months that end with `last`. Each of those months must be whole. */
  mean(last: CalendarMonth, count: number): number {
    const { series, tenorMonths, lastDay } = this;
    const window = Array.from({ length: count }, (_, index) => {
      const month = monthAfter(last, index + 1 - count);
      const yields = this.months.get(month);
      if (!yields) throw new InputError({ code: 'yields-too-few', series, tenorMonths, month });
      return { month, ...yields };
    });
    if (addDays(lastDay, DAYS_SHUT) < lastDayOf(last))
      throw new InputError({ code: 'yields-too-few.ended', series, date: lastDay, month: last });
    const usual = window.map(({ days }) => days).sort((a, b) => a - b)[Math.floor(count / 2)] ?? 0;
    const thin = window.find(({ days }) => days < LEAST_SHARE_OF_USUAL * usual);
    if (thin)
      throw new InputError({
        code: 'yields-too-few.thin',
        series,
        month: thin.month,
        days: thin.days,
        usual,
      });
    const total = (part: 'sum' | 'days'): number => window.reduce((sum, month) => sum + month[part], 0);
    return tidyRate(total('sum') / total('days'));
  }
}
