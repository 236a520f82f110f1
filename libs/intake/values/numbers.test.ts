import { readNumber } from './numbers.ts';
import { Unreadable } from './unreadable.ts';

it.each([
  ['1,000,000', '1000000'],
  ['1 000 000.50', '1000000.5'],
  ["1'000", '1000'],
  ['１，２３４．５', '1234.5'],
  ['007', '7'],
  ['.5', '0.5'],
  ['1000万', '10000000'],
  ['1億2,500万円', '125000000'],
  ['1.5億', '150000000'],
  ['3千万', '30000000'],
  ['1億2千5百万', '125000000'],
  ['(1,200)', '-1200'],
  ['▲500', '-500'],
  ['500-', '-500'],
  ['-$5.10', '-5.1'],
  ['-0.00', '0'],
  ['1e+06', '1000000'],
  ['1.5%', '0.015'],
  ['0.30000000000000004', '0.3'],
  ['12345678901234567.89', '12345678901234567.89'],
])('reads %s as %s', (text, value) => {
  expect(readNumber(text, 'point')).toMatchObject({ value });
});

it('reads a decimal comma', () => {
  expect(readNumber('1.234.567,80 €', 'comma')).toEqual({ value: '1234567.8', currency: 'EUR' });
});

it.each([
  ['¥100', 'JPY'],
  ['￥１００', 'JPY'],
  ['\\100', 'JPY'],
  ['100円', 'JPY'],
  ['US$100', 'USD'],
  ['100 USD', 'USD'],
])('keeps the currency of %s', (text, currency) => {
  expect(readNumber(text)).toEqual({ value: '100', currency });
});

it.each([
  '1,00,0',
  '12,34',
  '1.2.3',
  '1-2',
  '--5',
  '(5',
  '10²',
  '0x10',
  '100k',
  '£100',
  '$100円',
  '万',
  '1万2億',
  '1万20000',
  '1.23457E+11',
  '1e999',
  'NaN',
  '.',
])('refuses %s', (text) => {
  expect(readNumber(text, 'point')).toBeInstanceOf(Unreadable);
});
