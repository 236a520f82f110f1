import path from 'node:path';
import type { Command } from 'commander';
import { InputError } from '#actuarial';
import { CALCULATORS } from '#calculators';
import { about, fileSize, readDocument } from '../documents.ts';
import { account, facts, heading, sections, table } from '../output/layout.ts';
import { warnings } from '../output/phrases.ts';
import { print } from '../output/print.ts';

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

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

const isFigure = (value: unknown): value is string | number =>
  typeof value === 'number' || (typeof value === 'string' && /^-?[\d.]+$/.test(value));

/** Eight significant digits are enough to read. `--json` has them all. */
function readable(value: unknown): string | undefined {
  if (typeof value === 'number')
    return String(Number.isInteger(value) ? value : Number(value.toPrecision(8)));
  return typeof value === 'string' || typeof value === 'boolean' ? String(value) : undefined;
}

const scalarsOf = (fields: Fields): Record<string, string | undefined> =>
  Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, readable(value)]));

/** Plain values first, then a titled section for each group and a table for each list. */
function describe(result: Fields, title = ''): string {
  const scalars = scalarsOf(result);
  const own =
    Object.values(scalars).some(isFigure) && Object.values(scalars).every((text = '') => text.length < 24)
      ? account(scalars)
      : facts(scalars);
  const parts = Object.entries(result).map(([name, value]) => {
    const subtitle = title ? `${title}, ${heading(name).toLowerCase()}` : heading(name);
    if (isFields(value)) return describe(value, subtitle);
    if (!Array.isArray(value) || value.length === 0) return undefined;
    if (name === 'warnings') return warnings(value as string[]);
    const rows = value.map((row: unknown, index) => (isFields(row) ? row : { index, value: row }));
    const kinds = Object.fromEntries(
      rows
        .flatMap((row) => Object.entries(row))
        .map(([column, cell]) => [column, isFigure(cell) ? 'figure' : 'text'] as const),
    );
    return `${subtitle}\n${table(rows.map(scalarsOf), kinds)}`;
  });
  return sections(own && (title ? `${title}\n${own}` : own), ...parts);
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
      print(command, result as Fields, describe);
    });
  }
}
