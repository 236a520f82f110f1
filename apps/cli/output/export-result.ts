import fs from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { InputError, SetupError, systemCause } from '#errors';
import { type Cell, type Sheet, writeSheet, writeWorkbook } from '#intake';
import { formatOf } from '../api/api.ts';
import { type Fields, isFields, isFigure } from './any-result.ts';

const cellOf = (value: unknown): Cell =>
  typeof value === 'number' || typeof value === 'string'
    ? value
    : typeof value === 'boolean'
      ? String(value)
      : undefined;

/** Each list in a result, by its path. */
function tablesIn(result: Fields, path = ''): [string, Fields[]][] {
  return Object.entries(result).flatMap(([name, value]): [string, Fields[]][] => {
    if (isFields(value)) return tablesIn(value, `${path}${name}.`);
    if (!Array.isArray(value) || value.length === 0) return [];
    return [[path + name, value.map((row: unknown, index) => (isFields(row) ? row : { index, value: row }))]];
  });
}

function sheetFrom([name, rows]: [string, Fields[]]): Sheet {
  const headers = [...new Set(rows.flatMap(Object.keys))].filter((header) =>
    rows.some((row) => cellOf(row[header]) !== undefined),
  );
  const isNumeric = (header: string): boolean =>
    rows.every((row) => row[header] === undefined || isFigure(row[header]));
  return {
    name,
    columns: headers.map((header) => ({ header, kind: isNumeric(header) ? 'number' : 'text' })),
    rows: [rows.map((row) => headers.map((header) => cellOf(row[header])))],
  };
}

export async function exportResult(result: Fields, file: string, chosen: string | undefined): Promise<void> {
  const lists = tablesIn(result).sort(([, a], [, b]) => b.length - a.length);
  const tables: [string, Fields[]][] = [
    ...lists.filter(([name]) => name !== 'warnings'),
    ['summary', [result]],
  ];
  const wanted = tables.filter(([name]) => name === (chosen ?? name)).map(sheetFrom);
  if (!wanted[0])
    throw new InputError({
      code: 'export-table-unknown',
      name: String(chosen),
      tables: tables.map(([name]) => name),
    });
  await pipeline(
    formatOf(file) === 'xlsx' ? writeWorkbook(wanted) : writeSheet('csv', wanted[0]),
    fs.createWriteStream(file),
  ).catch((error: unknown) => {
    throw new SetupError({ code: 'file-unwritable', file, cause: systemCause(error) });
  });
}
