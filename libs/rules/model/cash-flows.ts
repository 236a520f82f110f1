import type { CalendarDate, Curve, DividendScale, Stream } from '#actuarial';
import type { Sex } from '#contracts';

// What a projection of cash flows tells a cover, and what it needs of it.

export type DatedScale = DividendScale & { date: CalendarDate };

/** Months are counted from `date`, also by a term that has yet to begin. */
export interface Outlook {
  date: CalendarDate;
  /** In order. Each holds from its date until the next, the first before its date too, and the last for good. */
  dividends: DatedScale[];
  /** Of a fixed annuity, once its guarantee period is over. */
  creditedRate: number | undefined;
  /** What a fund of 1 has grown to by each month, before charges. */
  fundGrowth: Curve;
  shared: SharedCurves;
}

/** What one term of a cover pays and is paid, before the insurer's own costs. */
export interface CoverFlows {
  /** From the day on which its rates of death are counted: issue, or the start of an annuity. */
  life: { sex: Sex; startAge: number; startYear: number | undefined; monthsBegun: number; rating: number };
  /** Until it ends. An annuity for life has `Infinity`. */
  months: number;
  /** Until it can no longer lapse. Below 0 where it cannot even today. */
  lapseMonths: number;
  streams: Stream[];
  /** An account's value in each month. */
  fund: Curve | undefined;
  /** Whether another term follows. */
  renews: boolean;
}

/** 32 MB. */
const FLOATS_KEPT = 4e6;

/** For the cell itself, which is kept too. */
const CELL_FLOATS = 100;

/** Curves that every policy of a rating cell shares. Once it is full, other cells' are made each time. */
export class SharedCurves {
  private readonly kept = new Map<string, Map<object, unknown>>();
  private floats = 0;

  /** Each `name` must always be given the same type. */
  of<Made extends object>(name: string, cell: object, make: () => Made): Made {
    const known = this.kept.get(name)?.get(cell) as Made | undefined;
    if (known) return known;
    const made = make();
    if (this.floats > FLOATS_KEPT) return made;
    this.floats += CELL_FLOATS;
    for (const part of made instanceof Float64Array ? [made] : Object.values(made))
      if (part instanceof Float64Array) this.floats += part.length;
    this.kept.set(name, (this.kept.get(name) ?? new Map<object, unknown>()).set(cell, made));
    return made;
  }
}
