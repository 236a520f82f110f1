import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { Argument, type Command } from 'commander';
import type { AgeExperience, RatesByYear } from '#actuarial';
import { MOST_AGES, type Published, type PublishedAnyTable, tableImport, validate } from '#contracts';
import { InputError } from '#errors';
import type { FoundTable, ReadOptions } from '#intake';
import { route } from '../api/api.ts';
import { about, fileSize, readDocument } from '../documents.ts';
import { say } from '../language.ts';
import { facts, sections, table } from '../output/layout.ts';
import { versioned, warnings } from '../output/phrases.ts';
import { print } from '../output/print.ts';
import { type Invocation, calls, wholeNumber, withReadOptions } from './action.ts';
import { defineList, defineShow } from './catalogue.ts';

const span = (first: number, count: number): string => `${first} to ${first + count - 1}`;

function summary(item: PublishedAnyTable): string {
  const { content } = item;
  const { name, startAge, source } = content;
  const select = 'select' in content ? content.select : undefined;
  const selectYears = select && Math.max(...select.rates.map((row) => row.length));
  return sections(
    facts({
      table: versioned(item),
      name,
      ages: span(startAge, ('byYear' in content ? content.byYear : content.rates).length),
      years: 'byYear' in content ? yearsOf(content) : undefined,
      select:
        select &&
        `${String(selectYears)} years, for issue ages ${span(select.startAge, select.rates.length)}`,
      source: `${source.fileName} (SHA-256 ${source.sha256.slice(0, 12)}…)`,
    }),
    warnings(content.warnings),
  );
}

function yearsOf({ startYear = 1, byYear }: Partial<RatesByYear>): string | undefined {
  return byYear && span(startYear, byYear[0]?.length ?? 0);
}

function figures({ content }: PublishedAnyTable): string {
  const { startAge } = content;
  if (!('byYear' in content))
    return table(
      content.rates.map((rate, index) => ({ age: startAge + index, rate })),
      { age: 'figure', rate: 'text' },
    );
  const first = 'startYear' in content ? content.startYear : 1;
  const rows = content.byYear.flatMap((row, index) =>
    row.map((rate, year) => ({ age: startAge + index, year: String(first + year), rate })),
  );
  return table(rows, { age: 'figure', year: 'text', rate: 'text' });
}

function withTableOptions(command: Command): Command {
  return withReadOptions(
    command
      .argument('<file>')
      .option('--improvement', 'it is an improvement scale')
      .option('--selection', 'it holds selection factors')
      .option('--sex <sex>', 'male or female, where the file holds both')
      .option('--year <year>', 'where the file holds a table for each year', wholeNumber)
      .option('--unit <unit>', 'rate, percent or per-mille, where the file does not say')
      .option('--select-by <age>', 'issue-age or attained-age: what a row of select rates is for')
      .option('--last-is-ultimate', 'the last column of durations goes on as the ultimate rates'),
  );
}

/** Each keeps the number that it has among `all`, by which it is imported. */
function describeFound(found: FoundTable[], all: FoundTable[]): string {
  const rows = found.map((one) => {
    const { startAge, rates, select, byYear } = one.table;
    return {
      table: all.indexOf(one) + 1,
      kind: select ? 'select mortality' : one.kind,
      name: one.name,
      sex: one.sex,
      ages: one.fault ? '' : span(startAge, (byYear ?? rates).length),
      years: yearsOf(one.table),
      at40: rates[40 - startAge],
      note: say({ code: 'sentences', parts: one.warnings }) || undefined,
    };
  });
  return table(rows, {
    table: 'figure',
    kind: 'text',
    name: 'text',
    sex: 'text',
    ages: 'text',
    years: 'text',
    at40: 'text',
    note: 'text',
  });
}

async function readExperience(file: string, options: ReadOptions): Promise<AgeExperience[]> {
  await fileSize(file);
  const { describeFault, field, openRecords } = await import('#intake');
  const columns = {
    age: field.integer({ required: true, headers: ['年齢'], suffixes: ['歳'] }),
    deaths: field.decimal({ required: true, headers: ['死亡数', '死亡者数', '死亡件数'] }),
    exposure: field.decimal({ required: true, headers: ['exposed to risk', '経過契約件数'] }),
  };
  const reader = await openRecords({ name: file, path: file }, columns, options);
  const experience: AgeExperience[] = [];
  for await (const rows of reader.batches()) {
    for (const row of rows) {
      if (row.kind === 'bad')
        throw new InputError({
          code: 'lines',
          parts: row.faults.map((fault) => describeFault(file, row.row, fault)),
        });
      if (row.kind === 'ignored') continue;
      const { age, deaths, exposure } = row.values;
      if (experience.some((earlier) => earlier.age === age))
        throw new InputError(
          describeFault(file, row.row, { message: { code: 'experience-age-repeated', age } }),
        );
      for (const [name, figure] of Object.entries({ deaths, exposure }))
        if (figure.startsWith('-'))
          throw new InputError(
            describeFault(file, row.row, {
              column: reader.layout.columns[name],
              message: { code: 'experience-negative', figure },
            }),
          );
      if (experience.length === MOST_AGES)
        throw new InputError({ code: 'experience-too-many-ages', file, limit: MOST_AGES });
      experience.push({ age, deaths: Number(deaths), exposure: Number(exposure) });
    }
  }
  return experience;
}

interface MakeOptions extends ReadOptions {
  id: string;
  experience?: string;
  base?: string;
}

/** The result goes through the import, so a made table is checked, versioned and checksummed like any other. */
async function make({
  api,
  args: [calculator, file],
  options,
}: Invocation<MakeOptions>): Promise<Published<'table'>> {
  const { id, experience, base, ...reading } = options;
  const input = await readDocument(file);
  if (experience !== undefined) input.experience = await readExperience(experience, reading);
  if (base !== undefined) input.mortality = { table: base };
  const made = await about(file, () =>
    api.post<{ ages: { age: number; rate: number }[]; warnings?: string[] }>(
      route`pricing/calculators/${calculator}`,
      input,
    ),
  );
  if (made.warnings?.length) console.error(warnings(made.warnings));

  const folder = await fs.mkdtemp(path.join(os.tmpdir(), 'hoken-'));
  try {
    const csv = path.join(folder, `${path.parse(file).name}.csv`);
    const rows = made.ages.map(({ age, rate }) => `${age},${rate.toFixed(10)}\n`);
    await fs.writeFile(csv, [`Mortality made by ${calculator}\nage,qx\n`, ...rows]);
    return await api.upload('tables', csv, { id, unit: 'rate' });
  } finally {
    await fs.rm(folder, { recursive: true });
  }
}

export function define(noun: Command): void {
  const inspect = withTableOptions(
    noun.command('inspect').description('show the tables that a file holds, with no server'),
  );
  inspect.action(async (file: string, given: object) => {
    const { narrowTables, readTables } = await import('#intake');
    const options = validate(tableImport.omit({ id: true }), given);
    const all = await readTables({ name: file, path: file }, options);
    print(inspect, narrowTables(all, file, options), (found) => describeFound(found, all));
  });

  const importing = noun
    .command('import')
    .description('import a table from XTbML, CSV or XLSX')
    .requiredOption('--id <id>', 'the name that products will use')
    .option('--table <choice>', 'where the file holds several: a number, or a part of the name');
  calls(
    withTableOptions(importing),
    ({ api, args: [file], options }) => api.upload<PublishedAnyTable>('tables', file, options),
    summary,
  );

  const making = noun
    .command('make')
    .description('make a table with a calculator, and save it to the catalogue')
    .addArgument(new Argument('<calculator>').choices(['graduation', 'annuitant-table']))
    .argument('<file>', "the calculator's input, in YAML or JSON")
    .requiredOption('--id <id>', 'the name that products will use')
    .option('--experience <file>', 'for graduation: CSV or XLSX with age, deaths and exposure')
    .option('--base <table>', 'for annuitant-table: the catalogue table to improve');
  calls(withReadOptions(making), make, summary);

  defineList(noun, 'tables');
  defineShow(noun, 'tables', (item: PublishedAnyTable) => sections(summary(item), figures(item)));
}
