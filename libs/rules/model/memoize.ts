type Argument = string | number | boolean | undefined;

const NO_ARGUMENT = Symbol('none');

/** By one argument: the branch for the next, or after the last the result. Most have one entry, which needs no map. */
class Branch {
  private first: Argument | symbol = NO_ARGUMENT;
  private afterFirst: unknown;
  private others: Map<Argument, unknown> | undefined;

  get(argument: Argument): unknown {
    return argument === this.first ? this.afterFirst : this.others?.get(argument);
  }

  add<Next>(argument: Argument, next: Next): Next {
    if (this.first === NO_ARGUMENT) [this.first, this.afterFirst] = [argument, next];
    else (this.others ??= new Map()).set(argument, next);
    return next;
  }
}

/**
 * Keeps up to `max` results of a pure function, and then starts afresh. Each argument chooses a branch of a tree, so
 * nothing that the function is given can be left out of the key, and no key is built. Give it every argument each
 * time. The tree is smallest, and so quickest, where the argument with the most values is last.
 */
export function memoize<Arguments extends [Argument, ...Argument[]], Result extends object | number>(
  max: number,
  work: (...given: Arguments) => Result,
): (...given: Arguments) => Result {
  let root = new Branch();
  let kept = 0;
  function keep(given: Argument[], result: Result): Result {
    if (kept++ % max === 0) root = new Branch();
    let branch = root;
    for (const argument of given.slice(0, -1))
      branch = (branch.get(argument) as Branch | undefined) ?? branch.add(argument, new Branch());
    return branch.add(given.at(-1), result);
  }
  return (...given) => {
    let found: unknown = root;
    for (let index = 0; found !== undefined && index < given.length; index++)
      found = (found as Branch).get(given[index]);
    return (found as Result | undefined) ?? keep(given, work(...given));
  };
}
