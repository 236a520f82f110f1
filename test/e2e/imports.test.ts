import { until } from '../support/servers.ts';
import { SAVER, SAVINGS, csvRows, importBook, importEnded, publish, uploadOf } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

const AS_AT = { asAt: '2024-12-31' };
const HEADER = 'policy,product,issue date,sex,issue age,sum assured,term,mode';
const row = (number, rest = '') => `${number},savings,2024-01-01,F,30,1200000,10,annual${rest}`;

let system;
beforeAll(async () => {
  system = await startSystem();
  await publish(system, SAVINGS);
});

const exists = async (number) => (await system.request('GET', `policies/${number}`)).status === 200;

describe('a book with bad rows', () => {
  const book = [
    HEADER,
    row('GOOD'),
    row('B1').replace('2024-01-01', '2023/2/30'),
    row('B2').replace('savings', 'saving'),
    row('B3').replace('1200000', '1200000.5'),
    row('B4').replace('2024-01-01', '2025-01-01'),
    row('B5').replace(',30,', ',95,'),
    row('B6').replace('1200000', '-5'),
    row('B7').replace('1200000', '$12000'),
    row('TWICE'),
    row('TWICE'),
  ].join('\n');

  it('names the row, column and cause of each, and applies nothing', async () => {
    const job = await importBook(system, book, AS_AT);
    expect(job).toMatchObject({ status: 'refused', summary: { rows: { good: 1, bad: 9 } } });
    expect(job.summary.faults).toEqual([
      expect.stringMatching(/^book.csv row 3, issue date: "2023\/2\/30" is not a date/),
      'book.csv row 4, product: The catalogue has no product "saving". It has savings.',
      expect.stringMatching(/^book.csv row 5, sum assured: 1200000.5 is not an amount of JPY/),
      expect.stringMatching(/^book.csv row 6, issue date: 2025-01-01 is after the date of the extract/),
      expect.stringMatching(/^book.csv row 7, issue age: .* has no rate for age 100/),
      expect.stringMatching(/^book.csv row 8, sum assured: "-5" is a negative amount/),
      expect.stringMatching(/^book.csv row 9, sum assured: The row is in USD/),
      'book.csv row 10, policy: Policy TWICE is also on row 11.',
      'book.csv row 11, policy: Policy TWICE is also on row 10.',
    ]);
    expect(csvRows(await system.get(`imports/${job.id}/report`))).toHaveLength(9);
    expect(await exists('GOOD')).toBe(false);
  });

  it('fails the command, and applies the good rows only when told to skip the bad', async () => {
    const command = `policy import ${system.file('bad.csv', book)} --as-at 2024-12-31`;
    expect(await system.hoken(command)).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('bad.csv row 3, issue date'),
    });
    expect(await system.run(`${command} --skip-bad-rows`)).toMatchObject({
      status: 'applied',
      rowsApplied: 1,
    });
    expect([await exists('GOOD'), await exists('TWICE')]).toEqual([true, false]);
  });
});

it('reads through a mapping and defaults, and reports ended policies and unused columns', async () => {
  const book =
    'ref,start,gender,age,amount,term,freq,agent\n007,2024-03-15,M,30,1200000,10,12,x\n008,2014-12-31,M,30,1200000,10,1,y';
  const mapping = {
    columns: {
      policyNumber: 'ref',
      issueDate: 'start',
      issueAge: 'age',
      sumAssured: 'amount',
      premiumMode: 'freq',
    },
    defaults: { product: 'savings' },
    values: { premiumMode: { 1: 'annual', 12: 'monthly' } },
  };
  const job = await importBook(system, book, { ...AS_AT, mapping });
  expect(job.summary).toMatchObject({
    book: { inForce: 1, ended: 1, sumsAssured: { JPY: '1200000' } },
    layout: { unusedColumns: ['agent'] },
  });
  expect((await system.get('policies/007')).policy).toMatchObject({
    administration: 'mirrored',
    premium: '10000',
    paidToDate: '2025-01-15',
  });
  expect(csvRows(await system.get(`imports/${job.id}/report`))).toMatchObject([
    {
      row: '3',
      kind: 'ended',
      policyNumber: '008',
      message: 'Recorded as matured on 2024-12-31, so it is not valued.',
    },
  ]);
});

it('changes nothing on a dry run or a repeat, and adds a version for what a later extract changed', async () => {
  const book = [`${HEADER},paid to`, row('M1', ',2025-01-01'), row('M2', ',2025-01-01')].join('\n');
  expect((await importBook(system, book, { ...AS_AT, dryRun: true })).status).toBe('checked');
  expect(await exists('M1')).toBe(false);
  await importBook(system, book, AS_AT);
  expect((await importBook(system, book, AS_AT)).summary.changes).toEqual({
    added: 0,
    updated: 0,
    unchanged: 2,
  });

  const later = await importBook(system, book.replace(/2025-01-01$/, '2026-01-01'), { asAt: '2025-01-10' });
  expect(later.summary.changes).toEqual({ added: 0, updated: 1, unchanged: 1 });
  expect((await system.get('policies/M2/history')).items).toMatchObject([
    { version: 1, effectiveDate: '2024-12-31', transaction: { type: 'imported' }, recordedBy: 'tester' },
    { version: 2, effectiveDate: '2025-01-10', transaction: { type: 'updated' } },
  ]);
  expect((await importBook(system, book, AS_AT)).summary.faults).toEqual([
    expect.stringContaining('as at a later date, 2025-01-10'),
  ]);
});

describe('a later extract', () => {
  let own;
  const policyOf = async (number) => (await own.get(`policies/${number}`)).policy;
  const book = (...rows) => [HEADER, ...rows].join('\n');

  beforeAll(async () => {
    own = await startSystem({ today: '2025-06-01' });
    await publish(own, SAVINGS);
    await importBook(
      own,
      [
        `${HEADER},status,premium,owner`,
        row('DEAD', ',died,130000,An owner'),
        row('KEPT', ',,125000,'),
        row('LEFT', ',,,'),
      ].join('\n'),
      { asAt: '2024-10-31' },
    );
    await publish(own, { ...SAVINGS, loadings: { collection: 0.5 } });
  });

  it('keeps the product version and whatever it has no column for, and reports the policies that it leaves out', async () => {
    const { id, summary } = await importBook(own, book(row('DEAD'), row('KEPT')), AS_AT);
    expect(summary).toMatchObject({ changes: { unchanged: 2 }, book: { absent: 1 } });
    expect(csvRows(await own.get(`imports/${id}/report`))[0]).toMatchObject({
      kind: 'absent',
      policyNumber: 'LEFT',
    });
    expect(await policyOf('DEAD')).toMatchObject({ status: 'died', owner: 'An owner' });
    expect(await policyOf('KEPT')).toMatchObject({ premium: '125000', product: { version: 1 } });
  });

  it('is not overwritten by an older one, even where it changed nothing', async () => {
    const older = await importBook(own, `${HEADER},status\n${row('KEPT', ',lapsed')}`, {
      asAt: '2024-11-30',
    });
    expect(older.summary.faults).toEqual([expect.stringContaining('as at a later date, 2024-12-31')]);
  });

  it.each([
    ['2015-12', 'No policy is on record by 2015-12-31.'],
    ['2024-09', 'which would be left out: 2.'],
    ['2024-12', 'valued as last seen: 1.'],
  ])('is needed before %s can close without a caution', async (month, caution) => {
    expect((await own.request('POST', 'periods', { month })).body).toMatchObject({
      rule: 'book-is-current',
      detail: expect.stringContaining(caution),
    });
  });
});

it('does not end a policy that the file says is in force', async () => {
  const job = await importBook(
    system,
    `${HEADER},status\n${row('OLD', ',active').replace('2024', '2010')}`,
    AS_AT,
  );
  expect(job.summary.faults).toEqual([expect.stringContaining('The cover ran to 2020-01-01')]);
});

it('never overwrites a policy that is administered here', async () => {
  await system.post('policies', { ...SAVER, policyNumber: 'OURS' });
  expect((await importBook(system, `${HEADER}\n${row('OURS')}`, AS_AT)).summary.faults).toEqual([
    expect.stringContaining('administered here'),
  ]);
});

it('refuses a file that it cannot read, and goes on to the next', async () => {
  expect(await importBook(system, 'nothing,useful\n1,2', AS_AT)).toMatchObject({
    status: 'refused',
    reason: expect.stringContaining('book.csv'),
  });
  expect((await importBook(system, `${HEADER}\n${row('NEXT')}`, AS_AT)).status).toBe('applied');
});

it('takes an import up again after its process is killed, and applies it once', async () => {
  const separate = await startSystem({ processes: true, services: ['pricing', 'policy'] });
  await publish(separate, SAVINGS);
  const book = [HEADER, ...Array.from({ length: 10_000 }, (_, index) => row(`K${index}`))].join('\n');
  const { id } = await separate.post('imports', uploadOf('book.csv', book, AS_AT));
  await until(
    async () => (await separate.get(`imports/${id}`)).status === 'applying',
    'the import to be half applied',
  );
  await separate.hosts[1].child.stop('SIGKILL');
  const count = async () =>
    (await separate.sql('policy', 'SELECT count(*)::int FROM policy_history'))[0].count;
  expect(await count()).toBe(0);

  await separate.stop('policy');
  await separate.start('policy');
  expect((await importEnded(separate, id)).summary.changes.added).toBe(10_000);
  expect(await count()).toBe(10_000);
});
