import { memoize } from './memoize.ts';

it('works each result out once, and starts afresh when it is full', () => {
  const asked = [];
  const placeOf = memoize(3, (...given) => asked.push(given) - 1);
  const ask = (...calls) => calls.map((given) => placeOf(...given));
  expect(ask([1, undefined], [undefined, 1], ['1', undefined], [1, undefined])).toEqual([0, 1, 2, 0]);
  expect(ask([2, 2], [2, 2], [1, undefined])).toEqual([3, 3, 4]);
});
