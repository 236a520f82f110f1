import { HEADER, systemWithProduct } from '../support/lifecycle.ts';
import { SAVER, closeMonth, importBook, valuationOf } from '../support/steps.ts';

describe('searching', () => {
  let system;
  const found = async (text) =>
    (await system.get(`policies?search=${encodeURIComponent(text)}`)).items
      .map(({ policyNumber }) => policyNumber)
      .sort();

  beforeAll(async () => {
    system = await systemWithProduct();
    const names = {
      'AB-100': ['Sample Müller-One'],
      'AB-200': ['見本　太郎', '見本　花子'],
      C300: ['ﾐﾎﾝ ｼﾞﾛｳ'],
      C400: ['Sample Two', 'Sample Three'],
    };
    for (const [policyNumber, [name, owner]] of Object.entries(names))
      await system.post('policies', { ...SAVER, policyNumber, insured: { name, sex: 'male' }, owner });
  });

  it.each([
    ['ab', ['AB-100', 'AB-200']],
    ['ＡＢ－２', ['AB-200']],
    ['muller', ['AB-100']],
    ['sample', ['AB-100', 'C400']],
    ['見本太郎', ['AB-200']],
    ['花子', ['AB-200']],
    ['みほん じろ', ['C300']],
    ['シロウ', []],
    ['%', []],
  ])('finds %s in %j', async (text, numbers) => {
    expect(await found(text)).toEqual(numbers);
  });

  it('gives each policy once across pages, though two of its names match', async () => {
    const numbers = [];
    let cursor = '';
    do {
      const page = await system.get(`policies?search=sample&limit=1${cursor}`);
      numbers.push(...page.items.map(({ policyNumber }) => policyNumber));
      cursor = page.nextCursor && `&cursor=${encodeURIComponent(page.nextCursor)}`;
    } while (cursor);
    expect(numbers).toEqual(['AB-100', 'C400']);
  });

  it('follows a change of owner, its reversal, and a later extract', async () => {
    await system.post('policies/C400/transactions', { change: { type: 'parties', owner: 'Fourth' } });
    expect([await found('fourth'), await found('three')]).toEqual([['C400'], []]);
    await system.post('policies/C400/transactions', {
      change: { type: 'reversal', version: 2 },
      expectedVersion: 2,
    });
    expect([await found('fourth'), await found('three')]).toEqual([[], ['C400']]);

    for (const [name, asAt] of [
      ['Before', '2024-11-30'],
      ['After', '2024-12-31'],
    ])
      await importBook(system, `${HEADER},insured\nM1,savings,2024-01-01,F,30,1200000,10,annual,${name}`, {
        asAt,
      });
    expect([await found('before'), await found('after')]).toEqual([[], ['M1']]);
  });
});

it('counts the book and its open work, and lists what a valuation valued', async () => {
  const system = await systemWithProduct();
  for (const policyNumber of ['P1', 'P2', 'P3'])
    await system.post('policies', { ...SAVER, policyNumber, issueDate: '2024-11-01' });
  await system.post('policies/P1/transactions', { change: { type: 'surrender' } });
  await system.post('policies/P2/transactions', {
    change: { type: 'surrender' },
    effectiveDate: '2025-06-01',
  });
  await closeMonth(system, '2024-11');
  expect(await system.get('policy/summary')).toEqual({
    policies: 3,
    inForce: 2,
    heldUp: { count: 0, first: [] },
    pendingChanges: 1,
    importsUnderWay: 0,
    monthToClose: '2024-12',
  });

  const { id } = await valuationOf(system, '2024-11');
  expect(await system.get(`valuations/${id}/policies?from=P2&limit=1`)).toMatchObject({
    items: [{ policyNumber: 'P2', premiumReserve: '10000' }],
    nextCursor: 'P2',
  });
  expect((await system.get(`valuations/${id}/policies?product=other`)).items).toEqual([]);
});

it("follows a migrated policy's premiums and value from issue, through its record, to maturity", async () => {
  const system = await systemWithProduct();
  await importBook(system, `${HEADER}\nM1,savings,2022-01-01,F,30,1200000,10,annual`, {
    asAt: '2024-06-30',
    migrate: true,
  });
  const { version } = await system.post('policies/M1/transactions', {
    change: { type: 'premium', amount: '120000' },
  });
  const { points } = await system.get(`surrender-values/M1/history?minVersion=${version}`);

  // With no interest or deaths, the value at each year's end is the premiums paid.
  const yearEnd = (year, basis) => {
    const paid = String(120_000 * (year - 2021));
    return { date: `${year}-12-31`, basis, premiumsPaid: paid, cashValue: paid, reserve: paid };
  };
  expect(points).toEqual([
    yearEnd(2022, 'contract'),
    yearEnd(2023, 'contract'),
    { date: '2024-06-30', basis: 'record', premiumsPaid: '360000', cashValue: '300000', reserve: '300000' },
    yearEnd(2024, 'record'),
    { date: '2025-01-15', basis: 'record', premiumsPaid: '480000', cashValue: '370000', reserve: '370000' },
    ...[2025, 2026, 2027, 2028, 2029, 2030, 2031].map((year) => yearEnd(year, 'projection')),
  ]);
});

it('reads no column for a field that the mapping turns off', async () => {
  const system = await systemWithProduct();
  await importBook(system, `${HEADER},owner\nM1,savings,2024-01-01,F,30,1200000,10,annual,branch 7`, {
    asAt: '2024-12-31',
    mapping: { columns: { owner: null } },
  });
  expect((await system.get('policies/M1')).policy).not.toHaveProperty('owner');
});

it("pages through an import's bad rows", async () => {
  const system = await systemWithProduct();
  const rows = ['A', 'B', 'C'].map((number) => `${number},savings,soon,F,30,1200000,10,annual`);
  const { id } = await importBook(system, [HEADER, ...rows].join('\n'), { asAt: '2024-12-31' });
  const first = await system.get(`imports/${id}/notes?kind=bad&limit=2`);
  const rest = await system.get(`imports/${id}/notes?kind=bad&cursor=${first.nextCursor}`);
  expect(
    [...first.items, ...rest.items].map(({ row, policyNumber, header }) => [row, policyNumber, header]),
  ).toEqual([
    [2, 'A', 'issue date'],
    [3, 'B', 'issue date'],
    [4, 'C', 'issue date'],
  ]);
});
