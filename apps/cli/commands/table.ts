import type { Command } from 'commander';
import type { Published } from '#contracts';
import { facts, sections, table } from '../output/layout.ts';
import { versioned, warnings } from '../output/phrases.ts';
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

export function define(noun: Command): void {
  const importing = noun
    .command('import')
    .description('import a table from XTbML, CSV or XLSX')
    .argument('<file>')
    .requiredOption('--id <id>', 'the name that products will use')
    .option('--table <choice>', 'where the file holds several: a number, or a part of the name')
    .option('--unit <unit>', 'rate, percent or per-mille, where the file does not say');
  calls(
    withReadOptions(importing),
    ({ api, args: [file], options }) => api.upload<Published<'table'>>('tables', file, options),
    summary,
  );

  defineList(noun, 'tables');
  defineShow(noun, 'tables', (item: Published<'table'>) => {
    const rows = item.content.rates.map((rate, index) => ({ age: item.content.startAge + index, rate }));
    return sections(summary(item), table(rows, { age: 'figure', rate: 'text' }));
  });
}
