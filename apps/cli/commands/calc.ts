import path from 'node:path';
import type { Command } from 'commander';
import { CALCULATORS, type Calculator } from '#calculators';
import { tableReading, validate } from '#contracts';
import { CodedError, SetupError } from '#errors';
import { about, fileSize, readDocument } from '../documents.ts';
import type { GlobalOptions } from '../global-options.ts';
import { type Fields, describeResult, isFields } from '../output/any-result.ts';
import { language } from '../language.ts';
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
  const { readTable } = await import('#intake');
  const isForReading = ([name]: [string, unknown]): boolean => Object.hasOwn(tableReading.shape, name);
  const reading = Object.fromEntries(Object.entries(fields).filter(isForReading));
  if (typeof reading.table === 'number') reading.table = String(reading.table);
  const found = await readTable(source, {
    ...validate(tableReading, reading),
    improvement: key === 'improvement',
    selection: key === 'selection',
  });
  if (found.warnings.length > 0) console.error(warnings(found.warnings));
  const { startAge, rates, startYear, byYear } = found.table;
  const factors = byYear ? { startAge, byYear, ...(startYear && { startYear }) } : { startAge, rates };
  return {
    ...(found.kind === 'mortality' ? { ...found.table, name: path.basename(file) } : factors),
    ...Object.fromEntries(Object.entries(fields).filter((entry) => !isForReading(entry))),
  };
}

class NeedsCatalogue extends Error {}

function noTables(): never {
  throw new NeedsCatalogue();
}

/** An input that names a product or table of the catalogue is sent to the server that has it. */
async function runCalculator(
  { name, service, calculate }: Calculator,
  input: Fields,
  options: GlobalOptions,
): Promise<object> {
  try {
    if (typeof input.product !== 'string') return calculate(input, noTables, language);
  } catch (error) {
    if (!(error instanceof NeedsCatalogue)) throw error;
  }
  const api = await (await import('../api/connect.ts')).connect(options).catch((error: unknown) => {
    throw error instanceof CodedError
      ? new SetupError({ code: 'calculation-needs-server', cause: error.coded })
      : error;
  });
  return api.post(`${service}/calculators/${name}`, input);
}

export function define(calc: Command): void {
  for (const calculator of CALCULATORS) {
    const command = calc
      .command(calculator.name)
      .description(calculator.summary)
      .argument('<file>', 'the input, in YAML or JSON')
      .option('--export <file>', 'also write its tables: all of them to .xlsx, or the longest to .csv')
      .option('--table <name>', 'the table to export');
    command.action(
      async (file: string, { export: target, table: chosen }: { export?: string; table?: string }) => {
        const document = await readDocument(file);
        const result = (await about(file, async () =>
          runCalculator(calculator, (await withTables(document, file)) as Fields, command.optsWithGlobals()),
        )) as Fields;
        if (target !== undefined)
          await (await import('../output/export-result.ts')).exportResult(result, target, chosen);
        print(command, result, describeResult);
      },
    );
  }
}
