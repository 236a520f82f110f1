import type { AnyTable } from '#actuarial';
import { InputError, type Message } from '#errors';
import type { ReadOptions } from '../files/input-file.ts';
import type { RateUnit } from '../values/rate-unit.ts';

export type TableKind = 'mortality' | 'improvement' | 'selection';
export type Sex = 'male' | 'female';
export type SelectBy = 'issue-age' | 'attained-age';

export interface TableOptions extends ReadOptions {
  unit?: RateUnit | undefined;
  selectBy?: SelectBy | undefined;
  /** The last column of durations holds the ultimate rates, where no header says so. */
  lastIsUltimate?: boolean | undefined;
  /** These two settle what a grid of figures is, where the file does not say. */
  improvement?: boolean | undefined;
  selection?: boolean | undefined;
}

export interface FoundTable {
  kind: TableKind;
  name: string;
  /** Where the file says. */
  sex?: Sex | undefined;
  year?: number | undefined;
  /** For a scale by age, the yearly rates of improvement. Selection factors and a scale by year have `byYear`. */
  table: AnyTable;
  warnings: Message[];
  /** Why this one of several tables cannot be used. It then has no rates, and `chooseTable` refuses it. */
  fault?: Message;
}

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
