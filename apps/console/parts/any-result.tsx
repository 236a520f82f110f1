import type { ReactNode } from 'react';
import { factor, figure } from '../language/format.ts';
import { term } from '../language/term.ts';
import { Facts } from './facts.tsx';
import { Warnings } from './states.tsx';
import { type Column, Table } from './table.tsx';

type Fields = Record<string, unknown>;

/** Parts whose fields have a meaning of their own: among a profit's sources, `interest` is the gain on it. */
const SENSE_WITHIN: Partial<Record<string, string>> = { sources: 'source', npvBySource: 'source' };

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isFigure = (value: unknown): boolean =>
  typeof value === 'number' || (typeof value === 'string' && /^-?[\d.]+$/.test(value));

function shown(value: unknown): string | undefined {
  if (typeof value === 'number') return factor(value);
  if (typeof value === 'boolean') return value ? '✓' : '–';
  if (typeof value !== 'string') return undefined;
  return isFigure(value) ? figure(value) : value;
}

function AnyTable({ name, items, sense }: { name: string; items: unknown[]; sense?: string }): ReactNode {
  const rows = items.map((item, index): Fields => (isFields(item) ? item : { index, value: item }));
  const columns = [...new Set(rows.flatMap((row) => Object.keys(row)))].map((field): Column<Fields> => ({
    title: term(field, sense),
    cell: (row) => shown(row[field]),
    kind: rows.some((row) => isFigure(row[field])) ? 'figure' : undefined,
  }));
  return <Table name={name} rows={rows} columns={columns} />;
}

/** Any calculator's answer: its plain values first, then a part for each group and a table for each list. */
export function AnyResult({ result, sense }: { result: object; sense?: string }): ReactNode {
  const entries: [string, unknown][] = Object.entries(result);
  return (
    <>
      <Facts figures facts={entries.map(([name, value]) => [term(name, sense), shown(value)])} />
      {entries.map(([name, value]) => {
        if (name === 'warnings') return <Warnings key={name} warnings={value as string[]} />;
        if (typeof value !== 'object' || value === null || Object.keys(value).length === 0) return null;
        const within = SENSE_WITHIN[name] ?? sense;
        return (
          <div key={name} className="part">
            <h3>{term(name, sense)}</h3>
            {Array.isArray(value) ? (
              <AnyTable name={term(name, sense)} items={value} sense={within} />
            ) : (
              <AnyResult result={value} sense={within} />
            )}
          </div>
        );
      })}
    </>
  );
}
