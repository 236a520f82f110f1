import { Injectable } from '@nestjs/common';
import { POLICY_CHANGED, type PolicyVersion } from '#contracts';
import { type HistoryBatch, Republishes } from '#messaging';
import { bulk } from '#platform';
import type { Tx } from '../infrastructure/tx.ts';

const VERSIONS_PER_BATCH = 2000;

@Injectable()
export class VersionHistory {
  @Republishes(POLICY_CHANGED, { position: 0 })
  async versions(tx: Tx, after = '["", 0]', only?: string[]): Promise<HistoryBatch<PolicyVersion>> {
    const [number, version] = JSON.parse(after) as [string, number];
    const rows = await bulk(tx).$queryRaw<{ stored: PolicyVersion }[]>`
      SELECT stored
      FROM (SELECT * FROM policy_heads
            WHERE policy_number >= ${number} AND (${only}::text[] IS NULL OR policy_number = ANY (${only}::text[]))
            ORDER BY policy_number LIMIT ${VERSIONS_PER_BATCH}) head,
           LATERAL (SELECT version, version_json(found) AS stored FROM versions_back(head.policy_number, last_month, first_month) found
                    WHERE (policy_number, version) > (${number}, ${version}) OFFSET 0) later
      ORDER BY head.policy_number, later.version LIMIT ${VERSIONS_PER_BATCH}`;
    const last = rows.at(-1)?.stored;
    return {
      events: rows.map(({ stored }) => stored),
      last: last && JSON.stringify([last.policyNumber, last.version]),
    };
  }
}
