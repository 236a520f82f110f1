import type { MortalityTable } from '#actuarial';
import { InputError, type Message } from '#errors';
import { excerpt, refusal } from '../files/refusal.ts';

export type TableKind = 'mortality' | 'improvement';

export interface FoundTable {
  kind: TableKind;
  name: string;
  /** For an improvement scale, the yearly rates of improvement by age. */
  table: MortalityTable;
  warnings: Message[];
  /** Why this one of several tables cannot be used. It then has no rates, and `chooseTable` refuses it. */
  fault?: Message;
}

const KIND_NAMES: Record<TableKind, Message> = {
  mortality: { code: 'table-kind.mortality' },
  improvement: { code: 'table-kind.improvement' },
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
      warnings: [error.coded],
      fault: error.coded,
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
    const tables = found.map(({ name, fault }, at): Message => ({
      code: fault ? 'table-listed.unusable' : 'table-listed',
      number: at + 1,
      name,
    }));
    throw refusal(
      fileName,
      choice === undefined
        ? { code: 'table-choice-needed', count: found.length, tables }
        : {
            code: rival ? 'table-choice-ambiguous' : 'table-choice-unmatched',
            choice: excerpt(choice),
            tables,
          },
    );
  }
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
