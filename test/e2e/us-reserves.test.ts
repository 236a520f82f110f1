import { monthAfter } from '#actuarial';
import { CALCULATORS } from '#calculators';
import { until } from '../support/servers.ts';
import {
  closeMonth,
  csvRows,
  importBook,
  resultsOf,
  tapOutbox,
  uploadOf,
  valuationWhen,
} from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

const law = { makeham: { a: 0.00022, b: 2.7e-6, c: 1.124 }, lastAge: 120 };
const mortality = { male: law, female: law };
const common = { name: 'Test', currency: 'USD', ageBasis: 'last-birthday' };
const insurance = {
  ...{ ...common, basis: { mortality, interest: 0.07 }, premiumBase: 'annual' },
  ...{ premiumModes: ['monthly'], modalFactors: { monthly: '1/12' } },
};
const CHARGES = [0.1, 0.09, 0.08, 0.07, 0.06, 0.05, 0.04, 0.03, 0.02, 0.01];
const PRODUCTS = [
  { ...insurance, id: 'life', plan: 'whole-life' },
  { ...insurance, id: 'rider', plan: 'term' },
  {
    ...{
      ...common,
      id: 'fixed',
      curve: 'corporate',
      plan: 'fixed-annuity',
      surrenderCharges: CHARGES,
      freeWithdrawal: 0.1,
    },
    ...{ crediting: { rate: 0.06, minimum: 0.03, guaranteeYears: 5 }, deathBenefit: 'account-value' },
  },
  {
    ...{
      ...common,
      id: 'variable',
      plan: 'variable-annuity',
      funds: [{ id: 'shares', assetClass: 'equity' }],
    },
    maturityGuarantee: { share: 1, charge: 0.001 },
  },
];
const BOOK = [
  'policy,product,issue date,sex,issue age,sum assured,term,mode,units,account value',
  'F,fixed,2023-07-02,M,60,100000,12,,,105000',
  'V,variable,2023-12-31,M,60,100000,10,,shares=400,',
].join('\n');

const calculated = (name, input) =>
  CALCULATORS.find((one) => one.name === name).calculate({ currency: 'USD', ...input });
const cents = (amount) => Math.round(100 * (amount ?? 0));
const totalOf = (run, id) => run.byProduct.find(({ product }) => product === id);

let system, tap, december;
const completed = (month, other) =>
  valuationWhen(system, month, ({ id, status }) => status === 'completed' && id !== other?.id);
const as = async (user, target) =>
  system.request('POST', target, {}, { token: await system.token(user, ['actuary']) });
const movementOf = async ({ id }) =>
  (await system.get(`valuations/${id}/analysis`)).byProduct.find(({ product }) => product === 'variable')
    .movement;

async function capitalRun(valuation, adequacyLevel = 0.65) {
  const { id } = await system.post('capital-runs', {
    ...{ valuation: valuation.id, currency: 'USD', mortality, assetChargeKept: 0, adequacyLevel },
    ...{ lapse: { rate: 0.05, floor: 0.3 }, discountRate: 0.03, scenarios: { count: 100 } },
  });
  const { guarantees } = await until(
    async () => [await system.get(`capital-runs/${id}`)].find(({ finishedAt }) => finishedAt),
    'the capital run',
  );
  return { id, booking: `capital-runs/${id}/booking`, amount: guarantees.assetAdequacy.additionalReserve };
}

beforeAll(async () => {
  system = await startSystem({ today: '2024-12-31', env: { HOKEN_THREADS: '1' } });
  tap = await tapOutbox(system, 'reserving');
  for (const product of PRODUCTS) await system.post('products', product);
  const months = Array.from({ length: 36 }, (_, index) => `${monthAfter('2020-07', index)}-01,7`);
  const series = { id: 'corporate', unit: 'percent', tenorMonths: 240 };
  await system.post('yield-curves', uploadOf('yields.csv', ['DATE,RATE', ...months].join('\n'), series));
  const prices = 'date,fund,price\n2024-11-30,shares,100\n2024-12-31,shares,100\n2025-01-31,shares,100';
  const { position: minCataloguePosition } = await system.post(
    'unit-prices',
    uploadOf('prices.csv', prices, {}),
  );
  await system.post('valuation-bases', {
    ...{ id: 'us', name: 'US', minCataloguePosition },
    rules: [
      { products: ['life', 'rider'], method: 'crvm', mortality, lifeRate: { series: 'corporate' } },
      { products: ['fixed', 'variable'], method: 'carvm', mortality, interest: 0.035 },
    ],
  });
  await importBook(system, BOOK, { asAt: '2024-12-31', migrate: true, minCataloguePosition });
  await system.post('policies', {
    ...{ policyNumber: 'L', product: 'life', insured: { sex: 'male' }, issueAge: 45, sumAssured: '1000000' },
    ...{ premiumMode: 'monthly', riders: [{ product: 'rider', sumAssured: '500000', termYears: 20 }] },
  });
  await closeMonth(system, '2024-12', { despiteCautions: true });
  december = await completed('2024-12');
});

it('values life insurance and annuities on one basis, to the figures of the calculators', async () => {
  // 3% + W × (7% − 3%)
  const { rates } = await system.run('basis rates corporate --year 2024 --life --basis us');
  expect(rates.map(({ valuation }) => valuation)).toEqual([0.05, 0.0475, 0.045]);
  const covers = csvRows(await system.get(`valuations/${december.id}/results?by=cover`)).filter(
    ({ policy }) => policy === 'L',
  );
  const terms = [
    [{ plan: 'whole-life' }, 0.045],
    [{ plan: 'term', termYears: 20 }, 0.0475],
  ];
  for (const [index, [cover, interest]] of terms.entries()) {
    const { product, sumAssured, premium, basisReserve, deficiencyReserve, deferredPremium } = covers[index];
    const { years, firstYearPremium } = calculated('us-life-values', {
      ...{ ...cover, issueAge: 45, sumAssured, grossPremium: (12 * premium).toFixed(2) },
      basis: { mortality: law, interest },
    });
    expect([cents(basisReserve) - cents(deficiencyReserve), deficiencyReserve]).toEqual([
      cents(years[1].meanReserve),
      years[1].meanDeficiency,
    ]);
    expect(Number(deficiencyReserve)).toBeGreaterThan(100);
    expect(Math.abs(deferredPremium - (firstYearPremium * 11) / 12)).toBeLessThan(0.01);
    expect(totalOf(december, product)).toMatchObject({ deficiencyReserve, deferredPremium });
  }
  const [fixed, life] = await resultsOf(system, december);
  expect(cents(life.deficiencyReserve)).toBe(
    cents(covers[0].deficiencyReserve) + cents(covers[1].deficiencyReserve),
  );
  expect(await system.get(`valuations/${december.id}/results/L`)).toMatchObject({
    ...{ method: 'CRVM mean', interest: 0.045, matchesStored: true },
    amounts: { deficiencyReserve: life.deficiencyReserve, deferredPremium: life.deferredPremium },
  });

  const annuity = calculated('carvm', {
    ...{
      issueAge: 60,
      duration: 1 + 182 / 365,
      maturityDuration: 12,
      accountValue: '105000',
      mortality: law,
    },
    ...{
      valuationRate: 0.035,
      freeWithdrawal: 0.1,
      deathBenefit: 'account-value',
      surrenderCharges: CHARGES,
    },
    guaranteedRate: [
      { fromYear: 1, rate: 0.06 },
      { fromYear: 6, rate: 0.03 },
    ],
  });
  expect(fixed.premiumReserve).toBe(annuity.reserve);
  expect(annuity.years.find(({ greatest }) => greatest).election).toBe('withdraw-some-years');
});

it('books an adequacy top-up once, before approval, and releases it in the next month', async () => {
  const before = totalOf(december, 'variable');
  const whatIf = await system.post('valuations', {
    month: '2024-12',
    basis: 'us',
    whatIf: { interestShift: 0 },
  });
  await completed('2024-12', december);
  const [first, second] = [await capitalRun(december, 0.9), await capitalRun(december)];
  expect((await as('booker', (await capitalRun(whatIf)).booking)).body.code).toBe('adequacy-on-what-if');
  expect(Number(first.amount)).toBeGreaterThan(Number(second.amount));
  expect(Number(second.amount)).toBeGreaterThan(0);

  await system.run(`capital book ${first.id}`);
  const answers = await Promise.all([as('booker', second.booking), as('booker', second.booking)]);
  expect(answers.map(({ body }) => body.code).sort()).toEqual(['adequacy-already-booked', undefined]);
  const booked = await system.get(`valuations/${december.id}`);
  const after = totalOf(booked, 'variable');
  expect(booked.adequacy).toMatchObject([
    { capitalRun: second.id, amount: second.amount, bookedBy: 'booker' },
  ]);
  for (const name of ['adequacyReserve', 'premiumReserve', 'generalAccount'])
    expect(cents(after[name]) - cents(before[name])).toBe(cents(second.amount));
  expect(await movementOf(december)).toMatchObject({
    adequacyReserve: second.amount,
    closing: after.premiumReserve,
  });
  expect((await system.get(`valuations/${whatIf.id}`)).comparison.byCurrency[0].premiumReserve).toBe('0.00');
  const announced = (await tap.events()).filter(({ type }) => type === 'hoken.valuation.adequacy-booked.v1');
  expect([announced.length, announced[1].data.byProduct]).toEqual([2, booked.byProduct]);

  expect((await as('booker', `valuations/${december.id}/approval`)).body.code).toBe('four-eyes.adequacy');
  const { journal } = (await as('approver', `valuations/${december.id}/approval`)).body;
  const line = (product, debit, credit, amount) => ({ product, currency: 'USD', debit, credit, amount });
  expect(journal).toContainEqual(
    line('variable', 'change-in-reserves', 'premium-reserve', after.generalAccount),
  );
  const { deferredPremium } = totalOf(booked, 'life');
  expect(journal).toContainEqual(line('life', 'deferred-premiums', 'change-in-reserves', deferredPremium));
  expect((await as('booker', first.booking)).body.code).toBe('adequacy-after-approval');

  system.today = '2025-01-31';
  await closeMonth(system, '2025-01');
  const january = await completed('2025-01');
  const { generalAccount, premiumReserve, adequacyReserve } = totalOf(january, 'variable');
  expect(adequacyReserve).toBeUndefined();
  expect(await movementOf(january)).toMatchObject({
    ...{ opening: after.premiumReserve, adequacyReserve: `-${second.amount}` },
    ...{ unexplained: '0.00', closing: premiumReserve },
  });
  const released = ((cents(after.generalAccount) - cents(generalAccount)) / 100).toFixed(2);
  expect((await as('approver', `valuations/${january.id}/approval`)).body.journal).toContainEqual(
    line('variable', 'premium-reserve', 'change-in-reserves', released),
  );
});
