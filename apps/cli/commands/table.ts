import type { Command } from 'commander';
import type { Published } from '#contracts';
import type { FoundTable, TableOptions } from '#intake';
import { facts, sections, table } from '../output/layout.ts';
import { versioned, warnings } from '../output/phrases.ts';
import { print } from '../output/print.ts';
import { calls, withReadOptions } from './action.ts';
import { defineList, defineShow } from './catalogue.ts';

function summary(item: Published<'table'>): string {
  const { name, startAge, rates, select, source } = item.content;
  const selectYears = select && Math.max(...select.rates.map((row) => row.length));
  return sections(
    facts({
      table: versioned(item),
      name,
      ages: `${startAge} to ${startAge + rates.length - 1}`,
      select:
        select &&
        `${String(selectYears)} years, for issue ages ${select.startAge} to ${select.startAge + select.rates.length - 1}`,
      source: `${source.fileName} (SHA-256 ${source.sha256.slice(0, 12)}…)`,
    }),
    warnings(item.content.warnings),
  );
}

function withTableOptions(command: Command): Command {
  return withReadOptions(
    command
      .argument('<file>')
      .option('--unit <unit>', 'rate, percent or per-mille, where the file does not say'),
  );
}

function describeFound(found: FoundTable[]): string {
  const rows = found.map(
    ({ kind, name, table: { startAge, rates, select }, warnings: notes, fault }, index) => ({
      table: index + 1,
      kind: select ? 'select mortality' : kind,
      name,
      ages: fault ? '' : `${startAge} to ${startAge + rates.length - 1}`,
      at40: rates[40 - startAge],
      note: fault ?? (notes.join(' ') || undefined),
    }),
  );
  return table(rows, {
    table: 'figure',
    kind: 'text',
    name: 'text',
    ages: 'text',
    at40: 'text',
    note: 'text',
  });
}

export function define(noun: Command): void {
  const inspect = withTableOptions(
    noun.command('inspect').description('show the tables that a file holds, with no server'),
  );
  inspect.action(async (file: string, options: TableOptions) => {
    const { readTables } = await import('#intake');
    print(inspect, await readTables({ name: file, path: file }, options), describeFound);
  });

  const importing = noun
    .command('import')
    .description('import a table from XTbML, CSV or XLSX')
    .requiredOption('--id <id>', 'the name that products will use')
    .option('--table <choice>', 'where the file holds several: a number, or a part of the name')
    .option('--improvement', 'it is an improvement scale');
  calls(
    withTableOptions(importing),
    ({ api, args: [file], options }) => api.upload<Published<'table'>>('tables', file, options),
    summary,
  );

  defineList(noun, 'tables');
  defineShow(noun, 'tables', (item: Published<'table'>) => {
    const rows = item.content.rates.map((rate, index) => ({ age: item.content.startAge + index, rate }));
    return sections(summary(item), table(rows, { age: 'figure', rate: 'text' }));
  });
}
