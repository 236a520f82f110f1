import { openRecords } from '../index.ts';
import { fileOf } from '../files/files.fixture.ts';
import { FIELDS } from './records.fixture.ts';

it.each([
  ['保有契約一覧（2024年4月30日現在）', '2024-04-30'],
  ['基準日: R6.4.30', '2024-04-30'],
  ['In force as of 04/30/2024', '2024-04-30'],
  ['"As of April 30, 2024"', '2024-04-30'],
  ['In force as of 04/05/2024', undefined],
  ['作成日 2024/5/2', undefined],
])('finds the day that %s describes', async (title, date) => {
  const { asAt } = await openRecords(fileOf([title, '証券番号,契約日', 'P1,2024/4/1']), FIELDS);
  expect(asAt?.date).toBe(date);
});
