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
    ['振替済', '0', '0:振替済'],
    ['資金不足', '1', '9', '2 取引なし', '預金者都合による振替停止', '未振替'],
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
  ['Dr/Cr', 'D'],
  ['振替済金額', '50'],
])('stops at %s, which it does not read', async (header, cell) => {
  await expect(outcomes(header, [cell])).rejects.toThrow(`"${header}" (column D) looks like`);
});
