import { Amount, type Currency, formatAmount } from '#actuarial';
import { type Message, storedMessage } from '#errors';
import { describeFault } from '#intake';
import { bulk, copyRows, inBatches } from '#platform';
import type { ImportRun, Summary } from './import-run.ts';
import { type Note, addNotes, englishPattern } from './notes.ts';

const BATCH_ROWS = 1000;
const NOTES_SHOWN = 10;

export interface StagedRow<Content> {
  row: number;
  policyNumber: string;
  /** No two rows may share it. Rows are applied in its order. */
  key: string;
  /** A bad row has nothing more, and is staged only so that its duplicates are found. */
  change?: 'added' | 'updated' | 'unchanged';
  currency?: Currency;
  /** What it adds to the control total. Absent for a policy that has ended. */
  amount?: string;
  /** The rows of the file that it has besides `row`. */
  furtherRows?: number;
  /** What its other parts add to totals of their own, as JSON. */
  parts?: string | undefined;
  content?: Content;
}

export interface Tally extends Pick<Summary, 'rows' | 'changes' | 'faults' | 'warnings' | 'warningCount'> {
  totals: Partial<Record<Currency, string>>;
  noted: (kind: Note['kind']) => number;
}

/** A file's rows in a temporary table, so that one of any size is checked whole before any of it is applied. */
export class Staging<Content> {
  private constructor(private readonly run: ImportRun) {}

  static async open<Content>(run: ImportRun): Promise<Staging<Content>> {
    await run.tx.$executeRaw`
      CREATE TEMPORARY TABLE staged (
        row int, policy_number text COLLATE "C", key text COLLATE "C", change text, currency text, amount numeric, content json,
        further_rows int, parts json
      ) ON COMMIT DROP`;
    return new Staging(run);
  }

  private rowsRead = 0;

  async add(rowsRead: number, rows: StagedRow<Content>[], notes: Note[]): Promise<void> {
    await copyRows(this.run.tx, 'staged', rows, {
      row: ({ row }) => row,
      policy_number: ({ policyNumber }) => policyNumber,
      key: ({ key }) => key,
      change: ({ change }) => change,
      currency: ({ currency }) => currency,
      amount: ({ amount }) => amount,
      content: ({ content }) => JSON.stringify(content),
      further_rows: ({ furtherRows }) => furtherRows,
      parts: ({ parts }) => parts,
    });
    await addNotes(this.run, notes);
    await this.run.report({ status: 'reading', rowsRead: (this.rowsRead += rowsRead), rowsApplied: 0 });
  }

  /** Rows that share a key are all bad: none of them wins. */
  async rejectDuplicates(
    code: 'duplicate-policy-row' | 'duplicate-payment-row',
    header?: string,
  ): Promise<void> {
    const { tx, id } = this.run;
    const pattern = englishPattern({ code, policyNumber: '%1$s', other: '%2$s' });
    await tx.$executeRaw`CREATE INDEX ON staged (key)`;
    await tx.$executeRaw`ANALYZE staged`;
    await tx.$executeRaw`
      WITH repeated AS (SELECT key, min(row) AS first, max(row) AS last FROM staged GROUP BY key HAVING count(*) > 1),
      rejected AS (
        UPDATE staged SET change = NULL FROM repeated WHERE staged.key = repeated.key
        RETURNING row, policy_number, CASE row WHEN first THEN last ELSE first END AS other
      )
      INSERT INTO import_notes (import_id, row, kind, policy_number, header, message, message_coded)
      SELECT ${id}::uuid, row, 'bad', policy_number, ${header}, format(${pattern}, policy_number, other),
             jsonb_build_object('code', ${code}::text, 'policyNumber', policy_number, 'other', other)
      FROM rejected`;
  }

  /** The good rows that change something. */
  changes(): AsyncGenerator<Required<StagedRow<Content>>[]> {
    return inBatches(
      (last) => bulk(this.run.tx).$queryRaw`
        SELECT row, policy_number AS "policyNumber", key, content FROM staged
        WHERE key > ${last?.key ?? ''} AND change <> 'unchanged' ORDER BY key LIMIT ${BATCH_ROWS}`,
    );
  }

  async tally(): Promise<Tally> {
    const { tx, id: importId } = this.run;
    const groups = await tx.$queryRaw<
      { currency: Currency; change: string; rows: number; further: number; total: string | null }[]
    >`
      SELECT currency, change, count(*)::int AS rows, coalesce(sum(further_rows), 0)::int AS further, sum(amount)::text AS total FROM staged
      WHERE change IS NOT NULL
        AND NOT EXISTS (SELECT FROM import_notes WHERE import_id = ${importId}::uuid AND kind = 'bad' AND row = staged.row)
      GROUP BY currency, change ORDER BY currency`;
    const notes = await tx.$queryRaw<{ kind: string; rows: number; count: number }[]>`
      SELECT kind, count(DISTINCT (row, policy_number))::int AS rows, count(*)::int FROM import_notes WHERE import_id = ${importId}::uuid GROUP BY kind`;
    const warningCount = notes.find(({ kind }) => kind === 'warning')?.count;

    const noted = (kind: string): number => notes.find((group) => group.kind === kind)?.rows ?? 0;
    const changes = { added: 0, updated: 0, unchanged: 0 };
    const totals: Tally['totals'] = {};
    for (const { currency, change, rows, total } of groups) {
      changes[change as keyof typeof changes] += rows;
      if (total !== null)
        totals[currency] = formatAmount(new Amount(totals[currency] ?? 0).plus(total), currency);
    }
    return {
      rows: {
        good: groups.reduce((sum, { rows, further }) => sum + rows + further, 0),
        bad: noted('bad'),
        ignored: noted('ignored') + noted('not-collected'),
      },
      changes,
      totals,
      noted,
      faults: await this.firstNotes('bad'),
      ...(warningCount !== undefined && { warningCount, warnings: await this.firstNotes('warning') }),
    };
  }

  private async firstNotes(kind: Note['kind']): Promise<Message[]> {
    const { tx, id: importId, source } = this.run;
    const notes = await tx.importNote.findMany({
      where: { importId, kind },
      orderBy: [{ row: 'asc' }, { id: 'asc' }],
      take: NOTES_SHOWN,
    });
    return notes.map(({ row, header, message, messageCoded }) =>
      describeFault(source, row, {
        column: header ?? undefined,
        message: storedMessage(messageCoded, message),
      }),
    );
  }
}
