import { fileOf, rowsOf } from '../../../../libs/intake/files/files.fixture.ts';
import { PAYMENT_CHECKS, PAYMENT_FIELDS, hasFailed } from './payment-fields.ts';

async function outcomes(header, cells) {
  const file = fileOf([`policy,date,amount,${header}`, ...cells.map((cell) => `P1,2024-04-01,100,${cell}`)]);
  const rows = await rowsOf(file, PAYMENT_FIELDS, {}, PAYMENT_CHECKS);
  return rows.map((row) => (row.kind === 'record' ? hasFailed(row.values) : row.kind));
}

it.each([
  [
    '振替結果',
    ['振替済', '0', '0:振替済', '○'],
    ['資金不足', '1', '9', '2 取引なし', '預金者都合による振替停止', '未振替', '未済', '口座解約', '×'],
  ],
  ['Status', ['Settled', 'PAID'], ['Returned', 'Returned - R01', 'Insufficient Funds', 'Pending', 'Unpaid']],
  ['Return Code', ['', '00'], ['R01', 'R10 Not authorized']],
  ['Returned', ['N', 'FALSE'], ['Y', '1']],
])('tells collected from failed under %s', async (header, collected, failed) => {
  expect(await outcomes(header, [...collected, ...failed])).toEqual([
    ...collected.map(() => false),
    ...failed.map(() => true),
  ]);
});

it('does not guess at a code', async () => {
  expect(await outcomes('Status', ['0', '1', 'Not settled', 'X'])).toEqual(Array(4).fill('bad'));
});

it.each([
  ['ACH Result', 'F'],
  ['Code', 'R01'],
  ['摘要', '資金不足'],
  ['備考', '残高不足のため再請求'],
  ['Description', 'ACH RETURN R01'],
  ['Return Date', '2024-04-03'],
  ['Rtn Cd', '01'],
  ['Success', 'false'],
  ['Paid', '0'],
  ['Response Code', '51'],
  ['エラーコード', 'E01'],
  ['成否', '0'],
  ['赤黒区分', '赤'],
  ['種別', '貸付返済'],
  ['Dr/Cr', 'D'],
  ['振替済金額', '50'],
])('stops at %s, which it does not read', async (header, cell) => {
  await expect(outcomes(header, [cell])).rejects.toThrow(`"${header}" (column D) looks like`);
});

it('stops at a kind of row only where its bare codes differ', async () => {
  await expect(outcomes('Tran Code', ['27', '26'])).rejects.toThrow('row 3 has "26"');
  expect(await outcomes('Tran Code', ['27', '27'])).toEqual([false, false]);
  expect(await outcomes('収納区分', ['口座振替', 'コンビニ'])).toEqual([false, false]);
  expect(await outcomes('Payer Name', ['Return Street Cafe'])).toEqual([false]);
});

describe('a file with no column of results', () => {
  const [HEADER, ROW] = ['policy,date,amount', 'P1,2024-04-01,100'];
  const failures = async (file, options = {}) =>
    (await rowsOf(file, PAYMENT_FIELDS, options, PAYMENT_CHECKS)).flatMap((row) =>
      row.kind === 'ignored' ? [] : [row.kind === 'record' ? hasFailed(row.values) : row.kind],
    );

  it.each([
    fileOf(['口座振替不能一覧', HEADER, ROW]),
    fileOf(['ACH Return Report', HEADER, ROW]),
    fileOf([HEADER, ROW], 'ach_returns.csv'),
    fileOf([HEADER, '※以下は振替不能分', ROW]),
    fileOf([HEADER, ROW, '振替不能,1件,100']),
  ])('is not received where its words say that it failed (%#)', async (file) => {
    await expect(failures(file)).rejects.toThrow('--default result=failed');
    expect(await failures(file, { defaults: { result: 'failed' } })).toEqual([true]);
  });

  it.each([
    fileOf(['口座振替結果一覧', HEADER, ROW]),
    fileOf([HEADER, ROW, '※振替不能分は含みません']),
    fileOf([HEADER, ROW, '振替済,1件,100', '振替不能,0件,0']),
    fileOf([HEADER, ROW], '/returns/april.csv'),
  ])('is received where they do not (%#)', async (file) => {
    expect(await failures(file)).toEqual([false]);
  });
});
