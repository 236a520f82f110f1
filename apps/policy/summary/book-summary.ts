import { Injectable } from '@nestjs/common';
import { lastDayOf, monthAfter } from '#actuarial';
import type { BookSummary } from '#contracts';
import { Clock, Database } from '#platform';
import { UNFINISHED_IMPORT } from '../imports/import-job.ts';
import type { Tx } from '../infrastructure/tx.ts';

@Injectable()
export class BookSummaryReader {
  constructor(
    private readonly database: Database<Tx>,
    private readonly clock: Clock,
  ) {}

  async read(): Promise<BookSummary> {
    const { client } = this.database;
    const [book] = await client.$queryRaw<{ policies: number; inForce: number; heldUp: number }[]>`
      SELECT count(*)::int AS policies, (count(*) FILTER (WHERE in_force))::int AS "inForce",
             (SELECT count(blocked_reason)::int FROM policies) AS "heldUp"
      FROM policy_heads`;
    const { policies = 0, inForce = 0, heldUp = 0 } = book ?? {};
    const held =
      heldUp === 0 ? [] : await client.policy.findMany({ where: { blockedReason: { not: null } }, take: 5 });
    const latest = await client.period.findFirst({ orderBy: { month: 'desc' } });
    const next = latest && monthAfter(latest.month);
    return {
      policies,
      inForce,
      heldUp: { count: heldUp, first: held.map((head) => head.policyNumber) },
      pendingChanges: await client.pendingChange.count({ where: { status: 'pending' } }),
      importsUnderWay: await client.import.count({ where: UNFINISHED_IMPORT }),
      monthToClose: next && lastDayOf(next) <= this.clock.today() ? next : undefined,
    };
  }
}
