import { InputError } from '#errors';
import { type RecordReader, type Row, describeFault } from '#intake';
import { bulk, copyRows, inBatches } from '#platform';
import type { ImportRun } from '../staging/import-run.ts';
import { makeNumbersPlain } from '../staging/policy-numbers.ts';
import type { EXTRACT_FIELDS } from './extract-fields.ts';
import { isRiderRow } from './rider-columns.ts';

export type Line = Row<typeof EXTRACT_FIELDS>;
export type LineSource = Pick<RecordReader<typeof EXTRACT_FIELDS>, 'batches'>;

const BATCH_POLICIES = 500;
const MOST_ROWS = 100;

export interface LinesBatch {
  rowsRead: number;
  /** The lines of each policy, in the file's order. A line that is no policy's stands alone. */
  policies: Line[][];
  hasRiderRows: boolean;
}

const numberOf = (line: Line): string | undefined =>
  line.kind === 'ignored' ? undefined : line.values.policyNumber;
const isRiderLine = (line: Line): boolean => line.kind !== 'ignored' && isRiderRow(line.values);

/** For a file with a row for each policy. */
export async function* linesAsTheyCome(run: ImportRun, records: LineSource): AsyncGenerator<LinesBatch> {
  for await (const lines of records.batches()) {
    await makeNumbersPlain(run, lines);
    yield { rowsRead: lines.length, policies: lines.map((line) => [line]), hasRiderRows: false };
  }
}

/** A policy's rows may be anywhere in a file of any size, so Postgres brings them together. */
export async function* linesByPolicy(run: ImportRun, records: LineSource): AsyncGenerator<LinesBatch> {
  const { tx, source } = run;
  await tx.$executeRaw`CREATE TEMPORARY TABLE lines (policy_number text COLLATE "C", row int, line json) ON COMMIT DROP`;
  let hasRiderRows = false;
  for await (const lines of records.batches()) {
    await makeNumbersPlain(run, lines);
    const unnumbered = lines.filter((line) => numberOf(line) === undefined);
    // Skipping it would leave some policy a rider short.
    const stray = unnumbered.find(isRiderLine);
    if (stray)
      throw new InputError(describeFault(source, stray.row, { message: { code: 'rider-without-number' } }));
    hasRiderRows ||= lines.some(isRiderLine);
    const numbered = lines.filter((line) => numberOf(line) !== undefined);
    await copyRows(tx, 'lines', numbered, {
      policy_number: numberOf,
      row: ({ row }) => row,
      line: (line) => JSON.stringify(line),
    });
    yield { rowsRead: lines.length, policies: unnumbered.map((line) => [line]), hasRiderRows };
  }
  await tx.$executeRaw`CREATE INDEX ON lines (policy_number)`;
  await tx.$executeRaw`ANALYZE lines`;
  const [crowded] = await tx.$queryRaw<{ policyNumber: string; row: number }[]>`
    SELECT policy_number AS "policyNumber", min(row) AS row FROM lines GROUP BY 1 HAVING count(*) > ${MOST_ROWS} LIMIT 1`;
  if (crowded) {
    const message = {
      code: 'too-many-policy-rows',
      policyNumber: crowded.policyNumber,
      limit: MOST_ROWS,
    } as const;
    throw new InputError(describeFault(source, crowded.row, { message }));
  }
  const batches = inBatches<{ policyNumber: string; lines: Line[] }>(
    (last) => bulk(tx).$queryRaw`
      SELECT policy_number AS "policyNumber", json_agg(line ORDER BY row) AS lines FROM lines
      WHERE policy_number > ${last?.policyNumber ?? ''} GROUP BY policy_number ORDER BY policy_number LIMIT ${BATCH_POLICIES}`,
  );
  for await (const batch of batches)
    yield { rowsRead: 0, policies: batch.map(({ lines }) => lines), hasRiderRows };
}
