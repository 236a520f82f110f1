import { assumptionsFrom } from './experience.ts';

const tables = (id) => ({ male: { table: `${id}-m` }, female: { table: `${id}-f` } });
const row = (product, policyYear, exposed, deaths, expectedDeaths, lapses) => ({
  product,
  policyYear,
  exposed,
  deaths,
  expectedDeaths,
  lapses,
});
const yearly = (monthly) => expect.closeTo(1 - (1 - monthly) ** 12, 4);

it('takes ample experience as it is, over all its months', () => {
  const month = [row('term', 1, 200_000, 600, 1000, 2000), row('term', 2, 300_000, 600, 500, 1500)];
  expect(assumptionsFrom([...month, ...month], [{ mortality: tables('now') }])).toMatchObject({
    exposedYears: expect.closeTo(1e6 / 12, 3),
    mortalityMultiplier: 0.8,
    lapseRates: [yearly(0.01), yearly(0.005)],
  });
});

it("draws thin experience towards the table and the book's lapses, and fills a year that has none", () => {
  const rows = [row('term', 1, 1e6, 1082, 1082, 10_000), row('rare', 3, 1, 0, 1082 / 4, 0)];
  const { products } = assumptionsFrom(rows, [{ mortality: tables('now') }]);
  // A quarter of the deaths that make it credible give it half the weight.
  expect(products[0]).toMatchObject({ product: 'rare', mortalityMultiplier: 0.5 });
  for (const rate of products[0].lapseRates) expect(rate).toBeCloseTo(1 - 0.99 ** 12, 2);
  expect(products[0].lapseRates).toHaveLength(3);
});

it("gives a product its latest rule's tables, and says if it has had others", () => {
  const rules = [
    { products: ['term'], issuedFrom: '2018-04-01', mortality: tables('new') },
    { products: ['term'], issuedTo: '2018-03-31', mortality: tables('old') },
    { products: ['annuity'], mortality: tables('annuitant') },
  ];
  expect(
    assumptionsFrom([row('term', 1, 1, 0, 0, 0), row('annuity', 1, 1, 0, 0, 0)], rules).products,
  ).toMatchObject([
    { mortality: tables('annuitant'), hasOtherTables: false },
    { mortality: tables('new'), hasOtherTables: true },
  ]);
});

it('expects the deaths of rated lives, and gives one early death no more weight than its exposure', () => {
  const multiplierOf = (one) => assumptionsFrom([one], [{ mortality: tables('now') }]).mortalityMultiplier;
  expect(multiplierOf({ ...row('term', 1, 1e6, 1600, 1000, 0), expectedByRatings: 600 })).toBe(1);
  expect(multiplierOf(row('term', 1, 1000, 1, 0.1082, 0))).toBeCloseTo(0.99 + 0.01 / 0.1082, 4);
});

it('gives medical cover the tables that its deaths were expected on', () => {
  const rules = [{ mortality: tables('death'), medicalMortality: tables('third') }];
  const rows = ['medical', 'term'].map((product) => row(product, 1, 1, 0, 0, 0));
  expect(assumptionsFrom(rows, rules, ['medical']).products.map(({ mortality }) => mortality)).toEqual([
    tables('third'),
    tables('death'),
  ]);
});
