import fs from 'node:fs';
import { parse } from 'yaml';
import { jurisdiction, validate } from '#contracts';
import {
  checkDisclosures,
  checkFloor,
  checkLicence,
  checkListing,
  checkWaitingPeriod,
  nextContactDate,
  priceStructure,
  statutoryMinimum,
} from './rules.ts';

const rules = validate(jurisdiction, {
  ...parse(fs.readFileSync('examples/settlements/jurisdiction.yaml', 'utf8')),
  financedWaitingMonths: 60,
});
const offering = { currency: 'JPY', deathBenefit: '1000001', illness: 'terminal' };

/** The rule that refuses, if any does. */
function refusedBy(check) {
  try {
    check();
  } catch (error) {
    return error.rule ?? error;
  }
}

it.each([
  ['2026-02-27', {}, 'waiting-period'],
  ['2026-02-28', {}, undefined],
  ['2024-03-01', { waitingException: 'death-of-spouse' }, undefined],
  ['2024-03-01', { waitingException: 'divorce' }, 'waiting-period'],
  ['2024-03-01', { assessment: { illness: 'chronic' } }, undefined],
  ['2024-03-01', { waitingException: 'terminal' }, 'waiting-period'],
  ['2029-02-27', { financed: true, assessment: { illness: 'terminal' } }, 'financed-waiting-period'],
  ['2029-02-28', { financed: true }, undefined],
])('a policy of 2024-02-29, sold on %s with %j, is refused by %s', (today, request, rule) => {
  expect(
    refusedBy(() => checkWaitingPeriod(rules, { assessment: {}, ...request }, '2024-02-29', today)),
  ).toBe(rule);
});

it.each([
  [5.9, false, '800001'],
  [6, false, '700001'],
  [11.9, false, '700001'],
  [12, false, '650001'],
  [17.9, false, '650001'],
  [18, false, '600001'],
  [24.9, false, '600001'],
  [24.9, true, '550001'],
  [25, true, '300001'],
])(
  'with %f months to live (low-rated insurer: %s) the minimum is %s',
  (lifeExpectancyMonths, lowRatedInsurer, minimum) => {
    expect(
      statutoryMinimum(
        rules,
        { ...offering, lifeExpectancyMonths },
        { lowRatedInsurer, acceleratedBenefit: '300000' },
      ).toFixed(),
    ).toBe(minimum);
  },
);

it('sets no minimum for an insured who is not ill', () => {
  expect(
    statutoryMinimum(rules, { ...offering, illness: undefined, lifeExpectancyMonths: 5 }, {}).toFixed(),
  ).toBe('0');
});

it.each([
  ['100', '0', 'beats-surrender'],
  ['101', '0', undefined],
  ['199', '200', 'statutory-minimum'],
  ['200', '200', undefined],
])(
  'a bid of %s, against a surrender value of 100 and a minimum of %s, is refused by %s',
  (price, minimum, rule) => {
    expect(refusedBy(() => checkFloor({ surrenderValue: '100', statutoryMinimum: minimum }, price))).toBe(
      rule,
    );
  },
);

it.each([
  [undefined, '100000', undefined],
  [undefined, '100001', 'price-adds-up'],
  [{ share: 0.1, of: 'investor-price' }, '50000', undefined],
  [{ share: 0.1, of: 'investor-price' }, '50001', 'fee-cap'],
  [{ share: 0.02, of: 'benefit' }, '20000', undefined],
  [{ share: 0.02, of: 'benefit' }, '20001', 'fee-cap'],
])('under the cap %j, a fee of %s is refused by %s', (feeCap, broker, rule) => {
  expect(
    refusedBy(() =>
      priceStructure({ ...rules, feeCap }, offering, {
        investorPrice: '500000',
        sellerPrice: '400000',
        fees: { broker },
      }),
    ),
  ).toBe(rule);
});

it('needs a licence up to its last day, where the rules ask for one', () => {
  const on = (today, held, given = rules) => refusedBy(() => checkLicence(given, 'broker', 'b', held, today));
  const held = { expiresOn: '2025-03-31' };
  expect([
    on('2025-03-31', held),
    on('2025-04-01', held),
    on('2025-01-01', null),
    on('2025-01-01', null, { ...rules, licensed: ['provider'] }),
  ]).toEqual([undefined, 'licensed', 'licensed', undefined]);
});

it('needs every disclosure', () => {
  expect(
    [rules.disclosures, rules.disclosures.slice(1)].map((made) =>
      refusedBy(() => checkDisclosures(rules, made)),
    ),
  ).toEqual([undefined, 'disclosures']);
});

it.each([
  ['Returns carry risk.', undefined],
  ['A ＲＩＳＫ  Free deal', 'banned-promises'],
  ['元本 保証つき', 'banned-promises'],
  ["Mr Taro  Yamada's policy", 'anonymous-listing'],
  ['契約者は鈴木花子さん', 'anonymous-listing'],
  ['Born on 4/3/1960', 'anonymous-listing'],
  ['1960年3月4日生', 'anonymous-listing'],
  ['Policy Ｎ1', 'anonymous-listing'],
  ['A man, born 1960', undefined],
])('the listing "%s" is refused by %s', (text, rule) => {
  expect(
    refusedBy(() =>
      checkListing(rules, text, {
        'insured-name': 'Yamada Taro',
        owner: '鈴木 花子',
        'birth-date': '1960-03-04',
        'policy-number': 'N1',
        beneficiary: undefined,
      }),
    ),
  ).toBe(rule);
});

it('allows a contact monthly with a year or less to live, and otherwise quarterly', () => {
  expect(
    [12, 12.1].map((lifeExpectancyMonths) => nextContactDate(rules, { lifeExpectancyMonths }, '2025-01-31')),
  ).toEqual(['2025-02-28', '2025-04-30']);
});
