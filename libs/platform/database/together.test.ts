import { readTogether } from './together.ts';

it('answers the reads of one turn with one query, each with its own value, and later ones with another', async () => {
  const asked = [];
  const read = readTogether(async (keys) => (asked.push(keys), keys.map((key) => 10 * key)));
  expect(await Promise.all([3, 1, 3].map(read))).toEqual([30, 10, 30]);
  expect(await read(3)).toBe(30);
  expect(asked).toEqual([[3, 1, 3], [3]]);
});

it('fails the reads that shared a failed query, and no later one', async () => {
  const read = readTogether(async (keys) =>
    keys.includes('bad') ? Promise.reject(new Error('away')) : keys,
  );
  const outcomes = await Promise.allSettled([read('good'), read('bad')]);
  expect(outcomes.map(({ status }) => status)).toEqual(['rejected', 'rejected']);
  expect(await read('good')).toBe('good');
});
