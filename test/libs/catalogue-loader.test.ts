import { PrismaPg } from '@prisma/adapter-pg';
import { marketItemId, product, validate } from '#contracts';
import { InvariantError } from '#errors';
import { createLogger, migrate, openPool } from '#platform';
import { CatalogueLoader, Products, storeItems } from '#replicas';
import { needOfProduct, needOn } from '#rules';
import { PrismaClient } from '../../apps/surrender/generated/client.ts';
import { createDatabase } from '../support/servers.ts';
import { SAVINGS } from '../support/steps.ts';

const FUNDS = {
  id: 'funds',
  name: 'Funds',
  plan: 'variable-annuity',
  currency: 'JPY',
  ageBasis: 'last-birthday',
  funds: [{ id: 'equity', assetClass: 'equity' }],
};
const productItem = (terms, version) => ({
  kind: 'product',
  id: terms.id,
  version,
  content: validate(product, terms),
});
const priceItem = (series, date, price, version = 1) => ({
  kind: 'unit-price',
  id: marketItemId({ series, date }),
  version,
  content: { series, date, price },
});

let pool, sql;
const loader = (lastPosition) => new CatalogueLoader(sql, new Products(), lastPosition);

beforeAll(async () => {
  pool = openPool(await createDatabase(), 'test', createLogger('silent'));
  await migrate(pool, 'test', ['catalogue']);
  sql = new PrismaClient({ adapter: new PrismaPg(pool) });
  const items = [
    productItem({ ...SAVINGS, salesFrom: '2020-01-01' }, 1),
    productItem(FUNDS, 1),
    priceItem('equity', '2025-01-10', '100'),
    priceItem('closed', '2025-01-10', '7'),
    priceItem('equity', '2025-01-10', '101', 2),
    productItem({ ...SAVINGS, salesFrom: '2024-01-01' }, 2),
  ];
  await storeItems(
    sql,
    items.map((item, index) => ({
      ...item,
      position: index + 1,
      publishedAt: '2025-01-01T00:00:00Z',
      publishedBy: 'test',
    })),
  );
});

afterAll(() => pool.end());

const held = { product: { id: 'funds', version: 1 }, units: { closed: '1' } };

it("answers with the latest figure of each fund that the product lists or the policy holds, as far as a run's position", async () => {
  const pricesAt = async (lastPosition) => {
    const catalogue = await loader(lastPosition).load([needOn(held, '2025-01-09', '2025-01-12')]);
    return [
      ['equity', '2025-01-09'],
      ['equity', '2025-01-12'],
      ['closed', '2025-01-12'],
    ].map((key) => catalogue.observe('unit-price', ...key)?.price);
  };
  expect(await pricesAt(undefined)).toEqual([undefined, '101', '7']);
  expect(await pricesAt(3)).toEqual([undefined, '100', undefined]);
});

it('chooses the version on sale', async () => {
  const onSale = async (date, lastPosition) =>
    (await loader(lastPosition).load([needOfProduct('savings')])).productOnSale('savings', date).ref.version;
  expect([await onSale('2023-12-31'), await onSale('2024-01-01'), await onSale('2024-01-01', 5)]).toEqual([
    1, 2, 1,
  ]);
  await expect(onSale('2019-12-31')).rejects.toMatchObject({ code: 'product-not-on-sale' });
});

it('raises what the catalogue lacks only for the rule that asks', async () => {
  const catalogue = await loader().load([needOfProduct('absent'), needOfProduct('savings')]);
  expect(catalogue.product({ id: 'savings', version: 1 }).terms.name).toBe('Savings');
  expect(() => catalogue.productOnSale('absent', '2025-01-01')).toThrow(
    'The catalogue has no product "absent". It has funds, savings.',
  );
  expect(() => catalogue.product({ id: 'savings', version: 3 })).toThrow(
    'The product "savings" has no version 3. Its latest is 2.',
  );
});

it('takes a question that was not declared for a defect', async () => {
  const catalogue = await loader().load([needOn(held, '2025-01-12')]);
  expect(() => catalogue.observe('unit-price', 'equity', '2025-01-13')).toThrow(InvariantError);
  expect(() => catalogue.product({ id: 'savings', version: 1 })).toThrow(InvariantError);
});
