import { inWords } from '#contracts';
import { account, facts, sections, table } from './layout.ts';
import { warnings } from './phrases.ts';

export type Fields = Record<string, unknown>;

export const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const isFigure = (value: unknown): value is string | number =>
  typeof value === 'number' || (typeof value === 'string' && /^-?[\d.]+$/.test(value));

/** Eight significant digits are enough to read. `--json` has them all. */
function readable(value: unknown): string | undefined {
  if (typeof value === 'number')
    return String(Number.isInteger(value) ? value : Number(value.toPrecision(8)));
  if (typeof value === 'boolean') return value ? 'yes' : '';
  return typeof value === 'string' ? value : undefined;
}

const scalarsOf = (fields: Fields): Record<string, string | undefined> =>
  Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, readable(value)]));

/** Plain values first, then a titled section for each group and a table for each list. */
export function describeResult(result: Fields, title = ''): string {
  const scalars = scalarsOf(result);
  const own =
    Object.values(scalars).some(isFigure) && Object.values(scalars).every((text = '') => text.length < 24)
      ? account(scalars)
      : facts(scalars);
  const parts = Object.entries(result).map(([name, value]) => {
    const subtitle = title ? `${title}, ${inWords(name).toLowerCase()}` : inWords(name);
    if (isFields(value)) return describeResult(value, subtitle);
    if (!Array.isArray(value) || value.length === 0) return undefined;
    if (name === 'warnings') return warnings(value as string[]);
    const rows = value.map((row: unknown, index) => (isFields(row) ? row : { index, value: row }));
    const kinds = Object.fromEntries(
      [...new Set(rows.flatMap((row) => Object.keys(row)))].map(
        (column) => [column, rows.some((row) => isFigure(row[column])) ? 'figure' : 'text'] as const,
      ),
    );
    return `${subtitle}\n${table(rows.map(scalarsOf), kinds)}`;
  });
  return sections(own && (title ? `${title}\n${own}` : own), ...parts);
}
