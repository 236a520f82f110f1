import { Injectable } from '@nestjs/common';
import { POLICY_CHANGED, type PolicyVersion } from '#contracts';
import { type HistoryBatch, Republishes } from '#messaging';
import { bulk } from '#platform';
import type { Tx } from '../infrastructure/tx.ts';

@Injectable()
export class VersionHistory {
  @Republishes(POLICY_CHANGED, { position: 0 })
  async versions(tx: Tx, after = '["", 0]', only?: string[]): Promise<HistoryBatch<PolicyVersion>> {
    const [number, version] = JSON.parse(after) as [string, number];
    const rows = await bulk(tx).$queryRaw<{ stored: PolicyVersion }[]>`
      SELECT policy_version_json(policy_versions) AS stored FROM policy_versions
      WHERE (policy_number, version) > (${number}, ${version}) AND (${only}::text[] IS NULL OR policy_number = ANY (${only}::text[]))
      ORDER BY policy_number, version LIMIT 2000`;
    const last = rows.at(-1)?.stored;
    return {
      events: rows.map(({ stored }) => stored),
      last: last && JSON.stringify([last.policyNumber, last.version]),
    };
  }
}
