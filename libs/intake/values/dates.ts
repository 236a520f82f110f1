import { type CalendarDate, addDays, calendarDate } from '#actuarial';
import type { DateOrder } from '../files/input-file.ts';
import { excerpt } from '../files/refusal.ts';
import { type Cell, textOf } from '../values/cell.ts';
import { narrow } from './text.ts';
import { Unreadable } from './unreadable.ts';

/** Latest first. */
const ERAS = [
  { names: ['R', '令', '令和'], start: '2019-05-01' },
  { names: ['H', '平', '平成'], start: '1989-01-08' },
  { names: ['S', '昭', '昭和'], start: '1926-12-25' },
  { names: ['T', '大', '大正'], start: '1912-07-30' },
  { names: ['M', '明', '明治'], start: '1868-01-25' },
];
const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);

const YEAR_FIRST = /^(\d{4}) ?[-/.年] ?(\d\d?) ?[-/.月] ?(\d\d?) ?日?$/;
const COMPACT = /^(1[89]\d\d|2[01]\d\d)(\d\d)(\d\d)(?:\.0+)?$/;
const YEAR_LAST = /^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4})$/;
const ERA = /^([A-Z]|\p{sc=Han}{1,2}?)\.? ?(\d\d?|元) ?[-/.年] ?(\d\d?) ?[-/.月] ?(\d\d?) ?日?$/iu;
const COMPACT_ERA = /^([A-Z])(\d\d)(\d\d)(\d\d)$/i;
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

export function readDate(cell: Cell, order?: DateOrder): CalendarDate | Unreadable {
  if (typeof cell !== 'string' && cell.type === 'date') return cell.text;
  const written = textOf(cell);
  const text = withoutTime(written);

  const yearLast = YEAR_LAST.exec(text);
  if (yearLast) return readYearLast(yearLast, written, order);
  const date =
    fromParts(YEAR_FIRST.exec(text) ?? COMPACT.exec(text)) ??
    fromEra(text) ??
    fromMonthName(text) ??
    fromSerial(text, typeof cell !== 'string' && cell.type === 'number' && cell.epoch1904);
  if (date) return date;

  if (SHORT_YEAR.test(text)) return new Unreadable({ code: 'date-lacks-century', text: excerpt(written) });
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

/** Without a date format, only 1927 to 2099 is believed: a smaller number may be a year or an age. */
function fromSerial(text: string, epoch1904: boolean): CalendarDate | undefined {
  const isSerial = /^[1-9]\d{4}(\.\d+)?$/.test(text) && Number(text) < 73_051;
  return isSerial ? dateOfSerial(Number(text), epoch1904) : undefined;
}
