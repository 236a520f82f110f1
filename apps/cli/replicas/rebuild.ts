import { MOST_KEYS, REPLICATION, type Republication, type ServiceName, type ServiceStatus } from '#contracts';
import type { Api } from '../api/api.ts';
import { grouped } from '../output/layout.ts';
import { follow } from '../output/progress.ts';
import type { Comparison } from './compare.ts';

/** Has a service send its events again, and waits until the last of them has left its outbox. */
export async function republish(api: Api, service: ServiceName, policies?: string[]): Promise<Republication> {
  const { id } = await api.post<Republication>(`${service}/republications`, { policies });
  const done = await follow(
    () => api.get<Republication>(`${service}/republications/${id}`),
    ({ finished, sent }) => (finished ? undefined : `Sending again from ${service}: ${grouped(sent)}`),
  );
  const started = performance.now();
  await follow(
    () => api.get<ServiceStatus>(`${service}/status`),
    ({ outbox: { waiting, oldestSeconds } }) =>
      waiting > 0 && oldestSeconds + 1 >= (performance.now() - started) / 1000
        ? `Waiting for ${service} to send ${grouped(waiting)} events`
        : undefined,
  );
  return done;
}

/** Waits until the service has handled all that was published before now. Only its own clock is read. */
async function caughtUp(api: Api, service: ServiceName): Promise<void> {
  const marks = new Map<string, Set<string>>();
  await follow(
    () => api.get<ServiceStatus>(`${service}/status`),
    ({ consumers, lag }) => {
      for (const { topic, caughtUpAt = '' } of consumers)
        marks.set(topic, (marks.get(topic) ?? new Set<string>()).add(caughtUpAt));
      // The first mark is from before, and the second may have been taken before.
      return [...marks.values()].every(({ size }) => size > 2)
        ? undefined
        : `Waiting for ${service} to read ${grouped(lag ?? '?')} events`;
    },
  );
}

/** Drops what differs from the record, and has it sent again. The rest of the replica goes on serving. */
export async function mend(api: Api, { replica, part, differences }: Comparison): Promise<void> {
  // A policy that is missing may have left rows behind, which would stand in the way of its versions.
  const wrong = differences
    .filter(({ kind }) => part === 'policies' || kind !== 'missing')
    .map(({ key }) => key);
  for (let start = 0; start < wrong.length; start += MOST_KEYS)
    await api.post(`${replica}/digests/${part}/discards`, { keys: wrong.slice(start, start + MOST_KEYS) });
  const isFew = part === 'policies' && differences.length <= MOST_KEYS;
  await republish(api, REPLICATION[part].record, isFew ? differences.map(({ key }) => key) : undefined);
  await caughtUp(api, replica);
}
