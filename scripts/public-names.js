import * as actuarial from '#actuarial';
import * as contracts from '#contracts';
import { environment } from '#platform';
import { programWith } from '../dist/apps/cli/program.js';

function commandLines(command, above = []) {
  const words = [...above, command.name()];
  return [
    words.join(' '),
    ...command.options.map(({ long }) => [...words, long].join(' ')),
    ...command.commands.flatMap((inner) => commandLines(inner, words)),
  ];
}

/** The names that a program or a script may depend on, beside those in the OpenAPI and AsyncAPI documents. */
export async function publicNames() {
  return [
    ...Object.keys(actuarial).map((name) => `hoken/actuarial ${name}`),
    ...Object.keys(contracts).map((name) => `hoken/contracts ${name}`),
    ...commandLines(await programWith(() => true)),
    ...Object.keys(environment.shape).map((name) => `setting ${name}`),
  ];
}
