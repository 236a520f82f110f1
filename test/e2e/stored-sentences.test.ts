import { HEADER, systemWithProduct } from '../support/lifecycle.ts';
import { until } from '../support/servers.ts';
import {
  SAVER,
  SAVINGS,
  SAVINGS_BASIS,
  closeMonth,
  csvRows,
  example,
  importBook,
  importEnded,
  publish,
  tapOutbox,
  uploadOf,
  valuationOf,
  valuationWhen,
} from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

const JAPANESE = { headers: { 'accept-language': 'ja' } };
const IN_JAPANESE = expect.stringMatching(/[ぁ-ん]/);
const AS_AT = { asAt: '2024-12-31' };

/** What `pick` finds in the English answer, and in the Japanese. */
const inBoth = async (system, target, pick) => [
  pick(await system.get(target)),
  pick(await system.get(target, JAPANESE)),
];
const bookOf = (...rows) => [`${HEADER},status,ended on`, ...rows].join('\n');
const rowOf = (number, ending = ',', issued = '2024-01-01') =>
  `${number},savings,${issued},F,30,1200000,10,annual,${ending}`;

describe('in one system', () => {
  let system;
  beforeAll(async () => (system = await systemWithProduct()));

  it("words a published table's warnings, and leaves its published content in English", async () => {
    const upload = uploadOf('short.csv', 'age,qx\n30,0.001\n31,0.002', { id: 'short' });
    expect((await system.post('tables', upload, JAPANESE)).content.warnings).toEqual([IN_JAPANESE]);
    const [english, japanese] = await inBoth(system, 'tables/short', ({ content }) => content.warnings);
    expect(japanese).toEqual([IN_JAPANESE]);
    expect(english).not.toEqual(japanese);
    expect(
      await system.sql(
        'pricing',
        `SELECT content -> 'warnings' AS warnings FROM catalogue_items WHERE id = 'short'`,
      ),
    ).toEqual([{ warnings: english }]);
  });

  it('words the review of a product', async () => {
    const { notChecked } = await system.post('products/savings/review', {}, JAPANESE);
    expect(notChecked).toEqual([IN_JAPANESE, IN_JAPANESE]);
    expect((await system.post('products', SAVINGS, JAPANESE)).review.notChecked).toEqual(notChecked);
  });

  it('words the reason of a pending change, and gives English where only that was stored', async () => {
    await system.post('policies', { ...SAVER, policyNumber: 'P1' });
    const { pending } = await system.post('policies/P1/transactions', {
      change: { type: 'surrender' },
      effectiveDate: '2025-06-01',
    });
    await system.post(`pending-changes/${pending.id}/cancellation`);
    const reasons = () => inBoth(system, 'pending-changes', ({ items }) => items[0].reason);
    expect(await reasons()).toEqual(['Cancelled by tester.', 'tester が取り消しました。']);

    for (const coded of ['NULL', `'{"code": "from-a-later-release"}'`]) {
      await system.sql('policy', `UPDATE pending_changes SET reason_coded = ${coded}`);
      expect(await reasons()).toEqual(['Cancelled by tester.', 'Cancelled by tester.']);
    }
  });

  it("carries the code of the record's refusal to the quote", async () => {
    const tap = await tapOutbox(system, 'policy');
    await system.post('policies', { ...SAVER, policyNumber: 'P2' });
    const { id } = await system.post('surrender-quotes', { policyNumber: 'P2', minVersion: 1 });
    await system.post('policies/P2/transactions', { change: { type: 'parties', owner: 'A new owner' } });
    await system.post(`surrender-quotes/${id}/acceptance`);
    await until(async () => (await system.get(`surrender-quotes/${id}`)).refusal, 'the refusal');

    const rule = 'policy-unchanged';
    const reason = 'The policy has changed since the quote. Quote again.';
    expect((await tap.events()).at(-1).data).toEqual({
      policyNumber: 'P2',
      requestId: id,
      rule,
      reason,
      code: 'policy-unchanged.since-quote',
      variables: {},
    });
    expect(await inBoth(system, `surrender-quotes/${id}`, ({ refusal }) => refusal)).toEqual([
      { rule, reason },
      { rule, reason: '見積の後に契約が変更されています。もう一度見積を作成してください。' },
    ]);
  });

  it('words the reason that a sale ended', async () => {
    await system.post('jurisdictions', example('settlements/jurisdiction.yaml'));
    const law = { makeham: { a: 0.0004, b: 0.00002, c: 1.1 }, lastAge: 110 };
    await publish(system, {
      ...SAVINGS,
      id: 'life',
      plan: 'whole-life',
      basis: { mortality: { male: law, female: law }, interest: 0.03 },
    });
    await system.post('policies', {
      ...SAVER,
      policyNumber: 'POLICY3',
      product: 'life',
      issueAge: 65,
      termYears: undefined,
    });
    await system.post('sales', {
      ...example('settlements/case.yaml'),
      id: 'sale',
      policyNumber: 'POLICY3',
      biddingSeconds: 3600,
      minVersion: 1,
    });
    await system.post('sales/sale/refusal');
    expect(await inBoth(system, 'sales/sale', ({ reason }) => reason)).toEqual([
      'The seller declined.',
      '売主が辞退しました。',
    ]);
  });

  it("words an import's reason, faults, notes and report, those written in SQL too", async () => {
    await importBook(system, bookOf(rowOf('GONE')), { asAt: '2024-11-30' });
    const book = bookOf(
      rowOf('TWICE'),
      rowOf('TWICE'),
      rowOf('ENDED', 'lapsed,2024-06-01'),
      rowOf('BAD', ',', '2023/2/30'),
    );
    const { id } = await importBook(system, book, AS_AT);

    expect(await inBoth(system, `imports/${id}`, ({ reason }) => reason)).toEqual([
      '3 rows are bad, so nothing was applied.',
      'エラーのある行が 3 件あるため、何も反映していません。',
    ]);
    const [english, japanese] = await inBoth(system, `imports/${id}/notes`, ({ items }) =>
      items.map(({ message }) => message),
    );
    expect(english).toEqual([
      'Not in this file. It stays in force, as it was on 2024-11-30.',
      'Policy TWICE is also on row 3.',
      'Policy TWICE is also on row 2.',
      'Recorded as lapsed on 2024-06-01, so it is not valued.',
      expect.stringContaining('"2023/2/30" is not a date'),
    ]);
    expect(japanese).toEqual([
      'このファイルにはありません。2024-11-30 時点の状態のまま有効とします。',
      '契約 TWICE は 3 行目にもあります。',
      '契約 TWICE は 2 行目にもあります。',
      '2024-06-01 付の「失効」として記録したため、評価の対象外です。',
      IN_JAPANESE,
    ]);
    expect(csvRows(await system.get(`imports/${id}/report`, JAPANESE)).map(({ message }) => message)).toEqual(
      japanese,
    );
    const { summary } = await system.get(`imports/${id}`, JAPANESE);
    expect(summary.faults).toEqual([1, 2, 4].map((index) => expect.stringContaining(japanese[index])));
    expect(summary).not.toHaveProperty('faultsCoded');
  });

  it("does not store the database's words when a defect fails an import", async () => {
    await system.sql(
      'policy',
      `ALTER TABLE policies ADD CONSTRAINT broken CHECK (policy_number <> 'DEFECT')`,
    );
    const { id } = await system.post('imports', uploadOf('book.csv', bookOf(rowOf('DEFECT')), AS_AT));
    expect(await importEnded(system, id)).toMatchObject({
      status: 'refused',
      reason: `Something went wrong, and nothing was applied. The log has it under import ${id}.`,
    });
  });

  it("words a dead letter's reason", async () => {
    await system.sql(
      'pricing',
      `INSERT INTO outbox (topic, key, value) VALUES ('hoken.catalogue', 'k', 'not json')`,
    );
    await until(
      async () => (await system.get('reserving/dead-letters')).items.length === 1,
      'the dead letter',
    );
    expect(await inBoth(system, 'reserving/dead-letters', ({ items }) => items[0].reason)).toEqual([
      'The message is not JSON in UTF-8.',
      'メッセージが UTF-8 の JSON ではありません。',
    ]);
  });
});

it('words what a valuation waits for, and its exceptions', async () => {
  const system = await startSystem();
  await publish(system, SAVINGS);
  await importBook(system, bookOf(rowOf('P1')), AS_AT);
  await closeMonth(system, '2024-12');
  const { id } = await valuationWhen(system, '2024-12', ({ waitingFor }) => waitingFor);
  expect(await inBoth(system, `valuations/${id}`, ({ waitingFor }) => waitingFor)).toEqual([
    'A valuation basis that runs at close. None has been published.',
    '締めの際に実行する計算基礎が必要です。まだ登録されていません。',
  ]);

  await system.post('valuation-bases', {
    ...SAVINGS_BASIS,
    rules: [{ ...SAVINGS.basis, issuedFrom: '2030-01-01' }],
  });
  expect(await valuationOf(system, '2024-12')).not.toHaveProperty('waitingFor');
  const reasons = await inBoth(system, `valuations/${id}/exceptions`, ({ items }) => items[0].reason);
  expect(reasons).toEqual([expect.stringContaining('no rule'), IN_JAPANESE]);
  expect(await inBoth(system, `valuations/${id}/results`, (csv) => csvRows(csv)[0].exception)).toEqual(
    reasons,
  );
});

it('words why a policy is held up, inside what the close waits for', async () => {
  const system = await startSystem({ services: ['pricing', 'policy'] });
  await system.post('unit-prices', uploadOf('p.csv', 'date,fund,price\n2024-01-10,equity,100', {}));
  const funds = [{ id: 'equity', assetClass: 'equity' }];
  await publish(system, {
    id: 'va',
    name: 'VA',
    plan: 'variable-annuity',
    currency: 'JPY',
    ageBasis: 'last-birthday',
    funds,
  });
  await system.post('policies', {
    ...SAVER,
    policyNumber: 'V',
    product: 'va',
    premiumMode: undefined,
    termYears: 1,
    issueDate: '2024-01-10',
  });
  system.today = '2025-02-01';
  await system.post('periods', { month: '2025-01' });
  const heldUp = await until(
    async () => (await system.get('policies/V', JAPANESE)).heldUp,
    'the policy to be held up',
  );
  expect(heldUp).toContain('（ルール: market-data-stale）');
  const waitingFor = await until(
    async () =>
      [(await system.get('periods/2025-01', JAPANESE)).waitingFor].find((text) => text?.includes('保留中')),
    'the close to name it',
  );
  expect(waitingFor).toBe(
    `2025-01-31 までの処理が残っている契約が 1 件あります。契約 V は保留中です。${heldUp}`,
  );
});
