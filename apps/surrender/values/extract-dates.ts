import { Inject, Injectable } from '@nestjs/common';
import { type CalendarDate, daysBetween, earlier } from '#actuarial';
import { type Confirmation, POLICIES_CONFIRMED, type PolicyState, type SurrenderValue } from '#contracts';
import { OnEvent, type Received } from '#messaging';
import { Clock, Database, SETTINGS, type Settings, type Sql, bulk, readTogether } from '#platform';
import { PolicyReplica, type Standing, type VersionState, currentOf } from '#replicas';

interface Confirmed extends Standing<PolicyState> {
  version: number;
  effectiveDate: CalendarDate;
  /** Of the last extract that showed it. A policy that is administered here, or comes by the event feed, has none. */
  extractDate: CalendarDate | null;
}

/** Knows the date of the last extract that showed each version of a mirrored policy. */
@Injectable()
export class ExtractDates {
  private readonly latest = readTogether((policyNumbers: string[]) => this.readLatest(policyNumbers));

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

  /** The policy as it stood on `date`, with its extract. */
  async policyOn(
    policyNumber: string,
    date: CalendarDate,
    minVersion?: number,
  ): Promise<{ version: VersionState; extract: SurrenderValue['extract'] }> {
    const read = async (): Promise<Confirmed | undefined> => {
      const latest = await this.latest(policyNumber);
      if (!latest) return undefined;
      return latest.effectiveDate <= date ? latest : this.readEarlier(policyNumber, date);
    };
    const standing = await this.policies.whenComplete(policyNumber, read, minVersion);
    const { effectiveDate, extractDate: asAt } = standing;
    const version = {
      policyNumber,
      version: standing.version,
      effectiveDate,
      policy: currentOf(standing, policyNumber),
    };
    if (asAt === null) return { version, extract: undefined };
    const ageDays = Math.max(0, daysBetween(asAt, earlier(date, this.clock.today())));
    return { version, extract: { asAt, ageDays, old: ageDays > this.settings.HOKEN_EXTRACT_DAYS } };
  }

  /** Nearly every quote is on the latest version, and needs no other query. */
  private async readLatest(policyNumbers: string[]): Promise<(Confirmed | null)[]> {
    const [row] = await this.database.prepared.$queryRaw<{ found: (Confirmed | null)[] }[]>`
      SELECT json_agg((
        SELECT row_to_json(latest) FROM (
          SELECT first_date AS "firstDate", version AS "latestVersion", gaps IS NULL AS complete, version, effective_date AS "effectiveDate",
                 policy AS current, CASE WHEN mirrored THEN extract_date(policy_number, version, accounting_month) END AS "extractDate"
          FROM current_policies WHERE policy_number = wanted) latest) ORDER BY place) AS found
      FROM unnest((SELECT ${policyNumbers}::text[])) WITH ORDINALITY AS given (wanted, place)`;
    return row?.found ?? [];
  }

  /** A version that has been replaced was last shown by the extract that the next one names. */
  private async readEarlier(policyNumber: string, date: CalendarDate): Promise<Confirmed | undefined> {
    const [standing] = await this.database.prepared.$queryRaw<Confirmed[]>`
      SELECT first_date::text AS "firstDate", head.version AS "latestVersion", gaps IS NULL AS complete, stood.version,
             stood.effective_date::text AS "effectiveDate", policy AS current,
             CASE WHEN policy ->> 'administration' = 'mirrored' THEN (
               SELECT greatest(shown, (SELECT min((outline ->> 'previousAsAt')::date)
                                       FROM versions_back(head.policy_number, last_month, stood.accounting_month) WHERE version > stood.version))
               FROM extract_date(head.policy_number, stood.version, stood.accounting_month) shown WHERE shown IS NOT NULL) END::text AS "extractDate"
      FROM policy_heads head LEFT JOIN LATERAL (
        SELECT version, effective_date, accounting_month, policy FROM versions_back(head.policy_number, last_month, first_month) found
        WHERE found.effective_date <= ${date}::date LIMIT 1) stood ON true
      WHERE head.policy_number = ${policyNumber}`;
    return standing;
  }
}
