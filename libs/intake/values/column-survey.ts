import type { DateOrder, DecimalMark } from '../files/input-file.ts';
import { type Place, excerpt, place, refusal } from '../files/refusal.ts';
import { type Cell, textOf } from './cell.ts';
import { type ShortDate, orderShownBy, rivalsOfSerial } from './dates.ts';
import { markShownBy } from './numbers.ts';

type Clue = DateOrder | DecimalMark | ShortDate | 'serial' | 'either' | 'swappable-date' | 'unswappable-date';

/** The first cell to give a clue, and how many did. */
interface Witness {
  row: number;
  text: string;
  count: number;
}

/** Settles 03/04/2024, 20401 and 1,234 from the other cells of their column, or refuses to. */
export class ColumnSurvey {
  private readonly witnesses: Partial<Record<Clue, Witness>> = {};

  constructor(
    private readonly source: Place,
    private readonly header: string,
  ) {}

  addDate(row: number, cell: Cell): void {
    const rivals = rivalsOfSerial(cell);
    if (rivals) for (const clue of ['serial', ...rivals] as const) this.note(clue, row, textOf(cell));
    if (typeof cell === 'string') this.note(orderShownBy(cell), row, cell);
    else if (cell.type === 'date')
      this.note(Number(cell.text.slice(8)) <= 12 ? 'swappable-date' : 'unswappable-date', row, cell.text);
  }

  addNumber(row: number, cell: Cell): void {
    if (typeof cell === 'string') this.note(markShownBy(cell), row, cell);
  }

  dateOrder(fallback?: DateOrder): DateOrder | undefined {
    const order = this.shown('day-first', 'month-first', 'date-order-mixed');
    const { either, 'swappable-date': swappable, 'unswappable-date': unswappable } = this.witnesses;
    // Excel, opening a CSV in the other order, swaps the dates that it can and leaves the rest as text.
    if (order && swappable && !unswappable && !either) throw this.refuse(swappable, 'date-swapped-by-excel');
    if (either && !order && !fallback) throw this.refuse(either, 'date-order-ambiguous');
    return order ?? fallback;
  }

  /** Five digits are Excel's days if no other form fits nearly all of them. */
  excelDates(): true {
    const { serial, YMMDD, MDDYY, DMMYY, YYDDD } = this.witnesses;
    const rival = [YMMDD, MDDYY, DMMYY, YYDDD].find(
      (form) => serial && form && form.count > 0.8 * serial.count,
    );
    if (rival) throw this.refuse(rival, 'date-digits-ambiguous');
    return true;
  }

  /** The mark that this column shows by itself. */
  markShown(): DecimalMark | undefined {
    return this.shown('point', 'comma', 'decimal-mark-mixed');
  }

  /** `fallback` is what the rest of the file shows; `commaGroups`, that 1,234 is at home in it. */
  decimalMark(fallback: DecimalMark | undefined, commaGroups: boolean): DecimalMark | undefined {
    const { either, comma } = this.witnesses;
    const mark = this.markShown() ?? fallback;
    if (!either) return mark;
    const hasComma = /[,，]/.test(either.text);
    if (!mark && hasComma && commaGroups) return 'point';
    // One slip like 50,00 must not turn a column of 500,000s into 500s.
    if (mark && !(mark === 'comma' && hasComma && (comma?.count ?? 0) < either.count)) return mark;
    throw this.refuse(either, 'decimal-mark-ambiguous');
  }

  private note(clue: Clue | undefined, row: number, text: string): void {
    if (clue) (this.witnesses[clue] ??= { row, text, count: 0 }).count++;
  }

  private shown<Way extends Clue>(
    one: Way,
    other: Way,
    code: 'date-order-mixed' | 'decimal-mark-mixed',
  ): Way | undefined {
    const [first, second] = [this.witnesses[one], this.witnesses[other]];
    if (!first || !second) return first ? one : second && other;
    const [rare, usual] = first.count < second.count ? [first, second] : [second, first];
    throw refusal(place(this.source, rare.row, this.header), {
      code,
      text: excerpt(rare.text),
      usual: excerpt(usual.text),
      row: usual.row,
    });
  }

  private refuse(
    { row, text }: Witness,
    code:
      'date-swapped-by-excel' | 'date-order-ambiguous' | 'date-digits-ambiguous' | 'decimal-mark-ambiguous',
  ): Error {
    return refusal(place(this.source, row, this.header), { code, text: excerpt(text) });
  }
}
