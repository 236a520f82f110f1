import type { MortalityTable } from '#actuarial';
import { InputError } from '#errors';
import { option, quote, refusal } from '../files/refusal.ts';

export type TableKind = 'mortality' | 'improvement';

export interface FoundTable {
  kind: TableKind;
  name: string;
  /** For an improvement scale, the yearly rates of improvement by age. */
  table: MortalityTable;
  warnings: string[];
  /** Why this one of several tables cannot be used. It then has no rates, and `chooseTable` refuses it. */
  fault?: string;
}

const KIND_NAMES: Record<TableKind, string> = {
  mortality: 'a mortality table',
  improvement: 'an improvement scale',
};

/** One bad table neither hides the others in its file nor changes their numbers. */
export function attempt(
  kind: TableKind,
  name: string,
  build: () => Pick<FoundTable, 'table' | 'warnings'>,
): FoundTable {
  try {
    const { table, warnings } = build();
    return { kind, name, table: { name, ...table }, warnings };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      kind,
      name,
      table: { name, startAge: 0, rates: [] },
      warnings: [error.message],
      fault: error.message,
    };
  }
}

/** `choice` is a table's number, counting from 1, or words that only its name has. */
export function chooseTable(
  found: FoundTable[],
  fileName: string,
  kind: TableKind,
  choice?: string,
): FoundTable {
  const ofKind = found.filter((table) => table.kind === kind);
  const named = choice === undefined ? found : matching(found, choice);
  const fitting = named.filter((table) => ofKind.includes(table));
  const [chosen = named[0], rival] = fitting;

  if (!chosen || rival) {
    const problem =
      choice === undefined
        ? `There are ${found.length} tables.`
        : `${quote(choice)} matches ${rival ? 'several tables' : 'no table'}.`;
    const list = found.map(
      ({ name, fault }, at) => `\n  ${at + 1}. ${name}${fault ? ' (cannot be used)' : ''}`,
    );
    throw refusal(
      fileName,
      `${problem} Choose one by number or name with ${option('table')}:${list.join('')}`,
    );
  }
  if (chosen.kind !== kind)
    throw refusal(
      fileName,
      `${quote(chosen.name)} is ${KIND_NAMES[chosen.kind]}, not ${KIND_NAMES[kind]}. Import it as ${KIND_NAMES[chosen.kind]}, or use another table.`,
    );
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
