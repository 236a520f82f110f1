import { Inject, Injectable } from '@nestjs/common';
import type { CalendarDate } from '#actuarial';
import { POLICY_CHANGED, type PolicyVersion } from '#contracts';
import { OnEvent, type Received } from '#messaging';
import { Database, Problem, type Sql, found, waitBriefly } from '#platform';
import { RETENTION, type Retention } from './retention.ts';
import { receiveVersions } from './store.ts';
import { type Standing, currentOf, standingOn } from './versions.ts';

/** Follows the record. It takes versions in any order, and knows which have not come. */
@Injectable()
export class PolicyReplica {
  constructor(
    private readonly database: Database,
    @Inject(RETENTION) private readonly retention: Retention,
  ) {}

  @OnEvent(POLICY_CHANGED)
  receive(tx: Sql, events: Received<PolicyVersion>[]): Promise<void> {
    return receiveVersions(
      tx,
      events.map(({ data }) => data),
      this.retention,
    );
  }

  /** The policy as it stood on `date`. It is never read across a gap in its history. */
  async on(policyNumber: string, date: CalendarDate, minVersion = 0): Promise<PolicyVersion> {
    const read = (): Promise<Standing | undefined> => standingOn(this.database.client, policyNumber, date);
    return currentOf(await this.whenComplete(policyNumber, read, minVersion), policyNumber);
  }

  /** What `read` finds of the policy, once its history has no gap and has reached `minVersion`. */
  async whenComplete<Found extends Standing<unknown>>(
    policyNumber: string,
    read: () => Promise<Found | undefined>,
    minVersion = 0,
  ): Promise<Found> {
    const standing = await waitBriefly(async () => {
      const seen = await read();
      if (minVersion === 0) found(seen, { code: 'policy-not-found', policyNumber });
      return seen?.complete && seen.latestVersion >= minVersion ? seen : undefined;
    });
    if (standing) return standing;
    throw new Problem('replica-behind', { code: 'history-not-arrived', policyNumber });
  }
}
