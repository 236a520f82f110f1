import { type CalendarMonth, monthAfter } from '#actuarial';
import type { PolicyState } from '#contracts';
import { InvariantError } from '#errors';
import { type Sql, bulk } from '#platform';
import { addChecksums } from '#replicas';
import type { BookRow } from '#rules';
import type { ValuationShard } from '../generated/client.ts';
import type { Run } from './run-record.ts';

// Each end of the month is one scan of the shard's range, fetched as one JSON text, which is several times quicker
// than as many rows. They are joined here, so that no plan rests on statistics that a new month lacks.

type Opening = [number: string, version: number, termsVersion: number, state: PolicyState];
type Closing = [...Opening, issued: boolean, terms: PolicyState | null];

async function readOpening(
  tx: Sql,
  month: CalendarMonth,
  restatement: number,
  { firstPolicy, lastPolicy }: ValuationShard,
): Promise<Map<string, Opening>> {
  const [book] = await bulk(tx).$queryRaw<{ rows: string | null }[]>`
    SELECT string_agg(concat('[', to_json(policy_number), ',', version, ',', terms_version, ',', state, ']'), ',') AS rows
    FROM closed_book(${month}, ${restatement}::int) WHERE policy_number BETWEEN ${firstPolicy} AND ${lastPolicy}`;
  return new Map((JSON.parse(`[${book?.rows ?? ''}]`) as Opening[]).map((row) => [row[0], row]));
}

/** What the run of the month before held for each policy. */
async function readHeld(
  tx: Sql,
  previous: number | null,
  { firstPolicy, lastPolicy }: ValuationShard,
): Promise<Map<string, string>> {
  const [held] = await bulk(tx).$queryRaw<{ rows: string | null }[]>`
    SELECT string_agg(concat('[', to_json(policy_number), ',"', premium_reserve, '"]'), ',') AS rows FROM valuation_results
    WHERE valuation = ${previous}::int AND policy_number BETWEEN ${firstPolicy} AND ${lastPolicy} AND premium_reserve IS NOT NULL`;
  return new Map(JSON.parse(`[${held?.rows ?? ''}]`) as [string, string][]);
}

/** Only a policy in force has its terms, since most that have ended did so long ago. */
async function readClosing(
  tx: Sql,
  { month, restatement }: Run,
  { firstPolicy, lastPolicy }: ValuationShard,
): Promise<{ closing: Closing[]; checksum: string }> {
  const [book] = await bulk(tx).$queryRaw<{ rows: string | null; checksum: string | null }[]>`
    SELECT sum(checksum)::text AS checksum, string_agg(concat(
      '[', to_json(policy_number), ',', version, ',', terms_version, ',', state, ',', issued_in_month::text, ',',
      CASE WHEN in_force THEN terms ELSE 'null' END, ']'), ',') AS rows
    FROM closed_book(${month}, ${restatement ?? 0}::int) WHERE policy_number BETWEEN ${firstPolicy} AND ${lastPolicy}`;
  return {
    closing: JSON.parse(`[${book?.rows ?? ''}]`) as Closing[],
    checksum: addChecksums([BigInt(book?.checksum ?? 0)]),
  };
}

async function readTerms(
  tx: Sql,
  rows: (Opening | Closing)[],
): Promise<Map<Opening | Closing, PolicyState | undefined>> {
  if (rows.length === 0) return new Map();
  const found = await bulk(tx).$queryRaw<{ terms: PolicyState }[]>`
    SELECT (SELECT terms FROM policy_terms WHERE policy_number = number AND version = wanted)
    FROM unnest(${rows.map(([number]) => number)}::text[], ${rows.map(([, , version]) => version)}::int[]) WITH ORDINALITY AS given (number, wanted, place)
    ORDER BY place`;
  return new Map(rows.map((row, index) => [row, found[index]?.terms]));
}

function required(terms: PolicyState | null | undefined): PolicyState {
  if (!terms) throw new InvariantError('A version has lost its terms.');
  return terms;
}

/** The policies of a shard that are in force or have changed in the month, and the checksum of them all. */
export async function readShard(
  tx: Sql,
  run: Run,
  range: ValuationShard,
): Promise<{ book: BookRow[]; checksum: string }> {
  const { closing, checksum } = await readClosing(tx, run, range);
  const opening = await readOpening(tx, monthAfter(run.month, -1), run.openingRestatement, range);
  const held = await readHeld(tx, run.previous, range);
  const pairs = closing
    .map((end) => ({ end, start: opening.get(end[0]) }))
    .filter(({ end: [, version, , , , terms], start }) => terms !== null || start?.[1] !== version);
  const otherTerms = await readTerms(tx, [
    ...pairs.filter(({ end }) => end[5] === null).map(({ end }) => end),
    ...pairs.flatMap(({ end, start }) => (start && start[2] !== end[2] ? [start] : [])),
  ]);

  const book = pairs.map(({ end, start }): BookRow => {
    const [policyNumber, version, termsVersion, state, issuedHere, ownTerms] = end;
    const terms = required(ownTerms ?? otherTerms.get(end));
    const hasChanged = start?.[1] !== version;
    const before =
      start && hasChanged
        ? { ...(start[2] === termsVersion ? terms : required(otherTerms.get(start))), ...start[3] }
        : undefined;
    const policy = Object.assign(terms, state);
    return {
      policyNumber,
      version,
      policy,
      before: hasChanged ? before : policy,
      issuedHere,
      heldBefore: held.get(policyNumber),
    };
  });
  return { book, checksum };
}
