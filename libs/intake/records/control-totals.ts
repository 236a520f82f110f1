import type { Decimal } from 'decimal.js';
import type { Message } from '#errors';
import { excerpt, place, refusal } from '../files/refusal.ts';
import type { GridRow } from '../grids/row.ts';
import { textOf } from '../values/cell.ts';
import { Exact } from '../values/numbers.ts';
import { Unreadable } from '../values/unreadable.ts';
import type { Checks } from './checks.ts';
import { type Claim, claimsIn } from './claims.ts';
import type { Column } from './columns.ts';
import { type Fields, decimal } from './fields.ts';
import type { Header } from './header.ts';
import type { Row } from './row-reader.ts';

/** Something that is unlikely, and not impossible. */
export interface Doubt {
  row: number;
  header?: string | undefined;
  message: Message;
}

const ZERO = new Exact(0);

/** The running sum of one column, or the count of rows. */
class Series {
  private readonly groups = new Map<string, Decimal>();
  /** What it stood at by each total, and at the start. */
  private readonly marks = new Set(['0']);
  /** Bad rows that may or may not belong in it. */
  uncertainRows = 0;

  constructor(readonly of: 'count' | Column) {}

  add(group: string, value: Decimal.Value): void {
    this.groups.set(group, (this.groups.get(group) ?? ZERO).plus(value));
  }

  get sum(): Decimal {
    return [...this.groups.values()].reduce((sum, part) => sum.plus(part), ZERO);
  }

  mark(): Decimal {
    const { sum } = this;
    this.marks.add(sum.toFixed());
    return sum;
  }

  /** Whether a total that stands where the sum was `at` is that of some run of rows above or below it, or of a group. */
  explains(figure: Decimal, at: Decimal): boolean {
    const ends = figure.isZero() ? [] : [at.minus(figure), at.plus(figure)];
    return (
      ends.some((end) => this.marks.has(end.toFixed())) ||
      [this.sum, ...this.groups.values(), ...this.sumsOfParts()].some((sum) => sum.equals(figure))
    );
  }

  private sumsOfParts(): Iterable<Decimal> {
    const sums = new Map<string, Decimal>();
    for (const [group, sum] of this.groups)
      for (const part of group.split('|')) sums.set(part, (sums.get(part) ?? ZERO).plus(sum));
    return sums.values();
  }
}

/** Every way to read a claim as a figure of a series: a total is not always written as its column is. */
function figuresOf({ cell, exponent }: Claim, { of }: Series): Decimal[] {
  const style = of === 'count' ? {} : of.style;
  const marks = style.decimalMark ? [style.decimalMark] : (['point', 'comma'] as const);
  return [of === 'count' ? 0 : (exponent ?? style.exponent), undefined].flatMap((places) =>
    marks.flatMap((decimalMark) => {
      const reading = decimal(cell, { decimalMark, exponent: places });
      return reading instanceof Unreadable ? [] : [new Exact(reading.value)];
    }),
  );
}

/** Checks one pass over a file's rows against the totals and counts that the file itself gives. */
export class ControlTotals {
  private readonly count = new Series('count');
  private readonly series: Series[];
  private readonly claims: { claim: Claim; at: Decimal[] }[] = [];

  constructor(
    private readonly header: Header,
    private readonly checks: Checks,
  ) {
    const amounts = header.columns.filter(
      ({ wanted }) => wanted.field.kind === 'decimal' && !wanted.field.isAdvisory,
    );
    this.series = [this.count, ...amounts.map((column) => new Series(column))];
    for (const title of header.titles) this.note(title);
  }

  add(line: GridRow, row: Row<Fields>): void {
    if (row.kind === 'ignored') {
      this.note(line);
      return;
    }
    const group = this.checks.groupOf(row.values);
    const isOutOfLine = row.kind === 'bad' && row.faults.some(({ field }) => field === undefined);
    for (const series of this.series) {
      const { of } = series;
      if (of !== 'count' && !isOutOfLine && !line.cells[of.index]) continue;
      const value = of === 'count' ? 1 : (row.values[of.wanted.name] as string | undefined);
      const isFaulty =
        row.kind === 'bad' && (of === 'count' ? Object.keys(row.values).length < 2 : value === undefined);
      if (isOutOfLine || isFaulty) series.uncertainRows++;
      else if (value !== undefined) series.add(group, value);
    }
  }

  /** Whether a row has nothing but the sums of the columns above it, as Excel's AutoSum leaves them. */
  isUnlabelled({ cells }: GridRow, row: Row<Fields>): boolean {
    if (row.kind !== 'bad' || this.count.sum.lessThan(2)) return false;
    const sums = this.series.flatMap(({ of, sum }) =>
      of !== 'count' && cells[of.index]
        ? [{ sum, value: row.values[of.wanted.name] as string | undefined }]
        : [],
    );
    const read = this.header.columns.filter(({ index }) => cells[index]);
    return (
      sums.length > 0 &&
      sums.length === read.length &&
      sums.every(({ sum, value }) => sum.equals(value ?? NaN))
    );
  }

  /** Throws where the file contradicts itself. */
  finish(): Doubt[] {
    for (const series of this.series) series.mark();
    return this.claims.flatMap(({ claim, at }) => {
      this.checkUnit(claim);
      const candidates = this.series.filter(({ of }) => claim.of !== 'count' || of === 'count');
      const isExplained = candidates.some((series) =>
        figuresOf(claim, series).some((figure) =>
          series.explains(figure, at[this.series.indexOf(series)] ?? ZERO),
        ),
      );
      return isExplained ? [] : [this.doubtOn(claim)];
    });
  }

  /** 合計(千円) over figures that add up to it as they stand says that they are in 千円 too. */
  private checkUnit({ row, of, cell, exponent }: Claim): void {
    const series = this.series.find((one) => one.of === of);
    if (!series || !exponent || typeof of !== 'object' || of.style.exponent !== undefined) return;
    const figures = figuresOf({ row, cell, isPartial: false }, series);
    if (!figures.some((figure) => !figure.isZero() && figure.equals(series.sum))) return;
    throw refusal(place(this.header.grid.source, row, of.header), {
      code: 'total-gives-unit',
      name: of.wanted.name,
      scale: String(10 ** exponent),
    });
  }

  private note(line: GridRow): void {
    const claims = claimsIn(line, this.header);
    const at = claims.length > 0 ? this.series.map((series) => series.mark()) : [];
    this.claims.push(...claims.map((claim) => ({ claim, at })));
  }

  private doubtOn(claim: Claim): Doubt {
    const { row, of, cell } = claim;
    const text = excerpt(textOf(cell));
    const header = typeof of === 'object' ? of.header : undefined;
    const meant = this.series.filter((series) => of === undefined || series.of === of);
    const found = meant.map(({ of: what, sum }): Message =>
      what === 'count'
        ? sum.equals(1)
          ? { code: 'rows-counted.one' }
          : { code: 'rows-counted', count: sum.toFixed() }
        : { code: 'rows-summed', header: excerpt(what.header), sum: sum.toFixed() },
    );
    if (claim.isPartial) return { row, header, message: { code: 'total-not-checked', text, found } };
    if (meant.some((series) => this.mayMiss(claim, series)))
      return { row, header, message: { code: 'total-not-checked.inexact', text, found } };
    throw refusal(place(this.header.grid.source, row, header), { code: 'total-disagrees', text, found });
  }

  /** Bad rows leave a sum unknown, and figures in thousands are rounded one by one. */
  private mayMiss(claim: Claim, series: Series): boolean {
    const { of, sum, uncertainRows } = series;
    const [figure] = figuresOf(claim, series);
    if (!figure) return false;
    if (of === 'count') return figure.greaterThan(sum) && figure.lessThanOrEqualTo(sum.plus(uncertainRows));
    const [own, ofRows] = [claim.exponent ?? 0, of.style.exponent ?? 0];
    const slack = (ofRows > 0 ? this.count.sum.toNumber() * 10 ** ofRows : 0) + (own > 0 ? 10 ** own : 0);
    return uncertainRows > 0 || figure.minus(sum).abs().lessThan(slack);
  }
}
