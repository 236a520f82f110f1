import { InputError, type Message } from '#errors';
import type { PremiumMode } from '../calendar/premium-modes.ts';

/** The contracts that a row of a filed table is for. */
interface FiledKey {
  /** Absent where both sexes pay the same. */
  sex?: 'male' | 'female';
  /** Absent for the standard class. */
  rateClass?: string;
  /** Absent for life. */
  termYears?: number;
  /** Absent where premiums last as long as the cover, and for a single premium. */
  payingYears?: number;
  /** Cash values have none, unless it is `single`. */
  premiumMode?: PremiumMode;
}

type Figures = (number | null)[];

/** A table as it is printed. Its figures are amounts, for a sum assured of `per`. */
export type FiledTable = { per: number } & (
  | { holds: 'premium-rates'; rows: (FiledKey & { startAge: number; byAge: Figures })[] }
  | { holds: 'cash-values'; rows: (FiledKey & { issueAge: number; byDuration: Figures })[] }
);

export type FiledCell = FiledKey & { issueAge: number };

/** A premium, or the cash values from duration 0, for a sum assured of `per`. */
export interface FiledFigures {
  per: number;
  figures: Figures;
}

/** Each contract of a table, with its figures. */
export function filedCells(table: FiledTable): { cell: FiledCell; figures: Figures }[] {
  if (table.holds === 'cash-values')
    return table.rows.map(({ byDuration, ...cell }) => ({ cell, figures: byDuration }));
  return table.rows.flatMap(({ startAge, byAge, ...key }) =>
    byAge.flatMap((rate, index) =>
      rate === null ? [] : [{ cell: { ...key, issueAge: startAge + index }, figures: [rate] }],
    ),
  );
}

/** A cell in words, such as "male, age 40, 20 years, monthly". */
export function cellInWords(cell: FiledCell, duration?: number): Message {
  const { sex, rateClass, issueAge, termYears, payingYears, premiumMode } = cell;
  const parts: (Message | undefined)[] = [
    sex && { code: 'cell.term', name: sex },
    rateClass === undefined ? undefined : { code: 'cell.rate-class', rateClass },
    { code: 'cell.age', issueAge },
    termYears === undefined ? { code: 'cell.for-life' } : { code: 'sample.term', termYears },
    payingYears === undefined ? undefined : { code: 'sample.paying', payingYears },
    premiumMode && { code: 'cell.term', name: premiumMode },
    duration === undefined ? undefined : { code: 'cell.duration', duration },
  ];
  return { code: 'place-within', parts: parts.filter((part) => part !== undefined) };
}

type Life = Required<Pick<FiledKey, 'sex'>> & Pick<FiledKey, 'rateClass'>;

const keyOf = ({ issueAge, termYears, payingYears, premiumMode }: FiledCell): string =>
  [issueAge, termYears, payingYears, premiumMode].join();

/** What some filed tables hold for one sex and rate class. Where two have a cell, the later one counts. */
export class FiledIndex {
  private readonly cells = new Map<string, FiledFigures>();
  private readonly modes = new Set<PremiumMode | undefined>();

  constructor(
    private readonly tables: (FiledTable & { id: string })[],
    private readonly life: Life,
  ) {
    for (const table of tables)
      for (const { cell, figures } of filedCells(table)) {
        if ((cell.sex ?? life.sex) !== life.sex || cell.rateClass !== life.rateClass) continue;
        this.cells.set(keyOf(cell), { per: table.per, figures });
        this.modes.add(cell.premiumMode);
      }
  }

  hasMode(mode: PremiumMode): boolean {
    return this.modes.has(mode);
  }

  get(cell: FiledCell): FiledFigures {
    const found = this.cells.get(keyOf(cell));
    if (!found) throw this.missing(cell);
    return found;
  }

  /** A cell's premium rate, for a sum assured of `per`. A rate of 0 is a contract that is not sold. */
  rate(cell: FiledCell): { rate: number; per: number } {
    const { per, figures } = this.get(cell);
    const [rate] = figures;
    if (!rate) throw this.fault('filed-cell-missing.zero', cell);
    return { rate, per };
  }

  missing(cell: FiledCell, duration?: number): InputError {
    return this.fault('filed-cell-missing', cell, duration);
  }

  private fault(
    code: 'filed-cell-missing' | 'filed-cell-missing.zero',
    cell: FiledCell,
    duration?: number,
  ): InputError {
    const tables = this.tables.map(({ id }) => id);
    return new InputError(
      { code, tables, cell: cellInWords({ ...cell, ...this.life }, duration) },
      'issueAge',
    );
  }
}

/** The filed tables that take the place of a product's formulas. */
export interface FiledTerms {
  premiumRates?: FiledIndex;
  cashValues?: FiledIndex;
  /** Past the last duration of a row, the formula's cash values go on. */
  formulaAfterTable?: boolean;
}

/** Where a filed table holds a cover. */
export function filedCellOf(
  { issueAge, termYears }: Pick<FiledCell, 'issueAge' | 'termYears'>,
  years: { termYears: number; payingYears: number; singlePremium: boolean },
  premiumMode?: PremiumMode,
): FiledCell {
  if (years.singlePremium) return { issueAge, termYears, premiumMode: 'single' };
  const payingYears = years.payingYears < years.termYears ? years.payingYears : undefined;
  return { issueAge, termYears, payingYears, premiumMode };
}
