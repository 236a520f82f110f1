import fc from 'fast-check';
import {
  addDays,
  addMonths,
  ageOn,
  calendarDate,
  daysBetween,
  lastDayOf,
  monthAfter,
  wholeMonthsBetween,
} from './dates.ts';

const iso = (day) => new Date(day * 86_400_000).toISOString().slice(0, 10);
const days = fc.integer({ min: -25_000, max: 60_000 });

it('counts days as the UTC calendar does', () => {
  fc.assert(
    fc.property(days, days, (from, to) => {
      expect(daysBetween(iso(from), iso(to))).toBe(to - from);
      expect(addDays(iso(from), to - from)).toBe(iso(to));
    }),
    { seed: 1, numRuns: 2000 },
  );
});

it.each([
  ['2024-01-31', 1, '2024-02-29'],
  ['2024-01-31', 2, '2024-03-31'],
  ['2024-02-29', 12, '2025-02-28'],
  ['2024-02-29', 48, '2028-02-29'],
  ['2096-02-29', 48, '2100-02-28'],
  ['2024-03-31', -1, '2024-02-29'],
])('%s plus %i months is %s', (date, months, expected) => {
  expect(addMonths(date, months)).toBe(expected);
});

it('counts a month as whole on its monthly anniversary, and not the day before', () => {
  fc.assert(
    fc.property(days, fc.nat(1200), (day, months) => {
      const anniversary = addMonths(iso(day), months);
      expect(wholeMonthsBetween(iso(day), anniversary)).toBe(months);
      expect(wholeMonthsBetween(iso(day), addDays(anniversary, -1))).toBe(months - 1);
    }),
    { seed: 2, numRuns: 1000 },
  );
});

it.each([
  ['2024-06-14', 39, 40],
  ['2024-06-15', 40, 40],
  ['2024-12-14', 40, 40],
  ['2024-12-15', 40, 41],
])('someone born on 1984-06-15 is, on %s, %i last birthday and %i nearest', (date, last, nearest) => {
  expect(ageOn('1984-06-15', date, 'last-birthday')).toBe(last);
  expect(ageOn('1984-06-15', date, 'nearest-birthday')).toBe(nearest);
});

it('knows which days and months exist', () => {
  expect([calendarDate(2023, 2, 29), calendarDate(2024, 13, 1), calendarDate(2024, 2, 29)]).toEqual([
    undefined,
    undefined,
    '2024-02-29',
  ]);
  expect([lastDayOf('2024-02'), monthAfter('2024-12')]).toEqual(['2024-02-29', '2025-01']);
});
