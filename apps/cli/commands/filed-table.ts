import { type Command, Option } from 'commander';
import { type FiledTable, PREMIUM_MODES, filedCells } from '#actuarial';
import { type FiledTableReading, type Published, filedTableReading, validate } from '#contracts';
import { say } from '../language.ts';
import { facts, grouped, sections, table } from '../output/layout.ts';
import { versioned, warnings } from '../output/phrases.ts';
import { print } from '../output/print.ts';
import { amount, calls, repeated, wholeNumber } from './action.ts';
import { defineList, defineShow } from './catalogue.ts';

type Flags = Omit<FiledTableReading, 'premiumMode' | 'termYears' | 'ignoreColumns'> & {
  mode?: string;
  term?: number;
  ignoreColumn?: string[];
};

const readingOf = ({ mode, term, ignoreColumn, ...same }: Flags): object => ({
  ...same,
  premiumMode: mode,
  termYears: term,
  ignoreColumns: ignoreColumn,
});

function withReading(command: Command): Command {
  const { holds, across, sex } = filedTableReading.shape;
  const unstated = 'where the file does not say';
  return command
    .argument('<file>', 'CSV or XLSX')
    .addOption(new Option('--holds <what>').choices(holds.options).makeOptionMandatory())
    .option('--per <sum>', `the sum assured that its figures are for, ${unstated}`, amount)
    .addOption(
      new Option('--across <what>', 'what the numbers that head its columns are').choices(
        across.unwrap().options,
      ),
    )
    .addOption(new Option('--sex <sex>', unstated).choices(sex.unwrap().options))
    .addOption(new Option('--mode <mode>', unstated).choices(PREMIUM_MODES))
    .option('--term <years>', unstated, wholeNumber)
    .option('--paying-years <years>', unstated, wholeNumber)
    .option('--rate-class <name>', unstated)
    .option('--ignore-column <header>', 'leave a column out; may be repeated', repeated)
    .option('--sheet <name>', 'by default every sheet that holds a table')
    .option('--encoding <name>', 'such as utf-8 or shift_jis')
    .option('--decimal-mark <mark>', 'point or comma');
}

/** What the table was taken to hold, so that a misreading shows. */
function summary(filed: FiledTable): string {
  const cells = filedCells(filed);
  const all = (
    name: 'sex' | 'rateClass' | 'termYears' | 'payingYears' | 'premiumMode',
    absent: string,
  ): string => [...new Set(cells.map(({ cell }) => cell[name] ?? absent))].join(', ');
  const ages = [...new Set(cells.map(({ cell }) => cell.issueAge))];
  return facts({
    holds: `${filed.holds}, for a sum assured of ${grouped(String(filed.per))}`,
    figures: cells.flatMap(({ figures }) => figures).filter((figure) => figure !== null).length,
    sexes: all('sex', 'both'),
    rateClasses: all('rateClass', 'standard'),
    ages: `${Math.min(...ages)} to ${Math.max(...ages)}`,
    terms: all('termYears', 'life'),
    payingTerms: all('payingYears', 'throughout'),
    modes: all('premiumMode', 'regular'),
  });
}

function figuresOf(filed: FiledTable): string {
  const rows = filedCells(filed).flatMap(({ cell, figures }) =>
    figures.flatMap((figure, year) =>
      figure === null
        ? []
        : [{ ...cell, duration: filed.holds === 'cash-values' ? year : undefined, figure }],
    ),
  );
  return table(rows, {
    ...{ sex: 'text', rateClass: 'text', termYears: 'figure', payingYears: 'figure', premiumMode: 'text' },
    ...{ issueAge: 'figure', duration: 'figure', figure: 'figure' },
  } as const);
}

const describe = (item: Published<'filed-table'>): string =>
  sections(`Filed table ${versioned(item)}`, summary(item.content), warnings(item.content.warnings));

export function define(noun: Command): void {
  const inspect = withReading(noun.command('inspect').description('show how a file is read, with no server'));
  inspect.action(async (file: string, flags: Flags) => {
    const { readFiledTable } = await import('#intake');
    const read = await readFiledTable(
      { name: file, path: file },
      validate(filedTableReading, readingOf(flags)),
    );
    print(inspect, { ...read.table, warnings: read.warnings.map(say) }, (found) =>
      sections(summary(found), figuresOf(found), warnings(found.warnings)),
    );
  });
  calls<Published<'filed-table'>, Flags>(
    withReading(
      noun
        .command('import')
        .description('import premium rates or cash values')
        .requiredOption('--id <id>', 'the name that products will use'),
    ),
    ({ api, args: [file], options }) => api.upload('filed-tables', file, readingOf(options)),
    describe,
  );
  defineList(noun, 'filed-tables');
  defineShow(noun, 'filed-tables', (item: Published<'filed-table'>) =>
    sections(describe(item), figuresOf(item.content)),
  );
}
