import { type CalendarDate, addDays, calendarDate } from '#actuarial';
import type { DateOrder } from '../files/input-file.ts';
import { excerpt } from '../files/refusal.ts';
import { type Cell, textOf } from '../values/cell.ts';
import { narrow } from './text.ts';
import { Unreadable } from './unreadable.ts';

/** Latest first. */
const ERAS = [
  { names: ['R', '令', '令和', '5'], start: '2019-05-01' },
  { names: ['H', '平', '平成', '4'], start: '1989-01-08' },
  { names: ['S', '昭', '昭和', '3'], start: '1926-12-25' },
  { names: ['T', '大', '大正', '2'], start: '1912-07-30' },
  { names: ['M', '明', '明治'], start: '1868-01-25' },
];
const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);

const YEAR_FIRST = /^(\d{4}) ?[-/.年] ?(\d\d?) ?[-/.月] ?(\d\d?) ?日?$/;
const COMPACT = /^(1[89]\d\d|2[01]\d\d)(\d\d)(\d\d)(?:\.0+)?$/;
const YEAR_LAST = /^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4})$/;
const ERA = /^([A-Z]|\p{sc=Han}{1,2}?)\.? ?(\d\d?|元) ?[-/.年] ?(\d\d?) ?[-/.月] ?(\d\d?) ?日?$/iu;
/** Mainframes number the eras. Seven digits from 1 or 20 are as likely a year and its day, or a century and its year. */
const COMPACT_ERA = /^([A-Z3-5]|2(?!0))(\d\d)(\d\d)(\d\d)$/i;
/** Without a date format, only 1927 to 2099 is believed: a smaller number may be a year or an age. */
const SERIAL = /^([1-6]\d{4}|7[0-2]\d{3})(\.\d+)?$/;
/** What systems store for no date: zeros, nines, and the first and last days that they can hold. */
const FILLER =
  /^([-/. 0]*0|9{6,8}|9999\D?(99\D?99|12\D?31)|(12\D31|31\D12|99\D99)\D9999|(0001|1753|1900)\D?0?1\D?0?[01]|1899\D?12\D?30|0?1\D0?[01]\D(0001|1900))$/;
const DAY_AND_NAME = /^(?<day>\d\d?)(?:st|nd|rd|th)?[-/ ]?(?<name>[a-z]{3,9})[-/., ]{0,2}(?<year>\d{4})$/i;
const NAME_AND_DAY =
  /^(?<name>[a-z]{3,9})[-/. ]{1,2}(?<day>\d\d?)(?:st|nd|rd|th)?[-/, ]{1,2}(?<year>\d{4})$/i;
const SHORT_YEAR = /^\d\d?[-/. ](\d\d?|[a-z]{3})[-/. ]\d\d$/i;
const TIME = /[T ] ?(\d\d?:\d\d(?::\d\d(?:\.\d+)?)?)(?: ?[AP]M)? ?(Z|UTC|[-+]\d\d(?::?\d\d)?)?$/i;

/** Excel counts a 29 February 1900 that never was, as day 60. */
export function dateOfSerial(serial: number, epoch1904: boolean): CalendarDate | undefined {
  // A time a moment short of midnight is float noise.
  const day = Math.floor(serial + 1e-7);
  if (!(day >= 1 && day <= (epoch1904 ? 2_957_003 : 2_958_465))) return undefined;
  if (epoch1904) return addDays('1904-01-01', day);
  return day === 60 ? undefined : addDays(day < 60 ? '1899-12-31' : '1899-12-30', day);
}

export function isFillerDate(cell: Cell): boolean {
  return FILLER.test(withoutTime(textOf(cell)));
}

export function readDate(cell: Cell, order?: DateOrder, excelDates = false): CalendarDate | Unreadable {
  if (typeof cell !== 'string' && cell.type === 'date') return cell.text;
  const written = textOf(cell);
  const text = withoutTime(written);

  const yearLast = YEAR_LAST.exec(text);
  if (yearLast) return readYearLast(yearLast, written, order);
  const date = fromParts(YEAR_FIRST.exec(text) ?? COMPACT.exec(text)) ?? fromEra(text) ?? fromMonthName(text);
  if (date) return date;

  const rivals = rivalsOfSerial(cell);
  if (rivals?.length && !excelDates)
    return new Unreadable({ code: 'date-digits-ambiguous', text: excerpt(written) }, true);
  const epoch1904 = typeof cell !== 'string' && cell.type === 'number' && cell.epoch1904;
  if (rivals) return dateOfSerial(Number(text), epoch1904) ?? notADate(written);

  if (SHORT_YEAR.test(text) || /^\d\d(0[1-9]|1[0-2])[0-3]\d$/.test(text))
    return new Unreadable({ code: 'date-lacks-century', text: excerpt(written) });
  return notADate(written);
}

/** What a cell shows of the order of day and month, if it depends on one. */
export function orderShownBy(text: string): DateOrder | 'either' | undefined {
  const match = YEAR_LAST.exec(withoutTime(text));
  if (!match) return undefined;
  const [dayFirst, monthFirst] = bothReadings(match);
  if (dayFirst === monthFirst) return undefined;
  if (dayFirst && monthFirst) return 'either';
  return dayFirst ? 'day-first' : 'month-first';
}

function notADate(written: string): Unreadable {
  return new Unreadable({ code: 'cell-not-a-date', text: excerpt(written) });
}

/** A UTC time other than midnight stays, to be refused: in Tokyo or New York it may be another day. */
function withoutTime(written: string): string {
  const text = narrow(written);
  const match = text.length > 10 && TIME.exec(text);
  if (!match) return text;
  const [, time = '', zone = ''] = match;
  return /^(Z|UTC|[-+][0:]+)$/i.test(zone) && /[1-9]/.test(time) ? text : text.slice(0, match.index).trim();
}

function bothReadings(match: string[]): (CalendarDate | undefined)[] {
  const [, first = 0, second = 0, year = 0] = match.map(Number);
  return [calendarDate(year, second, first), calendarDate(year, first, second)];
}

function readYearLast(match: string[], written: string, order?: DateOrder): CalendarDate | Unreadable {
  const [dayFirst, monthFirst] = bothReadings(match);
  if (dayFirst === monthFirst) return dayFirst ?? notADate(written);
  if (!order) return new Unreadable({ code: 'date-order-needed', text: excerpt(written) }, true);
  return (
    (order === 'day-first' ? dayFirst : monthFirst) ??
    new Unreadable({ code: 'cell-not-a-date.in-order', text: excerpt(written), order })
  );
}

function fromParts(match: string[] | null): CalendarDate | undefined {
  return match ? calendarDate(Number(match[1]), Number(match[2]), Number(match[3])) : undefined;
}

/** A date outside its era is more likely a slip of the era's letter than meant. */
function fromEra(text: string): CalendarDate | undefined {
  const [, name = '', year, month, day] = ERA.exec(text) ?? COMPACT_ERA.exec(text) ?? [];
  const era = ERAS.find(({ names }) => names.includes(name.toUpperCase()));
  if (!era) return undefined;
  const yearOfEra = year === '元' ? 1 : Number(year);
  const date = calendarDate(parseInt(era.start) + yearOfEra - 1, Number(month), Number(day));
  return date && ERAS.find(({ start }) => start <= date) === era ? date : undefined;
}

function fromMonthName(text: string): CalendarDate | undefined {
  const { day, name, year } = (DAY_AND_NAME.exec(text) ?? NAME_AND_DAY.exec(text))?.groups ?? {};
  if (!name) return undefined;
  const month = MONTHS.findIndex((candidate) => candidate.startsWith(name.toLowerCase())) + 1;
  return calendarDate(Number(year), month, Number(day));
}

export type ShortDate = 'YMMDD' | 'MDDYY' | 'DMMYY' | 'YYDDD';

/**
 * For five digits that may be Excel's count of days, the other forms that they fit: six digits that have lost a
 * leading zero, and a year with its day. A workbook's own number is doubted only as a year of an era.
 */
export function rivalsOfSerial(cell: Cell): ShortDate[] | undefined {
  const text = narrow(textOf(cell));
  if (!SERIAL.test(text)) return undefined;
  if (/\.\d*[1-9]/.test(text)) return [];
  const digits = (from: number, to: number): number => Number(text.slice(from, to));
  const isDay = (month: number, day: number): boolean => calendarDate(2000, month, day) !== undefined;
  const fits: Record<ShortDate, boolean> = {
    YMMDD: isDay(digits(1, 3), digits(3, 5)),
    MDDYY: isDay(digits(0, 1), digits(1, 3)),
    DMMYY: isDay(digits(1, 3), digits(0, 1)),
    YYDDD: digits(2, 5) >= 1 && digits(2, 5) <= 366,
  };
  const forms: ShortDate[] = typeof cell === 'string' ? ['YMMDD', 'MDDYY', 'DMMYY', 'YYDDD'] : ['YMMDD'];
  return forms.filter((form) => fits[form]);
}
