import type { Command } from 'commander';
import type { GlobalOptions } from '../global-options.ts';

/** JSON for programs, or else `forPeople`. */
export function print<Result>(command: Command, result: Result, forPeople: (result: Result) => string): void {
  console.log(
    command.optsWithGlobals<GlobalOptions>().json ? JSON.stringify(result, null, 2) : forPeople(result),
  );
}
