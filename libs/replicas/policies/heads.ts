import { type CalendarDate, type CalendarMonth, earlier, later } from '#actuarial';
import { sameJson } from '#contracts';
import { type Columns, type Sql, bulk, contention, copyRows, updateRows } from '#platform';
import { hashOf } from './control-totals.ts';
import { type Gaps, gapsAfter, isMissing } from './gaps.ts';
import { digestOf } from './packing.ts';
import { type Row, STATE_COLUMNS, columnsVia } from './rows.ts';

/** What must be known of a policy to store any version of it. */
export interface StoredHead {
  version: number;
  termsVersion: number;
  terms: string;
  received: number;
  gaps: Gaps;
  firstDate: CalendarDate;
  firstMonth: CalendarMonth;
  lastMonth: CalendarMonth;
  issuedHere: boolean;
}

export async function readStoredHeads(tx: Sql, policyNumbers: string[]): Promise<Map<string, StoredHead>> {
  if (policyNumbers.length === 0) return new Map();
  const rows = await bulk(tx).$queryRaw<(StoredHead & { policyNumber: string })[]>`
    SELECT policy_number AS "policyNumber", version, terms_version AS "termsVersion", received, coalesce(gaps, '[]') AS gaps,
           first_date::text AS "firstDate", first_month AS "firstMonth", last_month AS "lastMonth", issued_here AS "issuedHere",
           (SELECT terms::text FROM policy_terms WHERE policy_number = head.policy_number AND version = head.terms_version) AS terms
    FROM unnest(${policyNumbers}::text[]) AS wanted, LATERAL (SELECT * FROM policy_heads WHERE policy_number = wanted LIMIT 1) head`;
  return new Map(rows.map((row) => [row.policyNumber, row]));
}

/** What a batch does to a policy's head. */
export interface HeadChange {
  policyNumber: string;
  before: StoredHead | undefined;
  head: StoredHead;
  /** The versions that are new here, with their `termsVersion` set. */
  fresh: Row[];
  repeats: Row[];
  /** Absent where the batch only fills gaps. */
  latest: Row | undefined;
}

function emptyHead({ whole: { effectiveDate, accountingMonth } }: Row): StoredHead {
  return {
    version: 0,
    termsVersion: 0,
    terms: '',
    received: 0,
    gaps: [],
    firstDate: effectiveDate,
    firstMonth: accountingMonth,
    lastMonth: accountingMonth,
    issuedHere: false,
  };
}

const sameTerms = (a: string, b: string): boolean =>
  a === b || (a.length === b.length && sameJson(JSON.parse(a), JSON.parse(b)));

/** Takes a policy's versions in any order. */
export function changeOf(before: StoredHead | undefined, rows: [Row, ...Row[]]): HeadChange {
  const head = before ? { ...before } : emptyHead(rows[0]);
  const { policyNumber } = rows[0].whole;
  const change: HeadChange = { policyNumber, before, head, fresh: [], repeats: [], latest: undefined };
  for (const row of rows) {
    const { version, effectiveDate, accountingMonth, transaction } = row.whole;
    if (version <= head.version && !isMissing(head.gaps, version)) {
      change.repeats.push(row);
      continue;
    }
    change.fresh.push(row);
    row.termsVersion = sameTerms(row.terms, head.terms) ? head.termsVersion : version;
    head.received++;
    head.gaps = gapsAfter(head.gaps, head.version, version);
    head.firstDate = earlier(head.firstDate, effectiveDate);
    head.firstMonth = earlier(head.firstMonth, accountingMonth);
    head.lastMonth = later(head.lastMonth, accountingMonth);
    if (version === 1) head.issuedHere = transaction.type === 'issued';
    if (version < head.version) continue;
    change.latest = row;
    head.version = version;
    head.termsVersion = row.termsVersion;
    head.terms = row.terms;
  }
  return change;
}

const SPAN_COLUMNS: Columns<HeadChange> = {
  'received int': ({ head }) => head.received,
  'gaps json': ({ head }) => (head.gaps.length === 0 ? null : JSON.stringify(head.gaps)),
  'first_date date': ({ head }) => head.firstDate,
  'first_month text': ({ head }) => head.firstMonth,
  'last_month text': ({ head }) => head.lastMonth,
  'issued_here boolean': ({ head }) => head.issuedHere,
};

type Advance = HeadChange & { latest: Row };

const HEAD_COLUMNS: Columns<Advance> = {
  ...SPAN_COLUMNS,
  ...columnsVia(STATE_COLUMNS, ({ latest }: Advance) => latest),
  'mirrored boolean': ({ latest }) => latest.whole.policy.administration === 'mirrored',
  'sum_assured numeric': ({ latest }) => latest.whole.policy.sumAssured,
  'terms_digest text': ({ latest }) => digestOf(latest.terms),
  'checksum bigint': ({ policyNumber, head }) => hashOf(policyNumber, head.version),
};

/** Every version adds to `received`, so a head that another process has moved meanwhile does not match. */
const HEAD_KEY: Columns<HeadChange> = {
  'policy_number text': ({ policyNumber }) => policyNumber,
  'received int': ({ before }) => before?.received,
};

export async function moveHeads(tx: Sql, changes: HeadChange[]): Promise<void> {
  const advances = changes.filter((change): change is Advance => change.latest !== undefined);
  const added = advances.filter(({ before }) => !before);
  const moved = advances.filter(({ before }) => before);
  const filled = changes.filter(({ latest, fresh }) => !latest && fresh.length > 0);
  await copyRows(tx, 'policy_heads', added, {
    policy_number: ({ policyNumber }) => policyNumber,
    ...HEAD_COLUMNS,
  });
  const found =
    (await updateRows(tx, 'policy_heads', moved, HEAD_KEY, HEAD_COLUMNS)) +
    (await updateRows(tx, 'policy_heads', filled, HEAD_KEY, SPAN_COLUMNS));
  if (found < moved.length + filled.length) throw contention();
}
