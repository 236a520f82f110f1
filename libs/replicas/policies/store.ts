import { earlier, later } from '#actuarial';
import { type PolicyVersion, isInForce, sameJson } from '#contracts';
import { InvariantError } from '#errors';
import {
  type Columns,
  type Sql,
  contention,
  copyRows,
  deleteRows,
  raceAsContention,
  updateRows,
} from '#platform';
import { hashOf } from './control-totals.ts';
import { gapsAfter, isMissing } from './gaps.ts';
import { type StoredHead, readStoredHeads } from './heads.ts';
import { detailsOf, outlineOf, postingsText, splitPolicy } from './packing.ts';
import { checkRepeats } from './repeats.ts';
import { type Retention, WHOLE_RECORD } from './retention.ts';

/** A version that is new here. */
interface Row {
  whole: PolicyVersion;
  terms: string;
  termsVersion: number;
  balances: string | null;
}

/** A policy, and what a batch brings it. */
interface Growth {
  policyNumber: string;
  before: StoredHead | undefined;
  head: StoredHead;
  rows: Row[];
  /** Absent where the batch only fills gaps. */
  latest?: Row;
}

const sameTerms = (a: string, b: string): boolean =>
  a === b || (a.length === b.length && sameJson(JSON.parse(a), JSON.parse(b)));

function add(growth: Growth, whole: PolicyVersion): void {
  const { version, effectiveDate, accountingMonth, transaction, policy } = whole;
  const { head } = growth;
  const { terms, balances } = splitPolicy(policy);
  const row = {
    whole,
    terms,
    balances,
    termsVersion: sameTerms(terms, head.terms) ? head.termsVersion : version,
  };
  growth.rows.push(row);
  head.received++;
  head.gaps = gapsAfter(head.gaps, head.version, version);
  head.firstDate = earlier(head.firstDate, effectiveDate);
  head.firstMonth = earlier(head.firstMonth, accountingMonth);
  head.lastMonth = later(head.lastMonth, accountingMonth);
  if (version === 1) head.issuedHere = transaction.type === 'issued';
  if (version < head.version) return;
  growth.latest = row;
  head.version = version;
  head.termsVersion = row.termsVersion;
  head.terms = terms;
}

function emptyHead({ effectiveDate, accountingMonth }: PolicyVersion): StoredHead {
  return {
    version: 0,
    accountingMonth,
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

/** Sorts versions into each policy's new ones, and the repeats. */
function plan(
  versions: PolicyVersion[],
  heads: Map<string, StoredHead>,
): { growths: Growth[]; repeats: PolicyVersion[] } {
  const growths = new Map<string, Growth>();
  const repeats: PolicyVersion[] = [];
  for (const next of versions) {
    const { policyNumber, version } = next;
    const before = heads.get(policyNumber);
    const growth = growths.get(policyNumber) ?? {
      policyNumber,
      before,
      head: before ? { ...before } : emptyHead(next),
      rows: [],
    };
    if (version > growth.head.version || isMissing(growth.head.gaps, version)) {
      add(growth, next);
      growths.set(policyNumber, growth);
    } else repeats.push(next);
  }
  return { growths: [...growths.values()], repeats };
}

const STATE_COLUMNS: Columns<Row> = {
  'version int': ({ whole }) => whole.version,
  'terms_version int': ({ termsVersion }) => termsVersion,
  'effective_date date': ({ whole }) => whole.effectiveDate,
  'accounting_month text': ({ whole }) => whole.accountingMonth,
  'status text': ({ whole }) => whole.policy.status,
  'in_force boolean': ({ whole }) => isInForce(whole.policy.status),
  'currency text': ({ whole }) => whole.policy.currency,
  'paid_to_date date': ({ whole }) => whole.policy.paidToDate,
  'grace_ends_on date': ({ whole }) => whole.policy.graceEndsOn,
  'balances json': ({ balances }) => balances,
};

const TYPE_COLUMNS: Columns<Row> = {
  ...STATE_COLUMNS,
  'policy_number text': ({ whole }) => whole.policyNumber,
  'transaction_type text': ({ whole }) => whole.transaction.type,
};

const OUTLINE_COLUMNS: Columns<Row> = {
  ...TYPE_COLUMNS,
  'postings text': ({ whole }) => postingsText(whole.transaction),
  'outline json': ({ whole }) => outlineOf(whole.transaction),
};

const HISTORY_COLUMNS: Record<Retention['transaction'], Columns<Row>> = {
  type: TYPE_COLUMNS,
  outline: OUTLINE_COLUMNS,
  whole: {
    ...OUTLINE_COLUMNS,
    'details json': ({ whole }) => detailsOf(whole.transaction),
    'recorded_at timestamptz': ({ whole }) => whole.recordedAt,
    'recorded_by text': ({ whole }) => whole.recordedBy,
  },
};

const SPAN_COLUMNS: Columns<Growth> = {
  'received int': ({ head }) => head.received,
  'gaps json': ({ head }) => (head.gaps.length === 0 ? null : JSON.stringify(head.gaps)),
  'first_date date': ({ head }) => head.firstDate,
  'first_month text': ({ head }) => head.firstMonth,
  'last_month text': ({ head }) => head.lastMonth,
  'issued_here boolean': ({ head }) => head.issuedHere,
};

type Advanced = Growth & { latest: Row };

const HEAD_COLUMNS: Columns<Advanced> = {
  ...SPAN_COLUMNS,
  ...Object.fromEntries(
    Object.entries(STATE_COLUMNS).map(([name, read]) => [name, ({ latest }: Advanced) => read(latest)]),
  ),
  'mirrored boolean': ({ latest }) => latest.whole.policy.administration === 'mirrored',
  'sum_assured numeric': ({ latest }) => latest.whole.policy.sumAssured,
  'checksum bigint': ({ policyNumber, head }) => hashOf(policyNumber, head.version),
};

/** Every version adds to `received`, so a head that another process has moved meanwhile does not match. */
const HEAD_KEY: Columns<Growth> = {
  'policy_number text': ({ policyNumber }) => policyNumber,
  'received int': ({ before }) => before?.received,
};

async function moveHeads(tx: Sql, growths: Growth[]): Promise<void> {
  const advanced = growths.filter((growth): growth is Advanced => growth.latest !== undefined);
  const added = advanced.filter(({ before }) => !before);
  await copyRows(tx, 'policy_heads', added, {
    policy_number: ({ policyNumber }) => policyNumber,
    ...HEAD_COLUMNS,
  });
  const moved = await updateRows(
    tx,
    'policy_heads',
    advanced.filter(({ before }) => before),
    HEAD_KEY,
    HEAD_COLUMNS,
  );
  const filled = await updateRows(
    tx,
    'policy_heads',
    growths.filter(({ latest }) => !latest),
    HEAD_KEY,
    SPAN_COLUMNS,
  );
  if (added.length + moved + filled < growths.length) throw contention();
}

/** Drops the versions and terms that these policies had before this batch. */
async function forgetEarlier(tx: Sql, growths: Growth[]): Promise<void> {
  const superseded = growths.flatMap(({ policyNumber, before, head, latest }) =>
    before && latest
      ? [{ policyNumber, before, hasNewTerms: head.termsVersion !== before.termsVersion }]
      : [],
  );
  const number = ({ policyNumber }: { policyNumber: string }): string => policyNumber;
  await deleteRows(tx, 'policy_history', superseded, {
    'accounting_month text': ({ before }) => before.accountingMonth,
    'policy_number text': number,
    'version int': ({ before }) => before.version,
  });
  await deleteRows(
    tx,
    'policy_terms',
    superseded.filter(({ hasNewTerms }) => hasNewTerms),
    {
      'policy_number text': number,
      'version int': ({ before }) => before.termsVersion,
    },
  );
}

async function write(tx: Sql, growths: Growth[], { transaction, historyFrom }: Retention): Promise<void> {
  const firstKept = await historyFrom?.(
    tx,
    growths.map(({ policyNumber }) => policyNumber),
  );
  const rows: Row[] = [];
  const newTerms: Row[] = [];
  for (const { policyNumber, rows: own, latest } of growths) {
    const first = firstKept ? (firstKept.get(policyNumber) ?? Infinity) : 1;
    const kept = own.filter((row) => row === latest || row.whole.version >= first);
    rows.push(...kept);
    newTerms.push(...own.filter(({ whole }) => kept.some((row) => row.termsVersion === whole.version)));
  }
  await moveHeads(tx, growths);
  await copyRows(tx, 'policy_terms', newTerms, {
    policy_number: ({ whole }) => whole.policyNumber,
    version: ({ termsVersion }) => termsVersion,
    terms: ({ terms }) => terms,
  });
  await copyRows(tx, 'policy_history', rows, HISTORY_COLUMNS[transaction]);
  if (firstKept)
    await forgetEarlier(
      tx,
      growths.filter(({ policyNumber }) => !firstKept.has(policyNumber)),
    );
}

/** Appends versions that are known to be new, to the record. */
export async function appendVersions(tx: Sql, versions: PolicyVersion[]): Promise<void> {
  const added = new Set(
    versions.filter(({ version }) => version === 1).map(({ policyNumber }) => policyNumber),
  );
  const known = new Set(
    versions.map(({ policyNumber }) => policyNumber).filter((number) => !added.has(number)),
  );
  const { growths, repeats } = plan(versions, await readStoredHeads(tx, [...known]));
  if (repeats.length > 0) throw new InvariantError('The record was given a version that it has.');
  await write(tx, growths, WHOLE_RECORD);
}

/** Takes versions in any order. A repeat changes nothing, and other content under a version that is kept is refused. */
export async function receiveVersions(
  tx: Sql,
  versions: PolicyVersion[],
  retention: Retention,
): Promise<void> {
  const heads = await readStoredHeads(tx, [...new Set(versions.map(({ policyNumber }) => policyNumber))]);
  const { growths, repeats } = plan(versions, heads);
  await write(tx, growths, retention).catch(raceAsContention);
  await checkRepeats(tx, repeats);
}
