import { describeResult } from './any-result.ts';

it('sets a column as figures though its last row has none', () => {
  const years = [{ assetShare: '1182.80' }, { assetShare: '73.41' }, { assetShare: undefined }];
  expect(describeResult({ years }).split('\n').slice(1, 4)).toEqual([
    'Asset share',
    '   1,182.80',
    '      73.41',
  ]);
});
