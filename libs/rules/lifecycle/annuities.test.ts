import { catalogue } from '../catalogue/catalogue.fixture.ts';
import { issued } from './story.fixture.ts';

const TERMS = { issueDate: '2024-01-01', sumAssured: '1000000' };
const HALVES = { ...TERMS, allocation: { equity: 0.5, bond: 0.5 } };

it('adjusts a fixed annuity to the rate for its remaining term, and charges on the account value', () => {
  const story = issued('fixed', TERMS).advanceTo('2025-01-01').ask('surrender');
  // Nine years are left, and the nine-year yield is 2.9%. At issue the ten-year yield was 2%, whatever was declared.
  const adjustment = Math.round(1_010_000 * (1 - (1.02 / 1.032) ** 9));
  expect(story.last('surrendered')).toMatchObject({
    accountValue: '1010000',
    marketValueAdjustment: String(-adjustment),
    surrenderCharge: '-40400',
  });
});

it('frees a tenth from the charge once in each policy year', () => {
  const story = issued('fixed', TERMS);
  const charge = (amount) => story.ask('withdrawal', { amount }).last('withdrawn').surrenderCharge;
  expect([charge('60000'), charge('60000'), charge('60000')]).toEqual(['0', '-1000', '-3000']);
  expect(() => charge('820000')).toThrow('(rule: account-remains)');
  story.advanceTo('2025-01-01');
  expect(charge('60000')).toBe('0');
});

it('resets the rate each guarantee period, and then pays the annuity that the account buys', () => {
  const story = issued('resetting', { ...TERMS, termYears: 3 }).advanceTo('2026-01-01');
  // The two-year yield of 2024 is 1.2%, and the one-year yield of 2026 is 3.1%, each less the spread.
  expect(story.policy.deposit).toEqual({
    balance: '1020100.00',
    asOf: '2026-01-01',
    rate: 0.029,
    rateFrom: '2026-01-01',
    rateUntil: '2027-01-01',
  });
  expect(story.advanceTo('2028-06-01').last('annuitised')).toEqual({
    on: '2027-01-01',
    fund: '1049682.90',
    payment: '209936.58',
  });
  expect(() => story.ask('surrender')).toThrow('(rule: allowed-status)');
  expect(story.advanceTo('2035-01-01').policy).toMatchObject({
    status: 'expired',
    endedOn: '2031-01-01',
    annuity: { paymentsMade: 5 },
  });
});

it('pays the rest of the period certain on death', () => {
  const story = issued('resetting', { ...TERMS, termYears: 3 })
    .advanceTo('2028-06-01')
    .ask('death');
  expect(story.ledger).toMatchObject({ 'annuity-benefits': 419_873.16, 'death-benefits': 629_809.74 });
});

it('buys units after the front-end load, and switches without gain or loss', () => {
  const story = issued('variable', HALVES);
  expect(story.policy.units).toEqual({ equity: '4800', bond: '4800' });
  const { payout } = story.advanceTo('2025-01-01');
  expect(payout).toBe(4800 * 50 + 4800 * 103);
  expect(story.ask('switch', { allocation: { equity: 1 } }).policy.units).toEqual({
    equity: String(payout / 50),
  });
  expect(() => story.ask('switch', { allocation: { gold: 1 } })).toThrow('has no fund "gold"');
});

it('honours guarantees on death and maturity, in proportion after a withdrawal, and not on surrender', () => {
  const fallen = () =>
    issued('variable', { ...TERMS, allocation: { equity: 1 } })
      .advanceTo('2025-01-01')
      .ask('withdrawal', { amount: '120000' });
  expect(fallen().payout).toBe(360_000);
  expect(fallen().ask('death').last('death-claimed').payout).toBe('750000');
  expect(fallen().ask('death', { excluded: true }).last('death-claimed').payout).toBe('360000');
  expect(fallen().advanceTo('2034-01-01').last('matured').payout).toBe('675000');
});

it('names a price that is missing or stale', () => {
  const until = (last) => ({
    ...catalogue,
    observe: (kind, series, date) => last && catalogue.observe(kind, series, date < last ? date : last),
  });
  expect(() => issued('variable', HALVES, until())).toThrow(
    'There is no unit price "equity" for 2024-01-01 or before.',
  );
  const story = issued('variable', HALVES, until('2024-01-01'));
  expect(story.wait(7).payout).toBe(960_000);
  expect(() => story.wait(1).payout).toThrow('needed for 2024-01-09, and the latest is of 2024-01-01');
});

it('ratchets a guarantee on anniversaries, and pays at least the rolled-up income at the end of the term', () => {
  const prices = { 2024: '100', 2025: '150' };
  const market = {
    ...catalogue,
    observe: (kind, series, date) => ({
      kind,
      series,
      date,
      version: 1,
      price: prices[date.slice(0, 4)] ?? '60',
    }),
  };
  const fallen = () =>
    issued('stepped', { ...TERMS, termYears: 3, allocation: { equity: 1 } }, market)
      .advanceTo('2026-06-01')
      .ask('withdrawal', { amount: '300000' });
  expect(fallen().ask('death').last('death-claimed').payout).toBe('750000');
  expect(fallen().advanceTo('2027-01-01').last('annuitised')).toMatchObject({
    fund: '300000',
    payment: String(665_500 / 4),
  });
  expect(fallen().ask('annuitisation').last('annuitised').payment).toBe('60000');
});
