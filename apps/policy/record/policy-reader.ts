import { Injectable } from '@nestjs/common';
import type { AsAtQuery, Page, PoliciesQuery, PolicyVersion, PolicyView, SerialPageQuery } from '#contracts';
import { InputError, type Language, orInputError, storedSentence } from '#errors';
import { Database, found, pageOf } from '#platform';
import { CatalogueReplica, currentOf, standingOn, versionsOf } from '#replicas';
import { PolicyOnDate, allowedChanges, needOn, nextPremium } from '#rules';
import type { Tx } from '../infrastructure/tx.ts';
import { searchPolicies } from './search.ts';

@Injectable()
export class PolicyReader {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: CatalogueReplica,
  ) {}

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
      totalPremium: policy.riders && (await this.totalPremium(current)),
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

  /** Absent where a renewal cannot be priced, which holds the policy up on its day. */
  private async totalPremium({ policy, effectiveDate }: PolicyVersion): Promise<string | undefined> {
    const onDate = new PolicyOnDate(
      policy,
      effectiveDate,
      await this.catalogue.loader().load([needOn(policy)]),
    );
    const premium = orInputError(() => nextPremium(onDate));
    return premium instanceof InputError ? undefined : onDate.text(premium);
  }
}
