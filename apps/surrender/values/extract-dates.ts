import { Inject, Injectable } from '@nestjs/common';
import { type CalendarDate, daysBetween, earlier } from '#actuarial';
import { type Confirmation, POLICIES_CONFIRMED, type PolicyVersion, type SurrenderValue } from '#contracts';
import { OnEvent, type Received } from '#messaging';
import { Clock, Database, SETTINGS, type Settings, type Sql, bulk } from '#platform';
import { PolicyReplica, type Standing, currentOf } from '#replicas';

interface Confirmed extends Standing {
  /** By a confirmation, or by the version that followed. */
  confirmedOn: CalendarDate | null;
}

/** Knows the date of the last extract that showed each version of a mirrored policy. */
@Injectable()
export class ExtractDates {
  constructor(
    private readonly database: Database,
    private readonly policies: PolicyReplica,
    private readonly clock: Clock,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  /** Takes them in any order, and before or after their versions. */
  @OnEvent(POLICIES_CONFIRMED)
  async receive(tx: Sql, events: Received<Confirmation>[]): Promise<void> {
    for (const { data } of events)
      await bulk(tx).$executeRaw`
        INSERT INTO confirmations (policy_number, version, as_at)
        SELECT DISTINCT "policyNumber", version, ${data.asAt}::text::date
        FROM json_to_recordset(${JSON.stringify(data.policies)}::json) AS confirmed ("policyNumber" text, version int)
        ON CONFLICT (policy_number, version) DO UPDATE SET as_at = excluded.as_at WHERE confirmations.as_at < excluded.as_at`;
  }

  /** The policy as it stood on `date`, with its extract. One query reads both, since a second would slow every quote. */
  async policyOn(
    policyNumber: string,
    date: CalendarDate,
    minVersion?: number,
  ): Promise<{ version: PolicyVersion; extract: SurrenderValue['extract'] }> {
    const standing = await this.policies.whenComplete(
      policyNumber,
      () => this.read(policyNumber, date),
      minVersion,
    );
    const version = currentOf(standing, policyNumber);
    // A policy that comes by the event feed has no extract: its version stands until the next event, however old it is.
    if (version.policy.administration !== 'mirrored' || version.transaction.importId === undefined)
      return { version, extract: undefined };
    const asAt = standing.confirmedOn ?? version.effectiveDate;
    const ageDays = Math.max(0, daysBetween(asAt, earlier(date, this.clock.today())));
    return { version, extract: { asAt, ageDays, old: ageDays > this.settings.HOKEN_EXTRACT_DAYS } };
  }

  private async read(policyNumber: string, date: CalendarDate): Promise<Confirmed | undefined> {
    const [standing] = await this.database.client.$queryRaw<Confirmed[]>`
      SELECT "firstDate", "latestVersion", complete,
             (SELECT policy_version_json(policy_versions) FROM policy_versions WHERE policy_number = ${policyNumber} AND version = stood) AS current,
             greatest((SELECT as_at FROM confirmations WHERE policy_number = ${policyNumber} AND version = stood), replaced_after)::text AS "confirmedOn"
      FROM (SELECT min(effective_date)::text AS "firstDate", max(version) AS "latestVersion", count(*) = max(version) AS complete,
                   max(version) FILTER (WHERE effective_date <= ${date}::text::date) AS stood,
                   min((transaction ->> 'previousAsAt')::date) FILTER (WHERE effective_date > ${date}::text::date) AS replaced_after
            FROM policy_versions WHERE policy_number = ${policyNumber} HAVING count(*) > 0) history`;
    return standing;
  }
}
