import { Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type AsAtQuery,
  type Page,
  type PoliciesQuery,
  type PolicyVersion,
  type PolicyView,
  type SerialPageQuery,
  asAtQuery,
  page,
  policiesQuery,
  policyNumber,
  policyVersion,
  policyView,
  serialPageQuery,
} from '#contracts';
import { Database, Route, STAFF, found, pageOf } from '#platform';
import { currentOf, standingOn, versionsOf } from '#replicas';
import { allowedChanges } from '#rules';
import type { Tx } from '../tx.ts';
import { searchPolicies } from './search.ts';

@ApiTags('policy')
@Controller('v1/policies')
export class PoliciesController {
  constructor(private readonly database: Database<Tx>) {}

  @Route('GET', '', {
    summary: 'List policies by number, or search them',
    access: STAFF,
    returns: page(policyVersion),
  })
  async list(
    @Query({ schema: policiesQuery }) { search, ...paging }: PoliciesQuery,
  ): Promise<Page<PolicyVersion>> {
    if (search !== undefined) return searchPolicies(this.database.client, search, paging);
    const { cursor = '', limit } = paging;
    const rows = await this.database.client.$queryRaw<{ latest: PolicyVersion }[]>`
      SELECT policy_version_json(policy_versions) AS latest
      FROM (SELECT * FROM policies WHERE policy_number > ${cursor} ORDER BY policy_number LIMIT ${limit}) heads
      JOIN policy_versions USING (policy_number, version) ORDER BY policy_number`;
    return pageOf(
      rows.map(({ latest }) => latest),
      limit,
      (last) => last.policyNumber,
    );
  }

  @Route('GET', ':policyNumber', {
    summary: 'Read a policy, now or as it stood on a date',
    access: STAFF,
    returns: policyView,
  })
  async read(
    @Param('policyNumber', { schema: policyNumber }) number: string,
    @Query({ schema: asAtQuery }) { asAt }: AsAtQuery,
  ): Promise<PolicyView> {
    const { client } = this.database;
    const current = currentOf(found(await standingOn(client, number, asAt), `policy ${number}`), number);
    return {
      ...current,
      allowedChanges: allowedChanges(current.policy),
      heldUp:
        (await client.policy.findUnique({ where: { policyNumber: number } }))?.blockedReason ?? undefined,
    };
  }

  @Route('GET', ':policyNumber/history', {
    summary: "Read a policy's history, oldest first",
    access: STAFF,
    returns: page(policyVersion),
  })
  async history(
    @Param('policyNumber', { schema: policyNumber }) number: string,
    @Query({ schema: serialPageQuery }) { cursor, limit }: SerialPageQuery,
  ): Promise<Page<PolicyVersion>> {
    const { client } = this.database;
    found(await client.policy.findUnique({ where: { policyNumber: number } }), `policy ${number}`);
    return pageOf(await versionsOf(client, number, cursor, limit), limit, (last) => last.version);
  }
}
