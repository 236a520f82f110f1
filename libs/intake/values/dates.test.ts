import { dateOfSerial, isFillerDate, readDate } from './dates.ts';
import { Unreadable } from './unreadable.ts';

it.each([
  '2024-04-01',
  '2024/4/1',
  '2024.4.1',
  '20240401',
  '２０２４年４月１日',
  'R6.4.1',
  'r06/04/01',
  'R060401',
  '5060401',
  '令和6年4月1日',
  '㋿6年4月1日',
  '1-Apr-2024',
  '01APR2024',
  'April 1, 2024',
  '2024-04-01 00:00:00',
  '2024-04-01T00:00:00.000Z',
  '2024-04-01T23:30:00+09:00',
  '45383',
])('reads %s as 1 April 2024', (text) => {
  expect(readDate(text)).toBe('2024-04-01');
});

it.each([
  ['令和元年5月1日', '2019-05-01'],
  ['H31.4.30', '2019-04-30'],
  ['平成元年1月8日', '1989-01-08'],
  ['S64.1.7', '1989-01-07'],
  ['大正15年12月24日', '1926-12-24'],
])('reads %s at the edge of its era', (text, date) => {
  expect(readDate(text)).toBe(date);
});

it.each([
  '2023/2/29',
  '2024-13-01',
  'R1.4.30',
  'S70.1.1',
  'X6.4.1',
  '4/1/24',
  '2024',
  '202404',
  '2024-04',
  '2024/4/1①',
  '2024-03-31T15:00:00Z',
  '99999999',
  '1240401',
  '2020101',
  '240401',
  '20401',
])('refuses %s', (text) => {
  expect(readDate(text)).toBeInstanceOf(Unreadable);
});

it.each([
  '0',
  '00000000',
  '0000-00-00',
  '99991231',
  '9999/12/31 23:59:59',
  '12/31/9999',
  '9999999',
  '1900-01-00',
  '0001-01-01T00:00:00',
])('knows %s for no date', (text) => expect(isFillerDate(text)).toBe(true));

it.each(['2000-01-01', '1900-01-10', '99999', '19991231'])('does not take %s for no date', (text) =>
  expect(isFillerDate(text)).toBe(false),
);

it('takes the order of day and month from the caller, and never guesses it', () => {
  expect(readDate('03/04/2024', 'day-first')).toBe('2024-04-03');
  expect(readDate('03/04/2024', 'month-first')).toBe('2024-03-04');
  expect(readDate('03/04/2024')).toMatchObject({ isUnsettled: true });
  expect(readDate('13/04/2024', 'month-first')).toMatchObject({ isUnsettled: false });
});

it("steps over Excel's 29 February 1900", () => {
  expect([59, 60, 61].map((serial) => dateOfSerial(serial, false))).toEqual([
    '1900-02-28',
    undefined,
    '1900-03-01',
  ]);
});
