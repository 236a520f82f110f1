import type { Message } from '#errors';
import type { Lack, Readiness, StandIn } from './valuations.ts';

// Adds up what parts of a book have shown. It loads no schema, so the console can use it.

/** One for each series and day, with the policies added up. */
export function mergeStandIns(parts: StandIn[]): StandIn[] {
  const merged = new Map<string, StandIn>();
  for (const part of parts) {
    const key = `${part.kind} ${part.series} ${part.wantedDate} ${part.date}`;
    merged.set(key, { ...part, policies: part.policies + (merged.get(key)?.policies ?? 0) });
  }
  return [...merged].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, one]) => one);
}

/** `count` is its number of policies, as the reader writes figures. */
export function standInMessage({ kind, series, date, wantedDate }: StandIn, count: string): Message {
  return {
    code: 'earlier-figure-used',
    kind: { code: `market.${kind}` },
    series,
    date,
    wanted: wantedDate,
    count,
  };
}

const MOST_EXAMPLES = 3;

/** One for each cause, with the policies added up. */
export function mergeLacks(parts: Lack[]): Lack[] {
  const merged = new Map<string, Lack>();
  for (const part of parts) {
    const key = [part.code, part.basis, part.product, part.series].join(' ');
    const known = merged.get(key);
    merged.set(
      key,
      known
        ? {
            ...known,
            policies: known.policies && known.policies + (part.policies ?? 0),
            examples: [...known.examples, ...part.examples].slice(0, MOST_EXAMPLES),
          }
        : part,
    );
  }
  return [...merged.values()];
}

/** What has been found so far, with the next part of the book. */
export function addReadiness(sofar: Readiness, next: Readiness): Readiness {
  return {
    ...next,
    checked: sofar.checked + next.checked,
    lacks: mergeLacks([...sofar.lacks, ...next.lacks]),
    standIns: mergeStandIns([...sofar.standIns, ...next.standIns]),
  };
}
