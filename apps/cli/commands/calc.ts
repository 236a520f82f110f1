import path from 'node:path';
import type { Command } from 'commander';
import { InputError } from '#actuarial';
import { CALCULATORS } from '#calculators';
import { about, fileSize, readDocument } from '../documents.ts';
import { type Fields, describeResult, isFields } from '../output/any-result.ts';
import { warnings } from '../output/phrases.ts';
import { print } from '../output/print.ts';

/** Puts a table's rates in place of its `file`, which is relative to the input file or else to the current folder. */
async function withTables(value: unknown, inputFile: string, key = ''): Promise<unknown> {
  if (Array.isArray(value)) return Promise.all(value.map((item) => withTables(item, inputFile)));
  if (!isFields(value)) return value;
  const { file, ...rest } = value;
  const entries = Object.entries(typeof file === 'string' ? rest : value);
  const fields: Fields = Object.fromEntries(
    await Promise.all(
      entries.map(async ([name, inner]) => [name, await withTables(inner, inputFile, name)] as const),
    ),
  );
  if (typeof file !== 'string') return fields;

  const beside = path.resolve(path.dirname(inputFile), file);
  const source = {
    name: file,
    path: await fileSize(beside).then(
      () => beside,
      () => file,
    ),
  };
  await fileSize(source.path);
  const { chooseTable, readTables } = await import('#intake');
  const { table: choice, ...others } = fields;
  const kind = key === 'improvement' ? 'improvement' : 'mortality';
  const found = chooseTable(
    await readTables(source),
    file,
    kind,
    typeof choice === 'string' || typeof choice === 'number' ? String(choice) : undefined,
  );
  if (found.warnings.length > 0) console.error(warnings(found.warnings));
  const { startAge, rates } = found.table;
  return {
    ...(kind === 'mortality' ? { ...found.table, name: path.basename(file) } : { startAge, rates }),
    ...others,
  };
}

function noCatalogue(id: string): never {
  throw new InputError(
    `"hoken calc" has no catalogue to find table "${id}" in. Name its file, as in "file: table.xml".`,
  );
}

export function define(calc: Command): void {
  for (const { name, summary, calculate } of CALCULATORS) {
    const command = calc.command(name).description(summary).argument('<file>', 'the input, in YAML or JSON');
    command.action(async (file: string) => {
      const document = await readDocument(file);
      const result = await about(file, async () => calculate(await withTables(document, file), noCatalogue));
      print(command, result as Fields, describeResult);
    });
  }
}
