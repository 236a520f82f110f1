import { setTimeout as sleep } from 'node:timers/promises';
import {
  type Digest,
  MOST_KEYS,
  type Page,
  REPLICATION,
  type Replicated,
  type ServiceName,
} from '#contracts';
import type { Api } from '../api/api.ts';

interface Difference {
  key: string;
  /** `ahead` holds what the record does not, as after the record was restored from an older backup. */
  kind: 'missing' | 'differs' | 'ahead';
}

export interface Comparison {
  replica: ServiceName;
  part: Replicated;
  compared: number;
  differences: Difference[];
}

/** How long an event on its way is given to arrive, before a page that differs is believed. */
const SECOND_LOOKS_MS = [500, 2000];

/** A replica is held to those parts of the record that it keeps. */
const agrees = (copy: Digest, wanted: Digest): boolean =>
  copy.digest === wanted.digest &&
  (['history', 'transactions'] as const).every(
    (part) => copy[part] === undefined || copy[part] === wanted[part],
  );

/** `laterPart` gives the record's digest of a policy without its versions before `fromVersion`. */
async function differencesBetween(
  record: Digest[],
  replica: Digest[],
  laterPart: (place: number, fromVersion: number) => Promise<Digest | undefined>,
): Promise<Difference[]> {
  const copies = new Map(replica.map((copy) => [copy.key, copy]));
  const differences: Difference[] = [];
  for (const [place, whole] of record.entries()) {
    const { key, versions } = whole;
    const copy = copies.get(key);
    copies.delete(key);
    const wanted = copy?.fromVersion === undefined ? whole : await laterPart(place, copy.fromVersion);
    if (!copy || !wanted || !agrees(copy, wanted))
      differences.push({ key, kind: !copy ? 'missing' : copy.versions > versions ? 'ahead' : 'differs' });
  }
  return [...differences, ...[...copies.keys()].map((key) => ({ key, kind: 'ahead' as const }))];
}

/** Compares replicas with their record, a page of keys at a time, while the services run. */
export async function compare(
  api: Api,
  part: Replicated,
  replicas: ServiceName[],
  onPage: (compared: number) => void,
): Promise<Comparison[]> {
  const routeOf = (service: ServiceName): string => `${service}/digests/${part}`;
  const { record } = REPLICATION[part];
  const comparisons = replicas.map((replica): Comparison => ({
    replica,
    part,
    compared: 0,
    differences: [],
  }));

  let cursor: string | undefined;
  do {
    const { items, nextCursor: through } = await api.get<Page<Digest>>(routeOf(record), {
      cursor,
      limit: MOST_KEYS,
    });
    const range = { cursor, through };
    await Promise.all(
      comparisons.map(async (comparison) => {
        const look = async (wanted: Digest[]): Promise<Difference[]> =>
          differencesBetween(
            wanted,
            await api.all<Digest>(routeOf(comparison.replica), range),
            async (place, fromVersion) => {
              const query = { cursor: wanted[place - 1]?.key ?? range.cursor, limit: 1, fromVersion };
              return (await api.get<Page<Digest>>(routeOf(record), query)).items[0];
            },
          );
        let found = await look(items);
        // A replica that is far out is not waited for on every page.
        for (const pauseMs of comparison.differences.length < MOST_KEYS ? SECOND_LOOKS_MS : []) {
          if (found.length === 0) break;
          await sleep(pauseMs);
          const before = new Set(found.map(({ key }) => key));
          found = (await look(await api.all<Digest>(routeOf(record), range))).filter(({ key }) =>
            before.has(key),
          );
        }
        for (const difference of found) comparison.differences.push(difference);
        comparison.compared += items.length;
      }),
    );
    onPage(comparisons[0]?.compared ?? 0);
    cursor = through;
  } while (cursor !== undefined);
  return comparisons;
}
