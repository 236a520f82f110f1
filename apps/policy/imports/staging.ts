import { Amount, type CalendarDate, type Currency, formatAmount } from '#actuarial';
import type { ImportSummary } from '#contracts';
import { type Layout, describeFault } from '#intake';
import { inBatches } from '#platform';
import type { Entry } from '../record/recorder.ts';
import type { Tx } from '../tx.ts';
import type { Note, StagedRow } from './extract-reader.ts';

const BATCH_ROWS = 2000;
const FAULTS_SHOWN = 10;

type Change = Pick<Entry, 'policyNumber' | 'policy' | 'previous'>;

/** An extract's policies in a temporary table, so that a book of any size is checked whole before any is applied. */
export class Staging {
  private constructor(
    private readonly tx: Tx,
    private readonly importId: string,
  ) {}

  static async open(tx: Tx, importId: string): Promise<Staging> {
    await tx.$executeRaw`
      CREATE TEMPORARY TABLE staged (row int, policy_number text COLLATE "C", policy jsonb, in_force boolean) ON COMMIT DROP`;
    return new Staging(tx, importId);
  }

  async add({ staged, notes }: { staged: StagedRow[]; notes: Note[] }): Promise<void> {
    await this.tx.$executeRaw`
      INSERT INTO staged SELECT * FROM jsonb_to_recordset(${JSON.stringify(staged)}::jsonb)
        AS given (row int, "policyNumber" text, policy jsonb, "inForce" boolean)`;
    if (notes.length > 0)
      await this.tx.importNote.createMany({
        data: notes.map((note) => ({ ...note, importId: this.importId })),
      });
  }

  /** Checks the rows against each other and against the record, and keeps only the good ones. */
  async check(asAt: CalendarDate, numberHeader: string | undefined): Promise<void> {
    const { tx, importId } = this;
    await tx.$executeRaw`CREATE INDEX ON staged (policy_number)`;
    await tx.$executeRaw`ANALYZE staged`;
    await tx.$executeRaw`
      WITH repeated AS (
        SELECT policy_number, min(row) AS first, max(row) AS last FROM staged GROUP BY policy_number HAVING count(*) > 1
      ), faults AS (
        SELECT row, policy_number,
               format('Policy %s is also on row %s.', policy_number, CASE row WHEN first THEN last ELSE first END) AS message
        FROM staged JOIN repeated USING (policy_number)
        UNION ALL
        SELECT row, policy_number,
               CASE WHEN known.policy ->> 'administration' = 'mirrored'
                    THEN format('Policy %s is already on record as at a later date, %s.', policy_number, known.effective_date)
                    ELSE format('Policy %s is administered here, so an extract cannot change it.', policy_number) END
        FROM staged JOIN policies USING (policy_number) JOIN policy_versions known USING (policy_number, version)
        WHERE staged.policy <> known.policy
          AND (known.policy ->> 'administration' <> 'mirrored' OR known.effective_date > ${asAt}::text::date)
      ), noted AS (
        INSERT INTO import_notes (import_id, row, kind, policy_number, header, message)
        SELECT ${importId}::uuid, row, 'bad', policy_number, ${numberHeader}, message FROM faults
      )
      DELETE FROM staged WHERE row IN (SELECT row FROM faults)`;
    await tx.$executeRaw`DELETE FROM staged WHERE policy IS NULL`;
    await tx.$executeRaw`
      INSERT INTO import_notes (import_id, row, kind, policy_number, message)
      SELECT ${importId}::uuid, row, 'ended', policy_number,
             concat('Recorded as ', policy ->> 'status', ' on ' || (policy ->> 'endedOn'), ', so it is not valued.')
      FROM staged WHERE NOT in_force`;
  }

  async summary(fileName: string, layout: Layout): Promise<ImportSummary> {
    const { tx, importId } = this;
    const groups = await tx.$queryRaw<
      { currency: Currency; inForce: boolean; change: string; rows: number; sum: string }[]
    >`
      SELECT staged.policy ->> 'currency' AS currency, staged.in_force AS "inForce",
             CASE WHEN known.policy IS NULL THEN 'added' WHEN known.policy = staged.policy THEN 'unchanged' ELSE 'updated' END AS change,
             count(*)::int AS rows, sum((staged.policy ->> 'sumAssured')::numeric)::text AS sum
      FROM staged LEFT JOIN policies USING (policy_number) LEFT JOIN policy_versions known USING (policy_number, version)
      GROUP BY 1, 2, 3 ORDER BY 1`;
    const noted = await tx.$queryRaw<{ kind: string; rows: number }[]>`
      SELECT kind, count(DISTINCT row)::int AS rows FROM import_notes WHERE import_id = ${importId}::uuid GROUP BY kind`;
    const faults = await tx.importNote.findMany({
      where: { importId, kind: 'bad' },
      orderBy: [{ row: 'asc' }, { id: 'asc' }],
      take: FAULTS_SHOWN,
    });

    const count = (rows: { rows: number }[]): number => rows.reduce((sum, group) => sum + group.rows, 0);
    const changed = (change: string): number => count(groups.filter((group) => group.change === change));
    const notes = (kind: Note['kind']): number => count(noted.filter((group) => group.kind === kind));
    const inForce = groups.filter((group) => group.inForce);
    const sumsAssured: ImportSummary['sumsAssured'] = {};
    for (const { currency, sum } of inForce) {
      sumsAssured[currency] = formatAmount(new Amount(sumsAssured[currency] ?? 0).plus(sum), currency);
    }
    return {
      layout,
      rows: { inForce: count(inForce), ended: notes('ended'), bad: notes('bad'), ignored: notes('ignored') },
      changes: { added: changed('added'), updated: changed('updated'), unchanged: changed('unchanged') },
      sumsAssured,
      faults: faults.map(({ row, header, message }) =>
        describeFault(fileName, row, { column: header ?? undefined, message }),
      ),
    };
  }

  /** The staged policies that differ from the record. */
  changes(): AsyncGenerator<Change[]> {
    return inBatches<Change>(
      (last) => this.tx.$queryRaw`
        SELECT policy_number AS "policyNumber", staged.policy, known.previous
        FROM staged LEFT JOIN LATERAL (
          SELECT policy, json_build_object('version', version, 'accountingMonth', accounting_month) AS previous
          FROM policy_versions WHERE policy_number = staged.policy_number ORDER BY version DESC LIMIT 1
        ) known ON true
        WHERE policy_number > ${last?.policyNumber ?? ''} AND staged.policy IS DISTINCT FROM known.policy
        ORDER BY policy_number LIMIT ${BATCH_ROWS}`,
    );
  }
}
