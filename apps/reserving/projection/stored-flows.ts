import { type Curve, MonthlyFlows } from '#actuarial';
import { type Sql, bulk } from '#platform';
import type { GroupFlows } from '#rules';
import { floatsOf, joined } from '../scenarios/floats.ts';

// Results are stored as columns of floats, unrounded: a million policies under ten stresses would be ten million rows.

/** In place of a shard's number, for the sum of them all. */
const WHOLE_BOOK = -1;

/** Their count and their lengths come first. */
function packed(curves: Curve[]): Buffer {
  const lengths = Float64Array.from([curves.length, ...curves.map(({ length }) => length)]);
  return Buffer.from(joined([lengths, ...curves]).buffer);
}

function unpacked(bytes: Uint8Array): Curve[] {
  const floats = floatsOf(bytes);
  let end = 1 + (floats[0] ?? 0);
  return Array.from(floats.subarray(1, end), (length) => floats.subarray(end, (end += length)));
}

export interface StoredCover {
  policyNumber: string;
  id: string;
  product: string;
  reserveHeld: number;
  group: string;
}

export interface StoredShard {
  /** A policy's covers are together, and its main one is first. */
  covers: StoredCover[];
  presentValues: Curve[];
}

export async function storeShard(
  tx: Sql,
  run: number,
  shard: number,
  { covers, presentValues }: StoredShard,
): Promise<void> {
  const lines = covers.map(
    ({ policyNumber, id, product, reserveHeld, group }) =>
      `${policyNumber}\t${id}\t${product}\t${reserveHeld}\t${group}`,
  );
  await bulk(tx).$executeRaw`
    INSERT INTO projection_shards (run, shard, covers, present_values) VALUES (${run}, ${shard}, ${lines.join('\n')}, ${packed(presentValues)})`;
}

export async function readShard(sql: Sql, run: number, shard: number): Promise<StoredShard> {
  const [row] = await sql.$queryRaw<{ covers: string; values: Uint8Array }[]>`
    SELECT covers, present_values AS values FROM projection_shards WHERE run = ${run} AND shard = ${shard}`;
  if (!row?.covers) return { covers: [], presentValues: [] };
  const covers = row.covers.split('\n').map((line) => {
    const [policyNumber = '', id = '', product = '', held, ...group] = line.split('\t');
    return { policyNumber, id, product, reserveHeld: Number(held), group: group.join('\t') };
  });
  return { covers, presentValues: unpacked(row.values) };
}

export async function storeGroup(
  tx: Sql,
  run: number,
  shard: number,
  { name, covers, reserveHeld, flows }: GroupFlows,
): Promise<void> {
  await bulk(tx).$executeRaw`
    INSERT INTO projection_flows (run, group_name, shard, covers, reserve_held, flows)
    VALUES (${run}, ${name}, ${shard}, ${covers}, ${reserveHeld}::numeric, ${packed(flows.curves)})`;
}

/** Each group so far, in order, with its covers and reserves over all shards. */
export function groupsOf(sql: Sql, run: number): Promise<Omit<GroupFlows, 'flows'>[]> {
  return sql.$queryRaw`
    SELECT group_name AS name, sum(covers)::int AS covers, sum(reserve_held)::text AS "reserveHeld"
    FROM projection_flows WHERE run = ${run} GROUP BY 1 ORDER BY 1`;
}

const SHARDS_AT_A_TIME = 16;

/** Replaces each group's shards with their sum. They are added in order, so it does not depend on who did them or when. */
export async function addUpShards(tx: Sql, run: number, shards: number): Promise<void> {
  for (const group of await groupsOf(tx, run)) {
    const flows = new MonthlyFlows();
    for (let first = 0; first < shards; first += SHARDS_AT_A_TIME) {
      const parts = await bulk(tx).$queryRaw<{ flows: Uint8Array }[]>`
        SELECT flows FROM projection_flows
        WHERE run = ${run} AND group_name = ${group.name} AND shard >= ${first} AND shard < ${first + SHARDS_AT_A_TIME} ORDER BY shard`;
      for (const part of parts) flows.add(new MonthlyFlows(unpacked(part.flows)));
    }
    await storeGroup(tx, run, WHOLE_BOOK, { ...group, flows });
  }
  await tx.$executeRaw`DELETE FROM projection_flows WHERE run = ${run} AND shard > ${WHOLE_BOOK}`;
}

/** The groups of a run whose shards have been added up, one at a time. */
export async function* readGroups(sql: Sql, run: number): AsyncGenerator<GroupFlows> {
  for (const group of await groupsOf(sql, run)) {
    const rows = await sql.$queryRaw<{ flows: Uint8Array }[]>`
      SELECT flows FROM projection_flows WHERE run = ${run} AND group_name = ${group.name} AND shard = ${WHOLE_BOOK}`;
    for (const { flows } of rows) yield { ...group, flows: new MonthlyFlows(unpacked(flows)) };
  }
}
