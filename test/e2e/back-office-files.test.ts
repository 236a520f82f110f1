import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { MONTHLY } from '../support/lifecycle.ts';
import { SAVINGS, csvRows, importBook, importEnded, publish, uploadOf } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

const HEADER = '証券番号,商品コード,契約日,性別,生年月日,保険金額,払方';
const AS_AT = { asAt: '2024-12-31' };
const row = (number, rest, { product = 'savings', born = '4020101', sum = 1_200_000 } = {}) =>
  `${number},${product},5020401,女,${born},${sum},月払,${rest}`;

let system;
const policyOf = async (number) => (await system.get(`policies/${number}`)).policy;
const pay = async (lines, options = {}) =>
  importEnded(
    system,
    (await system.post('imports/payments', uploadOf('bank.csv', lines.join('\n'), options))).id,
  );

beforeAll(async () => {
  system = await startSystem();
  const rates = [...Array(99).fill(0), 1];
  const mortality = { male: { startAge: 0, rates }, female: { startAge: 0, rates } };
  await publish(
    system,
    SAVINGS,
    { ...SAVINGS, id: 'life', plan: 'whole-life', basis: { mortality, interest: 0 } },
    { ...SAVINGS, id: 'limited', limits: { termYears: { max: 20 } } },
  );
});

it('reads terms in words, codes and ages, and works an age out again when the birth date is corrected', async () => {
  const book = [
    `${HEADER},保険期間,払込期間,消滅日`,
    row('T1', '60歳満了,全期払,00000000'),
    row('T2', '終身,50歳払済,99991231', { product: 'life' }),
    row('T3', '99,999,', { product: 'life' }),
    row('T4', '終身,,'),
    row('T5', '30歳満了,,'),
  ];
  const job = await importBook(system, gzipSync(iconv.encode(book.join('\r\n'), 'euc-jp')), {
    ...AS_AT,
    skipBadRows: true,
  });
  expect(job.summary.faults).toEqual([
    expect.stringContaining("row 5, 保険期間: The row's cover is for life, but savings has a term"),
    expect.stringContaining('row 6, 保険期間: The term runs to age 30, but it starts at age 30'),
  ]);
  const terms = async (number) =>
    (({ termYears, payingYears }) => [termYears, payingYears])(await policyOf(number));
  expect(await Promise.all(['T1', 'T2', 'T3'].map(terms))).toEqual([
    [30, undefined],
    [undefined, 20],
    [undefined, undefined],
  ]);

  await importBook(system, `${HEADER},\n${row('T1', '', { born: '3550101' })}`, AS_AT);
  // Born in 1980 and 40 at issue, it has 20 years to run, at 1,200,000 / 240 a month.
  expect(await policyOf('T1')).toMatchObject({ issueAge: 40, termYears: 20, premium: '5000' });
});

it('applies what is only unlikely, with warnings, and refuses a contradiction even when told to skip bad rows', async () => {
  const book = (sum, ...more) =>
    [
      `${HEADER},保険期間,保険料`,
      row('W1', '10,120000', { product: 'limited', sum }),
      row('W2', '25,', { product: 'limited', sum }),
      ...more,
    ].join('\n');
  const first = await importBook(system, book(1_200_000), AS_AT);
  expect(first).toMatchObject({ status: 'applied', summary: { warningCount: 2 } });
  expect(first.summary.warnings).toEqual([
    expect.stringContaining("row 2, 保険料: The premium is 120000, where the product's is 10000."),
    expect.stringContaining(
      'row 3, 保険期間: The term years is 25, which is outside what limited sells: at most 20.',
    ),
  ]);

  const { id, summary } = await importBook(system, book(12_000_000), { ...AS_AT, dryRun: true });
  expect(summary.warnings[0]).toContain(
    'book.csv: The sums assured in force come to 24000000 JPY, where these products had 2400000.',
  );
  expect(csvRows(await system.get(`imports/${id}/report`))).toHaveLength(summary.warningCount);
  expect(
    (await system.get(`imports/${id}`, { headers: { 'accept-language': 'ja' } })).summary.warnings[0],
  ).toContain('保有契約高が 24000000');

  expect(
    await importBook(system, book(2_400_000, '合計,,,,,7200000,,,'), { ...AS_AT, skipBadRows: true }),
  ).toMatchObject({
    status: 'refused',
    reason: expect.stringContaining(
      'row 4, 保険金額: The file says "7200000", but "保険金額" adds up to 4800000.',
    ),
  });
  expect((await policyOf('W1')).sumAssured).toBe('1200000');
});

it('does not make a second policy of a no-break space', async () => {
  const book = (number) => `${HEADER},保険期間\n${row(number, '10')}`;
  await importBook(system, book('S 1'), AS_AT);
  expect((await importBook(system, book('S\u00A01\u200B'), AS_AT)).summary.changes).toMatchObject({
    added: 0,
    unchanged: 1,
  });
});

describe('a file of debit results', () => {
  const TOP = '証券番号,振替日,振替金額,照会番号,振替結果';
  const suspenseOf = async (number) => (await policyOf(number)).suspense;
  beforeAll(async () => {
    for (const policyNumber of ['D1', 'D2', 'D3'])
      await system.post('policies', { ...MONTHLY, policyNumber, issueDate: '2025-01-01' });
  });

  it('receives only what was collected, and stops at the return of a payment until that is reversed', async () => {
    const job = await pay([
      TOP,
      'D1,2025/1/6,100,A 1,振替済',
      'D2,2025/1/6,200,A 2,資金不足',
      'D3,,0,A 3,1',
      '合計,,300,,',
    ]);
    expect(job).toMatchObject({
      status: 'applied',
      summary: { received: { JPY: '100' }, notCollected: 2, rows: { good: 1, bad: 0, ignored: 3 } },
    });
    expect([await suspenseOf('D1'), await suspenseOf('D2')]).toEqual(['100', undefined]);

    const returned = [TOP, 'D1,2025/1/10,100,A 1,R01'];
    expect((await pay(returned)).summary.faults).toEqual([
      expect.stringContaining('it is received as paid on 2025-01-06'),
    ]);
    await system.run('policy reverse D1 --version 2 --cash void');
    expect(await pay(returned)).toMatchObject({ status: 'applied', summary: { notCollected: 1 } });
    expect((await pay([TOP, 'D2,2025/1/7,5,B,振替済', 'D2,2025/1/9,5,B,Returned'])).status).toBe('refused');
  });

  it('warns of a return that has neither the day nor the reference of a payment, and receives a retyped reference once', async () => {
    await pay([TOP, 'D2,2025/1/7,7,00123,振替済']);
    expect((await pay([TOP, 'D2,2025/1/7,7,123,振替済'])).summary.changes).toMatchObject({
      added: 0,
      unchanged: 1,
    });
    expect((await pay([TOP, 'D2,2025/1/9,7,,R01'])).summary).toMatchObject({
      notCollected: 1,
      warnings: [expect.stringContaining('the same amount is received as paid on 2025-01-07')],
    });
  });

  it('takes an empty result for collected only where nothing else is called that', async () => {
    const lines = [TOP, 'D3,2025/1/7,1,,', 'D3,2025/1/7,2,,資金不足'];
    expect((await pay(lines, { dryRun: true })).summary.received).toEqual({ JPY: '1' });
    const mixed = [...lines, 'D3,2025/1/7,4,,振替済'];
    expect((await pay(mixed)).reason).toContain('row 2, 振替結果: The result is empty');
    expect((await pay(mixed, { mapping: { defaults: { debitResult: 'failed' } } })).summary.received).toEqual(
      { JPY: '4' },
    );
  });

  it('knows a reference again through other spaces, in a file or by itself', async () => {
    const lines = (...references) => [TOP, ...references.map((reference) => `D2,2025/1/8,70,${reference},0`)];
    expect((await pay(lines('Bank A', 'Bank\u00A0A'))).summary.rows.bad).toBe(2);
    await pay(lines('Bank\u00A0A'));
    expect((await pay(lines('Bank  A'))).summary.changes.unchanged).toBe(1);
    const change = { type: 'premium', amount: '70', reference: 'Bank A' };
    expect(
      (await system.request('POST', 'policies/D2/transactions', { effectiveDate: '2025-01-08', change })).body
        .rule,
    ).toBe('received-once');
  });
});

it('saves a mapping, offers it for the same headers, and applies it only when asked', async () => {
  const file = (name, number) =>
    system.file(name, `NO,開始,性別,AGE,S,期間,状況\n${number},R2.4.1,F,30,1200,none,7\n(単位:千円)`);
  const mapping = system.file(
    'mapping.yaml',
    [
      'columns: { policyNumber: NO, issueDate: 開始, issueAge: 4, sumAssured: S, termYears: column F }',
      'defaults: { product: life, premiumMode: annual }',
      'values: { termYears: { none: null } }',
      'sheet:',
    ].join('\n'),
  );
  const first = `policy import ${file('first.csv', 'M1')} --as-at 2024-12-31 --mapping ${mapping}`;
  expect((await system.hoken(first)).stdout).toContain('--ignore-column "状況"');
  const saved = await system.hoken(
    `${first} --ignore-column 状況 --save-mapping host --idempotency-key once`,
  );
  expect(saved).toMatchObject({ code: 0, stdout: expect.stringMatching(/Scaled +S × 1,000/) });

  const next = `policy import ${file('next.csv', 'M2')} --as-at 2024-12-31`;
  expect(await system.hoken(next)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('add --saved-mapping host'),
  });
  const { id, savedMappings } = await system.run(`${next} --saved-mapping host`);
  expect([savedMappings, (await policyOf('M2')).sumAssured]).toEqual([undefined, '1200000']);
  expect((await importBook(system, `${HEADER}\n`, AS_AT)).savedMappings).toBeUndefined();

  const token = await system.token('an-actuary', ['actuary']);
  const bank = await pay(['policy,date,amount', 'D1,2025-01-02,1'], { dryRun: true });
  const save = async (name, importId, options?) =>
    (await system.request('POST', 'imports/mappings', { name, importId }, options)).status;
  expect([
    await save('bank', bank.id, { token }),
    await save('host', bank.id),
    await save('host', id, { token }),
  ]).toEqual([403, 409, 201]);
  await system.run('mapping remove host');
  expect(await system.run('mapping list')).toEqual([]);
});
