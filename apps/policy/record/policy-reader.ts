import { Injectable } from '@nestjs/common';
import { formatAmount } from '#actuarial';
import type { AsAtQuery, Page, PoliciesQuery, PolicyVersion, PolicyView, SerialPageQuery } from '#contracts';
import { type Language, storedSentence } from '#errors';
import { Database, found, pageOf } from '#platform';
import { currentOf, standingOn, versionsOf } from '#replicas';
import { allowedChanges, totalPremium } from '#rules';
import type { Tx } from '../infrastructure/tx.ts';
import { searchPolicies } from './search.ts';

@Injectable()
export class PolicyReader {
  constructor(private readonly database: Database<Tx>) {}

  async list({ search, ...paging }: PoliciesQuery): Promise<Page<PolicyVersion>> {
    if (search !== undefined) return searchPolicies(this.database.client, search, paging);
    const { cursor = '', limit } = paging;
    const rows = await this.database.client.$queryRaw<{ latest: PolicyVersion }[]>`
      SELECT latest FROM latest_versions WHERE policy_number > ${cursor} ORDER BY policy_number LIMIT ${limit}`;
    return pageOf(
      rows.map(({ latest }) => latest),
      limit,
      (last) => last.policyNumber,
    );
  }

  async read(number: string, { asAt }: AsAtQuery, language: Language): Promise<PolicyView> {
    const { client } = this.database;
    const current = currentOf(
      found(await standingOn(client, number, asAt), { code: 'policy-not-found', policyNumber: number }),
      number,
    );
    const head = await client.policy.findUnique({ where: { policyNumber: number } });
    const { policy } = current;
    return {
      ...current,
      totalPremium: policy.riders && formatAmount(totalPremium(policy), policy.currency),
      allowedChanges: allowedChanges(policy),
      heldUp: head ? storedSentence(head, 'blockedReason', language) : undefined,
    };
  }

  async history(number: string, { cursor, limit }: SerialPageQuery): Promise<Page<PolicyVersion>> {
    const { client } = this.database;
    found(await client.policy.findUnique({ where: { policyNumber: number } }), {
      code: 'policy-not-found',
      policyNumber: number,
    });
    return pageOf(await versionsOf(client, number, cursor, limit), limit, (last) => last.version);
  }
}
