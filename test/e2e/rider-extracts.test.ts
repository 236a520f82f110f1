import { SAVINGS, csvRows, importBook, importEnded, publish } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

// With no deaths, interest or loadings, a year's premium is the sum divided by the term.
const AS_AT = { asAt: '2024-12-31' };
const ROWS = '証券番号,主特区分,商品コード,契約日,性別,契約年齢,保険金額,保険期間,払方,保険料';
const main = (number, premium = 120000) =>
  `${number},主契約,savings,2024/1/1,女,30,1200000,10,年払,${premium}`;
const rider = (number, sum = 500000) => `${number},特約,extra,,,,${sum},5,,${sum / 5}`;
const PLAIN = 'policy,product,issue date,sex,issue age,sum assured,term,mode';
const plain = (number) => `${number},savings,2024-01-01,F,30,1200000,10,annual`;
const EXTRA = {
  id: 'extra',
  product: { id: 'extra', version: 1 },
  sumAssured: '500000',
  premium: '100000',
  termYears: 5,
};

let system;
beforeAll(async () => {
  system = await startSystem();
  await publish(system, SAVINGS);
  await publish(system, { ...SAVINGS, id: 'extra', soldAs: 'rider', dividends: {} });
});

const load = (lines, options) => importBook(system, lines.join('\n'), { ...AS_AT, ...options });
const policy = async (number) => (await system.get(`policies/${number}`)).policy;

it('reads riders on rows in any order, checks totals of either kind, and shows each cover', async () => {
  const book = [
    ROWS,
    rider('R2', 250000),
    main('R1'),
    main('R3'),
    rider('R1'),
    main('R2'),
    rider('R2'),
    '合計,,,,,,4850000,,,610000',
    '特約合計,,,,,,1250000,,,250000',
    '件数,3',
  ];
  const { summary } = await load(book);
  expect(summary).toMatchObject({ rows: { good: 6, bad: 0, ignored: 3 }, changes: { added: 3 } });
  expect(summary.warnings).toBeUndefined();
  expect(summary.book).toMatchObject({
    inForce: 3,
    sumsAssured: { JPY: '3600000' },
    covers: [
      { cover: 'main', product: 'savings', inForce: 3, sumAssured: '3600000' },
      { cover: 'rider', product: 'extra', inForce: 3, sumAssured: '1250000' },
    ],
  });
  expect((await policy('R1')).riders).toEqual([EXTRA]);
  const again = await system.hoken(
    `policy import ${system.file('again.csv', book.join('\n'))} --as-at 2024-12-31`,
  );
  expect(again.stdout).toMatch(/Riders +3 extra \(1,250,000 JPY\)[^]*3 unchanged/);
  expect((await load(book.toSpliced(1, 1))).reason).toMatch('4850000');
  expect((await load([PLAIN, plain('R1')])).summary.changes.unchanged).toBe(1);
});

it.each([
  [
    'G1',
    '特約1コード,特約1保険金額(万円),特約1保険期間,特約②コード,特約②保険金額',
    ['T5,50,5,000,0'],
    { values: { riderProduct: { T5: 'extra' } } },
  ],
  [
    'G2',
    'Rider 1 Code,Rider 1 Amount,rider_2_code,rider_2_amount,RiderTerm2,Rider Count,Total Premium',
    [',,extra,500000,5,1,220000'],
  ],
  [
    'G3',
    '特約コード,特約保険金額,特約保険期間,特約保険料,主契約保険料,保険料',
    ['extra,500000,5,100000,120000,220000'],
  ],
  [
    'G4',
    'A,B,C',
    ['extra,500,5'],
    {
      columns: { rider3Product: 'A', rider3SumAssured: 'B', rider3TermYears: 'C' },
      scales: { riderSumAssured: 1000 },
    },
  ],
  ['G5', '特約コード,特約保険金額,特約保険期間', ['extra,500000,5', 'extra,900000,9']],
])('reads %s from the columns %s', async (number, headers, cells, mapping = {}) => {
  const job = await load([`${PLAIN},${headers}`, ...cells.map((own) => `${plain(number)},${own}`)], {
    mapping,
  });
  expect(job).toMatchObject({ status: 'applied', summary: { rows: { good: cells.length } } });
  const { riders, premium } = await policy(number);
  expect([riders[0], riders.length, premium]).toEqual([EXTRA, cells.length, '120000']);
});

it('leaves out the whole of a policy that has a bad row', async () => {
  const { summary } = await load(
    [
      ROWS,
      main('B1'),
      rider('B1').replace(',,,,', ',,男,,'),
      rider('B2'),
      main('B3', 220000),
      rider('B3'),
      main('B4'),
      rider('B4').replace('500000', 'x'),
      main('B5'),
      rider('B5'),
      rider('B5'),
      main('OK'),
      rider('OK'),
    ],
    { skipBadRows: true },
  );
  expect(summary).toMatchObject({ rows: { good: 2, bad: 10 }, book: { inForce: 1 } });
  expect(summary.faults.map((fault) => fault.replace('book.csv ', ''))).toEqual(
    [
      'row 2: .*row 3 is bad',
      'row 3, 性別: .*same life',
      'row 4, 証券番号: .*no row for its main',
      'row 5, 保険料: 220000 looks like the premium for all',
      'row 6: ',
      'row 7: ',
      'row 8, 保険金額',
      'row 9: ',
      'row 10: ',
      'row 11: .*twice',
    ].map((pattern) => expect.stringMatching(`^${pattern}`)),
  );
});

it.each([
  [[`${PLAIN},特約内容`, `${plain('X')},定期`], '"特約内容" (column I) looks like'],
  [[`${PLAIN},区分`, `${plain('X')},特約`], '"区分" (column I) looks like'],
  [[`${ROWS},被保険者区分`, `${main('X')},1`, `${rider('X')},2`], '"被保険者区分" (column K) looks like'],
  [[`${PLAIN},配当金残高`, `${plain('X')},100`], 'dividendsAccumulated'],
  [
    [
      `${PLAIN.replace('assured', 'assured (thousands)')},特約1コード,特約1保険金額`,
      `${plain('X')},extra,500`,
    ],
    '--scale riderSumAssured=1000',
  ],
  [[ROWS, main('X'), rider('')], 'row 3: This rider has no policy number'],
  [[`${PLAIN},合計保険料`, `${plain('X')},220000`], 'the file has no riders'],
  [[PLAIN, plain('X').replace('savings', 'extra')], 'sold only as a rider'],
])('refuses %j', async (lines, cause) => {
  const { status, reason, summary } = await load(lines, { skipBadRows: true });
  expect([status, [reason, summary?.faults].join()]).toEqual(['refused', expect.stringContaining(cause)]);
});

it('warns of a rider that a later extract leaves out, and of one that a move leaves behind', async () => {
  await load([ROWS, main('L1'), rider('L1'), main('L2'), rider('L2')], { asAt: '2024-11-30' });
  const { summary } = await load([ROWS, main('L1'), main('L2'), rider('L2')]);
  expect(summary.warnings).toEqual([expect.stringContaining('no longer lists the rider "extra"')]);

  for (const id of ['savings', 'extra']) await publish(system, { ...SAVINGS, id, name: 'Mended' });
  const move = async (product) =>
    importEnded(system, (await system.post('imports/product-moves', { product, from: 1, to: 2 })).id);
  expect((await move('savings')).status).toBe('applied');
  expect(await policy('L2')).toMatchObject({ product: { version: 2 }, riders: [EXTRA] });
  const report = csvRows(await system.get(`imports/${(await move('extra')).id}/report`));
  expect(report).toContainEqual(expect.objectContaining({ policyNumber: 'L2', kind: 'not-moved' }));
});

it('migrates dividends into the ledger, and bills the covers together', async () => {
  const headers = `${PLAIN},特約1コード,特約1保険金額,特約1保険期間,特約1商品バージョン,配当金支払方法,積立配当金,配当積立利率(%),買増保険金額`;
  await load([headers, `${plain('M1')},extra,500000,5,1,積立,3000,0.5,7000`], { migrate: true });
  const { items } = await system.get('policies/M1/history');
  const opening = items.find(({ version }) => version === 1);
  expect(opening.transaction.postings).toEqual([
    { debit: 'opening-balances', credit: 'dividends-accumulated', amount: '3000' },
  ]);
  expect(opening.policy.dividends).toEqual({
    option: 'accumulate',
    accumulated: { balance: '3000', asOf: '2024-12-31', rate: 0.005 },
    additions: '7000',
  });
  expect((await system.get('policies/M1')).totalPremium).toBe('220000');
});
