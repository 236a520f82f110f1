import fs from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { to as copyTo } from 'pg-copy-streams';
import { type CalendarDate, lastDayOf, monthAfter } from '#actuarial';
import { copyIn } from './baselines.ts';
import { type Cluster, secondsSince, waitFor } from './cluster.ts';
import type { LoadedBook } from './loaded-book.ts';
import { type Measurement, measurement } from './measurement.ts';
import { close, runImport, valued } from './steps.ts';

async function storedBytes({ sql }: Cluster): Promise<number> {
  const { rows } = await sql.query<{ bytes: string }>('SELECT pg_database_size(current_database()) AS bytes');
  return Number(rows[0]?.bytes);
}

/** Until each premium of the month has been recorded as due. */
async function premiumsFallDue(cluster: Cluster, lastDay: CalendarDate): Promise<void> {
  cluster.setToday(lastDay);
  const due = `SELECT FROM policy.policies WHERE next_due_date <= '${lastDay}' LIMIT 1`;
  await waitFor(async () => (await cluster.sql.query(due)).rowCount === 0);
}

/**
 * The next month: every premium falls due, and comes in a bank's file on the last day. The month is closed and valued.
 * In a `late` file they were paid on the first day, so each goes in before the record of its falling due.
 */
export async function cycle(book: LoadedBook, late = false): Promise<Measurement> {
  const { cluster, policies } = book;
  const month = monthAfter(book.month);
  const lastDay = lastDayOf(month);
  const file = cluster.folder.file('bank.csv');
  const due = `
    SELECT policy_number, '${late ? `${month}-01` : lastDay}' AS date, (policy ->> 'premium')::numeric + riders AS amount
    FROM policy.current_policies,
         LATERAL (SELECT coalesce(sum(premium), 0) AS riders FROM json_to_recordset(policy -> 'riders') AS rider (premium numeric)) others
    WHERE in_force AND paid_to_date <= '${lastDay}' ORDER BY policy_number`;
  await pipeline(
    cluster.sql.query(copyTo(`COPY (${due}) TO STDOUT (FORMAT csv, HEADER)`)),
    fs.createWriteStream(file),
  );
  if (late) await premiumsFallDue(cluster, lastDay);
  await cluster.rest();
  const bytesBefore = await storedBytes(cluster);

  const start = performance.now();
  cluster.setToday(lastDay);
  const { rowsApplied: payments } = await runImport(cluster, 'imports/payments', file, {});
  const paidSeconds = secondsSince(start);
  await close(cluster, month);
  const closedSeconds = secondsSince(start);
  await valued(cluster, month);
  const seconds = secondsSince(start);
  book.month = month;

  await cluster.rest();
  const bytesPerPayment = ((await storedBytes(cluster)) - bytesBefore) / payments;
  return measurement({
    name: late ? 'late-cycle' : 'cycle',
    unit: 'policies a second',
    value: policies / seconds,
    baseline: policies / (await copyIn(cluster, 'policy.policy_history', `accounting_month = '${month}'`)),
    baselineIs: "a bare COPY of the month's versions into one table",
    peakRssMb: cluster.peakRssMb(),
    details: { payments, paidSeconds, closedSeconds, seconds, bytesPerPayment },
  });
}
