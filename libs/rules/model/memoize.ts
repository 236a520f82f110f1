import { LRUCache } from 'lru-cache';

/** Text among them is an identifier, which has no comma. */
type Argument = string | number | boolean | undefined;

/**
 * Keeps the latest `max` results of a pure function. The key is made of all its arguments, so nothing that the
 * function is given can be left out of it.
 */
export function memoize<Arguments extends Argument[], Result extends object | number>(
  max: number,
  work: (...given: Arguments) => Result,
): (...given: Arguments) => Result {
  const results = new LRUCache<string, Result>({ maxSize: max, sizeCalculation: () => 1 });
  return (...given) => {
    const key = given.join();
    let result = results.get(key);
    if (result === undefined) results.set(key, (result = work(...given)));
    return result;
  };
}
