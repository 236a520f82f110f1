import { Injectable } from '@nestjs/common';
import type { CalendarMonth } from '#actuarial';
import { storeVersions } from '#book';
import { POLICY_CHANGED, type PolicyVersion } from '#contracts';
import { Outbox } from '#messaging';
import { Clock, type Origin, Problem } from '#platform';
import { accountingMonth, holdOpenMonth } from '../period-close/open-month.ts';
import type { Tx } from '../tx.ts';

/** The next version of a policy. */
export interface Entry extends Pick<
  PolicyVersion,
  'policyNumber' | 'effectiveDate' | 'transaction' | 'policy'
> {
  /** Absent for a new policy. */
  previous?: { version: number; accountingMonth: CalendarMonth } | null;
}

/** The only writer of the record: history, head and event change together or not at all. */
@Injectable()
export class Recorder {
  constructor(
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  async record(tx: Tx, origin: Origin, entries: Entry[]): Promise<PolicyVersion[]> {
    const openMonth = await holdOpenMonth(tx);
    const recordedAt = this.clock.now().toISOString();
    const versions = entries.map(({ policyNumber, previous, effectiveDate, transaction, policy }) => ({
      policyNumber,
      version: (previous?.version ?? 0) + 1,
      effectiveDate,
      accountingMonth: accountingMonth(effectiveDate, openMonth, previous?.accountingMonth),
      recordedAt,
      recordedBy: origin.actor,
      transaction,
      policy,
    }));
    const moved = await tx.$queryRaw<{ policyNumber: string }[]>`
      INSERT INTO policies (policy_number, version)
      SELECT * FROM unnest(${versions.map((next) => next.policyNumber)}::text[], ${versions.map((next) => next.version)}::int[])
      ON CONFLICT (policy_number) DO UPDATE SET version = excluded.version WHERE policies.version = excluded.version - 1
      RETURNING policy_number AS "policyNumber"`;
    const accepted = new Set(moved.map(({ policyNumber }) => policyNumber));
    const stale = versions.find(({ policyNumber }) => !accepted.has(policyNumber));
    if (stale) {
      throw new Problem(
        'conflict',
        `Policy ${stale.policyNumber} ${stale.version === 1 ? 'already exists' : 'has just changed'}.`,
      );
    }
    await storeVersions(tx, versions);
    await this.outbox.publish(tx, origin, POLICY_CHANGED, versions);
    return versions;
  }
}
