import path from 'node:path';
import * as actuarial from 'hoken/actuarial';
import * as contracts from 'hoken/contracts';
import ts from 'typescript';
import { MESSAGES } from '#errors';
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

/** The types that a user's compiler finds in the built entry points. */
function typeNames(entryPoints) {
  const options = { module: ts.ModuleKind.NodeNext, types: [] };
  const user = path.join(import.meta.dirname, 'user.ts');
  const files = entryPoints.map(
    (name) => ts.resolveModuleName(name, user, options, ts.sys).resolvedModule.resolvedFileName,
  );
  const program = ts.createProgram(files, options);
  const checker = program.getTypeChecker();
  const resolved = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return entryPoints.flatMap((entryPoint, index) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(files[index])))
      .filter((symbol) => resolved(symbol).flags & ts.SymbolFlags.Type)
      .map(({ name }) => `${entryPoint} type ${name}`),
  );
}

/** The names that a program or a script may depend on, beside those in the OpenAPI and AsyncAPI documents. */
export async function publicNames() {
  return [
    ...Object.keys(actuarial).map((name) => `hoken/actuarial ${name}`),
    ...Object.keys(contracts).map((name) => `hoken/contracts ${name}`),
    ...typeNames(['hoken/actuarial', 'hoken/contracts']),
    ...commandLines(await programWith(() => true)),
    ...Object.keys(MESSAGES).map((code) => `code ${code}`),
    ...Object.keys(environment.shape).map((name) => `setting ${name}`),
  ];
}
