import { InputError, type Message, type Variable } from '#errors';
import { excerpt, refusal } from '../files/refusal.ts';
import type { FoundTable, Sex, TableKind } from './found-table.ts';

export interface TableFilter {
  sex?: Sex | undefined;
  year?: number | undefined;
}

const KIND_NAMES: Record<TableKind, Message> = {
  mortality: { code: 'table-kind.mortality' },
  improvement: { code: 'table-kind.improvement' },
  selection: { code: 'table-kind.selection' },
};

const MOST_LISTED = 30;

const yearsOf = (tables: FoundTable[]): number[] =>
  [...new Set(tables.flatMap(({ year }) => year ?? []))].sort((a, b) => a - b);

const yearSpan = (years: number[]): { first: string; last: string } => ({
  first: String(years[0]),
  last: String(years.at(-1)),
});

/** The tables that the file marks with this sex and year. There is at least one. */
export function narrowTables(
  found: FoundTable[],
  fileName: string,
  { sex, year }: TableFilter,
): FoundTable[] {
  const ofSex = found.filter((table) => sex === undefined || table.sex === sex);
  if (sex && ofSex.length === 0)
    throw refusal(fileName, {
      code: found.some((table) => table.sex) ? 'table-sex-absent' : 'table-sex-absent.unmarked',
      sex,
    });
  if (year === undefined) return ofSex;
  const years = yearsOf(ofSex);
  const ofYear = ofSex.filter((table) =>
    years.length > 0
      ? table.year === year
      : !table.table.byYear && table.name.split(/\D+/).includes(String(year)),
  );
  if (ofYear.length > 0) return ofYear;
  throw refusal(
    fileName,
    years.length > 0
      ? { code: 'table-year-absent', year: String(year), ...yearSpan(years) }
      : { code: 'table-year-absent.unmarked', year: String(year) },
  );
}

/** Names only the options that would tell these tables apart. */
function choiceNeeded(
  found: FoundTable[],
  left: FoundTable[],
  choice: string | undefined,
  isMatched: boolean,
): Message {
  const tables: Variable[] = left.slice(0, MOST_LISTED).map((table) => ({
    code: table.fault ? 'table-listed.unusable' : 'table-listed',
    number: found.indexOf(table) + 1,
    name: table.name,
  }));
  if (left.length > MOST_LISTED) tables.push('  …');
  if (choice !== undefined)
    return {
      code: isMatched ? 'table-choice-ambiguous' : 'table-choice-unmatched',
      choice: excerpt(choice),
      tables,
    };

  const years = yearsOf(left);
  const hints: Message[] = [];
  if (years.length > 1) hints.push({ code: 'table-choice-by-year', ...yearSpan(years) });
  if (new Set(left.flatMap(({ sex }) => sex ?? [])).size > 1) hints.push({ code: 'table-choice-by-sex' });
  return { code: 'table-choice-needed', count: left.length, tables: [...tables, ...hints] };
}

/** `choice` is a table's number in `found`, counting from 1, or words that only its name has. */
export function chooseTable(
  found: FoundTable[],
  fileName: string,
  kind: TableKind,
  choice?: string,
  filter: TableFilter = {},
): FoundTable {
  const left = narrowTables(found, fileName, filter);
  const named = choice === undefined ? left : matching(found, choice).filter((table) => left.includes(table));
  const [chosen = named[0], rival] = named.filter((table) => table.kind === kind);

  if (!chosen || rival) throw refusal(fileName, choiceNeeded(found, left, choice, rival !== undefined));
  if (chosen.kind !== kind)
    throw refusal(fileName, {
      code: 'table-of-other-kind',
      name: excerpt(chosen.name),
      kind: KIND_NAMES[chosen.kind],
      wanted: KIND_NAMES[kind],
    });
  if (chosen.fault) throw new InputError(chosen.fault);
  return chosen;
}

function matching(found: FoundTable[], choice: string): FoundTable[] {
  const fold = (text: string): string => text.normalize('NFKC').toLowerCase().trim();
  const wordsOf = (text: string): string[] =>
    fold(text)
      .split(/[^\p{L}\d]+/u)
      .filter(Boolean);
  const words = wordsOf(choice);
  // From strict to loose, so that "male" does not also find "female".
  const tests: ((table: FoundTable, at: number) => boolean)[] = [
    (_, at) => String(at + 1) === fold(choice),
    ({ name }) => fold(name) === fold(choice),
    ({ name }) => words.every((word) => wordsOf(name).includes(word)),
    ({ name }) =>
      words.every((word) =>
        fold(name)
          .replace(word.startsWith('f') ? '' : 'female', '')
          .includes(word),
      ),
  ];
  return (
    (/^\d\d?$/.test(fold(choice)) ? tests.slice(0, 1) : tests)
      .map((test) => found.filter(test))
      .find((tables) => tables.length > 0) ?? []
  );
}
