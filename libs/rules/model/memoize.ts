type Argument = string | number | boolean | undefined;

/** By one argument: the branch for the next, or after the last the result. */
type Branch = Map<Argument, unknown>;

/**
 * Keeps up to `max` results of a pure function, and then starts afresh. Each argument chooses a branch of a tree, so
 * nothing that the function is given can be left out of the key, and no key is built. Give it every argument each
 * time. The tree is smallest, and so quickest, where the argument with the most values is last.
 */
export function memoize<Arguments extends [Argument, ...Argument[]], Result extends object | number>(
  max: number,
  work: (...given: Arguments) => Result,
): (...given: Arguments) => Result {
  const root: Branch = new Map();
  let kept = 0;
  function keep(given: Argument[], result: Result): Result {
    if (kept++ % max === 0) root.clear();
    let branch = root;
    for (const argument of given.slice(0, -1)) {
      if (!branch.has(argument)) branch.set(argument, new Map());
      branch = branch.get(argument) as Branch;
    }
    branch.set(given.at(-1), result);
    return result;
  }
  return (...given) => {
    let found: unknown = root;
    for (let index = 0; found !== undefined && index < given.length; index++)
      found = (found as Branch).get(given[index]);
    return (found as Result | undefined) ?? keep(given, work(...given));
  };
}
