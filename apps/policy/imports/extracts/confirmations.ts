import { Injectable } from '@nestjs/common';
import type { CalendarDate } from '#actuarial';
import { type Confirmation, POLICIES_CONFIRMED } from '#contracts';
import { type HistoryBatch, Republishes } from '#messaging';
import { bulk, inBatches } from '#platform';
import type { Tx } from '../../infrastructure/tx.ts';
import type { ImportRun } from '../staging/import-run.ts';

const POLICIES_PER_EVENT = 1000;

type Confirmed = Confirmation['policies'][number];

/** An unchanged row adds no version, but it does show that the policy was still so on this day. */
export async function confirmUnchanged({ tx, origin, outbox }: ImportRun, asAt: CalendarDate): Promise<void> {
  await tx.$executeRaw`
    CREATE TEMPORARY TABLE confirmed (policy_number text COLLATE "C", version int, readings json) ON COMMIT DROP`;
  await tx.$executeRaw`
    WITH heads AS (
      UPDATE policies SET as_of = ${asAt}::text::date, supplied = shown.supplied
      FROM staged, json_to_record(content) AS shown (policy json, supplied json, readings json)
      WHERE policies.policy_number = key AND change = 'unchanged' AND as_of <= ${asAt}::text::date
        AND shown.policy ->> 'administration' = 'mirrored'
      RETURNING policies.policy_number, version, readings
    )
    INSERT INTO confirmed (policy_number, version, readings) SELECT policy_number, version, readings FROM heads`;
  // The same units may have been bought at another day's price, which can still be bettered.
  await tx.$executeRaw`
    INSERT INTO market_readings (policy_number, version, kind, series, wanted_date, seen_date, seen_version)
    SELECT policy_number, version, kind, series, date, seen ->> 'date', (seen ->> 'version')::int
    FROM confirmed, json_to_recordset(readings) AS reading (kind text, series text, date text, seen json)
    WHERE readings IS NOT NULL ON CONFLICT DO NOTHING`;
  await tx.$executeRaw`CREATE INDEX ON confirmed (policy_number)`;
  const batches = inBatches<Confirmed>(
    (last) => bulk(tx).$queryRaw`
      SELECT policy_number AS "policyNumber", version FROM confirmed
      WHERE policy_number > ${last?.policyNumber ?? ''} ORDER BY policy_number LIMIT ${POLICIES_PER_EVENT}`,
  );
  for await (const policies of batches)
    await outbox.publish(tx, origin, POLICIES_CONFIRMED, [{ asAt, policies }]);
}

/** Only a policy's latest version needs this. The version after any other one names its last extract. */
@Injectable()
export class ConfirmationHistory {
  @Republishes(POLICIES_CONFIRMED, { position: 3 })
  async confirmations(tx: Tx, after = '', only?: string[]): Promise<HistoryBatch<Confirmation>> {
    const rows = await bulk(tx).$queryRaw<(Confirmed & { asAt: CalendarDate })[]>`
      SELECT policy_number AS "policyNumber", version, as_of::text AS "asAt"
      FROM policies JOIN policy_heads USING (policy_number, version)
      WHERE policies.policy_number > ${after} AND policy_heads.policy_number > ${after} AND mirrored AND as_of > effective_date
        AND (${only}::text[] IS NULL OR policy_number = ANY (${only}::text[]))
      ORDER BY policy_number LIMIT ${POLICIES_PER_EVENT}`;
    const events = [...new Set(rows.map(({ asAt }) => asAt))].map((asAt) => ({
      asAt,
      policies: rows
        .filter((row) => row.asAt === asAt)
        .map(({ policyNumber, version }) => ({ policyNumber, version })),
    }));
    return { events, last: rows.at(-1)?.policyNumber };
  }
}
