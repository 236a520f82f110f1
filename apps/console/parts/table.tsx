import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { figure } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { useView } from './address.ts';
import { Empty, Loaded, type Query } from './states.tsx';

export interface Column<Row> {
  title: string;
  cell: (row: Row) => ReactNode;
  /** Figures are set to the right, and only prose may wrap. */
  kind?: 'figure' | 'prose';
}

/** Columns of figures, each under the term for its field. One that no row has is left out. */
export function figureColumns<Row>(
  rows: Row[],
  names: (keyof Row & string)[],
  sense?: string,
): Column<Row>[] {
  return names
    .filter((name) => rows.some((row) => row[name] !== undefined))
    .map((name) => ({
      title: term(name, sense),
      kind: 'figure',
      cell: (row) => figure(row[name] as string | number | undefined),
    }));
}

interface TableProps<Row> {
  /** What a screen reader calls it. */
  name: string;
  rows: Row[];
  columns: Column<Row>[];
  empty?: string;
  isTotal?: (row: Row) => boolean;
}

export function Table<Row>({ name, rows, columns, empty, isTotal }: TableProps<Row>): ReactNode {
  if (rows.length === 0) return <Empty>{empty ?? t('None.', 'ありません。')}</Empty>;
  return (
    <div className="scroll" role="group" aria-label={name} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {columns.map(({ title, kind }, index) => (
              <th key={index} scope="col" className={kind}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, line) => (
            <tr key={line} className={isTotal?.(row) ? 'total' : undefined}>
              {columns.map(({ cell, kind }, index) => (
                <td key={index} className={kind}>
                  {cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export const PAGE_SIZE = '25';

/** The cursor lives in the address, so the browser's Back button is the previous page. */
export function Pager({ next }: { next: string | undefined }): ReactNode {
  const [{ cursor }, addressWith] = useView();
  if (!cursor && !next) return null;
  return (
    <div className="pager">
      {cursor && <Link href={addressWith({ cursor: undefined })}>{t('First page', '最初のページ')}</Link>}
      {next && <Link href={addressWith({ cursor: next })}>{t('Next page', '次のページ')}</Link>}
    </div>
  );
}

/** One page of a list route, in whatever state it is. */
export function PagedTable<Row>({
  query,
  ...table
}: Omit<TableProps<Row>, 'rows'> & { query: Query<{ items: Row[]; nextCursor?: string }> }): ReactNode {
  return (
    <Loaded query={query}>
      {({ items, nextCursor }) => (
        <>
          <Table rows={items} {...table} />
          <Pager next={nextCursor} />
        </>
      )}
    </Loaded>
  );
}
