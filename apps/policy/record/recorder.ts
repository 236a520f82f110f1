import { Injectable } from '@nestjs/common';
import { Amount, type CalendarDate, type CalendarMonth } from '#actuarial';
import { POLICY_CHANGED, type PolicyState, type PolicyVersion } from '#contracts';
import { Outbox } from '#messaging';
import {
  Clock,
  type Columns,
  type Origin,
  type Sql,
  both,
  bulk,
  contention,
  copyRows,
  raceAsContention,
  updateRows,
} from '#platform';
import { appendVersions } from '#replicas';
import { NOTHING_OWED, type Owed, type Step, type Supplied, type Timeline } from '#rules';
import type { Tx } from '../infrastructure/tx.ts';
import { addMarketReadings } from './market-readings.ts';
import { accountingMonth, holdOpenMonth } from './open-month.ts';
import { addSearchKeys } from './search.ts';

/** Where a policy's record has got to. */
export interface Head {
  policyNumber: string;
  version: number;
  accountingMonth: CalendarMonth;
  /** The date of the latest transaction that stands. */
  asOf: CalendarDate;
  policy: PolicyState;
  /** Its balances in `refunds-due` and `amounts-to-recover`, if it has ever had any. */
  owed?: Record<keyof Owed, string> | null;
  hasWriteOff?: boolean;
}

/** A policy's next versions. */
export interface Entry {
  policyNumber: string;
  /** Absent for a new policy. */
  previous?: Pick<Head, 'version' | 'accountingMonth'> | null;
  steps: Step[];
  asOf: CalendarDate;
  nextDueDate: CalendarDate | undefined;
  /** Only an extract changes it. */
  supplied?: Supplied;
}

export function entryOf(
  policyNumber: string,
  previous: Entry['previous'],
  { steps, asOf, nextDueDate }: Timeline,
): Entry {
  return { policyNumber, previous, steps, asOf, nextDueDate };
}

export function owedOf({ owed }: Head): Owed {
  return owed ? { refund: new Amount(owed.refund), toRecover: new Amount(owed.toRecover) } : NOTHING_OWED;
}

export async function readHeads(tx: Sql, policyNumbers: string[]): Promise<Head[]> {
  const distinct = [...new Set(policyNumbers)];
  return bulk(tx).$queryRaw`
    SELECT policy_number AS "policyNumber", version, accounting_month AS "accountingMonth", as_of::text AS "asOf", policy,
           owed, coalesce(has_write_off, false) AS "hasWriteOff"
    FROM unnest(${distinct}::text[]) AS wanted
         CROSS JOIN LATERAL (SELECT * FROM policies JOIN current_policies USING (policy_number, version) WHERE policy_number = wanted LIMIT 1) policies
         LEFT JOIN LATERAL (SELECT json_build_object('refund', refund::text, 'toRecover', to_recover::text) AS owed, has_write_off
                            FROM amounts_owed WHERE amounts_owed.policy_number = policies.policy_number LIMIT 1) balances ON true`;
}

/** Locks first and reads afterwards: one statement would join a row that it had waited for to an old version. */
export async function lockHeads(tx: Sql, policyNumbers: string[]): Promise<Head[]> {
  await bulk(tx)
    .$executeRaw`SELECT FROM policies WHERE policy_number = ANY (${policyNumbers}::text[]) ORDER BY policy_number FOR UPDATE`;
  return readHeads(tx, policyNumbers);
}

/** The only writer of the record: history, head and events change together or not at all. */
@Injectable()
export class Recorder {
  constructor(
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  /** Takes one entry for each policy. */
  async record(tx: Tx, origin: Origin, entries: Entry[]): Promise<PolicyVersion[]> {
    if (entries.length === 0) return [];
    const openMonth = await holdOpenMonth(tx);
    const recordedAt = this.clock.now().toISOString();
    const versions = entries.flatMap(({ policyNumber, previous, steps }) => {
      let month = previous?.accountingMonth;
      return steps.map(({ effectiveDate, transaction, policy }, index) => ({
        policyNumber,
        version: (previous?.version ?? 0) + index + 1,
        effectiveDate,
        accountingMonth: (month = accountingMonth(effectiveDate, openMonth, month)),
        recordedAt,
        recordedBy: origin.actor,
        transaction,
        policy,
      }));
    });
    const [, events] = await both(
      store(tx, entries, versions),
      this.outbox.seal(origin, POLICY_CHANGED, versions),
    );
    await this.outbox.add(tx, events);
    return versions;
  }
}

async function store(tx: Sql, entries: Entry[], versions: PolicyVersion[]): Promise<void> {
  await moveHeads(tx, entries);
  await appendVersions(tx, versions);
  await addSearchKeys(tx, versions);
  await addMarketReadings(tx, entries);
}

const KEY: Columns<Entry> = { 'policy_number text': ({ policyNumber }) => policyNumber };

const MOVED: Columns<Entry> = {
  'version int': ({ previous, steps }) => (previous?.version ?? 0) + steps.length,
  'as_of date': ({ asOf }) => asOf,
  'next_due_date date': ({ nextDueDate }) => nextDueDate,
};

const SUPPLIED: Columns<Entry> = { 'supplied json': ({ supplied }) => supplied && JSON.stringify(supplied) };

const UNBLOCKED: Columns<Entry> = {
  'blocked_reason text': () => null,
  'blocked_reason_coded jsonb': () => null,
  'blocked_at_position int': () => null,
};

/** Another writer may have come between the reading of a head and this. The transaction then runs again. */
async function moveHeads(tx: Sql, entries: Entry[]): Promise<void> {
  const added = entries.filter(({ previous }) => !previous);
  await copyRows(tx, 'policies', added, { ...KEY, ...MOVED, ...SUPPLIED }).catch(raceAsContention);
  for (const isSupplied of [false, true]) {
    const moved = entries.filter(
      ({ previous, supplied }) => previous && (supplied !== undefined) === isSupplied,
    );
    const columns = { ...MOVED, ...UNBLOCKED, ...(isSupplied && SUPPLIED) };
    if (
      (await updateRows(
        tx,
        'policies',
        moved,
        { ...KEY, 'version int': ({ previous }) => previous?.version },
        columns,
      )) < moved.length
    )
      throw contention();
  }
}
