import { Injectable } from '@nestjs/common';
import {
  PERIOD_CLOSED,
  POLICY_CHANGED,
  type PolicyVersion,
  REQUEST_REFUSED,
  type RefusedRequest,
} from '#contracts';
import { Republisher } from '#messaging';
import { bulk } from '#platform';
import { periodOf } from '../period-close/period-closer.ts';
import type { Tx } from '../tx.ts';

const BATCH = 2000;

/** What `policy` can publish again: versions, its refusals of other services' requests, and closes. */
@Injectable()
export class RecordHistory {
  constructor(republisher: Republisher<Tx>) {
    republisher.add(POLICY_CHANGED, async (tx, after = '["", 0]', only) => {
      const [number, version] = JSON.parse(after) as [string, number];
      const rows = await bulk(tx).$queryRaw<{ stored: PolicyVersion }[]>`
        SELECT policy_version_json(policy_versions) AS stored FROM policy_versions
        WHERE (policy_number, version) > (${number}, ${version}) AND (${only}::text[] IS NULL OR policy_number = ANY (${only}::text[]))
        ORDER BY policy_number, version LIMIT ${BATCH}`;
      const last = rows.at(-1)?.stored;
      return {
        events: rows.map(({ stored }) => stored),
        last: last && JSON.stringify([last.policyNumber, last.version]),
      };
    });

    republisher.add(REQUEST_REFUSED, async (tx, after = '', only) => {
      const rows = await tx.$queryRaw<{ id: string; refusal: RefusedRequest }[]>`
        SELECT id, refusal FROM handled_requests WHERE id > ${after} AND refusal IS NOT NULL AND ${!only} ORDER BY id LIMIT ${BATCH}`;
      return { events: rows.map(({ refusal }) => refusal), last: rows.at(-1)?.id };
    });

    republisher.add(PERIOD_CLOSED, async (tx, _after, only) => {
      const periods = only ? [] : (await tx.period.findMany({ orderBy: { month: 'asc' } })).map(periodOf);
      const events = periods.flatMap(({ month, controlTotals, cataloguePosition = 0, closedBy }) =>
        controlTotals ? [{ month, controlTotals, cataloguePosition, closedBy }] : [],
      );
      return { events };
    });
  }
}
