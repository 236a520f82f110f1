import stringWidth from 'string-width';
import { inWords } from '#contracts';

export type Value = string | number | undefined | null;

/** Thousands are marked without passing through a float. */
export function grouped(figure: string | number): string {
  return String(figure).replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** Text from files and events must not be able to steer the terminal. */
const printable = (value: Value): string => String(value ?? '').replace(/\p{Cc}+/gu, ' ');

function aligned(rows: string[][], toRight: boolean[]): string {
  const widths = toRight.map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, stringWidth(row[column] ?? '')), 0),
  );
  const pad = (cell: string, column: number): string => {
    const space = ' '.repeat((widths[column] ?? 0) - stringWidth(cell));
    return toRight[column] ? space + cell : cell + space;
  };
  return rows.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}

/** The named fields of `rows`. Figures are grouped and set to the right; a column that no row has is left out. */
export function table<Name extends string>(
  rows: Partial<Record<NoInfer<Name>, Value>>[],
  kinds: Record<Name, 'text' | 'figure'>,
): string {
  if (rows.length === 0) return 'None.';
  const names = (Object.keys(kinds) as Name[]).filter((name) => rows.some((row) => row[name] !== undefined));
  const cells = rows.map((row) =>
    names.map((name) => (kinds[name] === 'figure' ? grouped(printable(row[name])) : printable(row[name]))),
  );
  return aligned(
    [names.map(inWords), ...cells],
    names.map((name) => kinds[name] === 'figure'),
  );
}

/** One labelled line for each value that is present. */
export function facts(values: Record<string, Value>): string {
  const lines = Object.entries(values).filter(([, value]) => value !== undefined && value !== '');
  return aligned(
    lines.map(([name, value]) => [inWords(name), printable(value)]),
    [false, false],
  );
}

/** Labelled amounts in a column, with their total beneath a rule. */
export function account(
  amounts: Record<string, string | undefined>,
  total?: [label: string, amount: string],
): string {
  const present = Object.entries(amounts).flatMap(([name, amount]) =>
    amount === undefined ? [] : [[name, amount] as const],
  );
  const lines = aligned(
    [...present, ...(total ? [total] : [])].map(([name, amount]) => [inWords(name), grouped(amount)]),
    [false, true],
  ).split('\n');
  if (total) lines.splice(-1, 0, '─'.repeat(stringWidth(lines[0] ?? '')));
  return lines.join('\n');
}

export const heading = (title: string): string => `── ${printable(title)} ──`;

export function sections(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}
