import { type Readiness, type ServiceStatus, addReadiness } from '#contracts';
import type { Message } from '#errors';
import { ApiError } from '../api/api-error.ts';
import { type Api, route } from '../api/api.ts';
import { grouped, sections, table } from '../output/layout.ts';
import { warnings } from '../output/phrases.ts';
import { follow } from '../output/progress.ts';
import { standInWarnings } from './valuation-output.ts';

const CATCH_UP_MS = 5000;

/** Before a close, no further part of the book is asked for after this long. */
const BEFORE_CLOSE_MS = 20_000;

/** Gives events that are on their way a moment to reach `reserving`, and says whether they have. */
async function hasCaughtUp(api: Api): Promise<boolean> {
  const deadline = performance.now() + CATCH_UP_MS;
  return follow(
    async () => {
      const sender = await api.peek<ServiceStatus>('policy/status');
      const reader = await api.peek<ServiceStatus>('reserving/status');
      return !reader || (!sender?.outbox.waiting && !reader.lag);
    },
    (caughtUp) =>
      caughtUp || performance.now() > deadline ? undefined : 'Waiting for reserving to catch up',
  );
}

/** Goes through the book a part at a time. With `limitMs` it asks only once for each, and may stop short of the end. */
export async function checkMonth(api: Api, month: string, limitMs?: number): Promise<Readiness> {
  if (!(await hasCaughtUp(api))) console.error(warnings([{ code: 'check-behind' }]));
  const deadline = performance.now() + (limitMs ?? Infinity);
  const position = (await api.cataloguePosition()) ?? 0;
  const target = route`reserving/readiness/${month}`;
  let found: Readiness | undefined;
  return follow(
    async () => {
      const query = { cursor: found?.nextCursor, minCataloguePosition: position };
      const part = await (limitMs
        ? api.once<Readiness>(target, limitMs, query)
        : api.get<Readiness>(target, query));
      return (found = found ? addReadiness(found, part) : part);
    },
    ({ nextCursor, checked }) =>
      nextCursor === undefined || performance.now() > deadline
        ? undefined
        : `Checked ${grouped(checked)} policies`,
    0,
  );
}

export function describeReadiness({ month, checked, lacks, standIns }: Readiness): string {
  const rows = lacks.map((lack) => ({ ...lack, examples: lack.examples.join(', ') || undefined }));
  return sections(
    `Checked ${grouped(checked)} policies in force. The valuation of ${month} would lack${lacks.length > 0 ? ':' : ' nothing.'}`,
    lacks.length > 0 &&
      table(rows, { basis: 'text', product: 'text', policies: 'figure', examples: 'text', reason: 'text' }),
    standInWarnings(standIns),
  );
}

/** Says on standard error what the valuation would lack. Nothing that happens here stops the close. */
export async function showBeforeClose(api: Api, month: string): Promise<void> {
  const warn = (message: Message): void => console.error(warnings([message]));
  try {
    const found = await checkMonth(api, month, BEFORE_CLOSE_MS);
    if (found.lacks.length + found.standIns.length > 0) console.error(describeReadiness(found));
    if (found.nextCursor !== undefined)
      warn({ code: 'check-unfinished', month, count: grouped(found.checked) });
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    // A month that is no month is for the close to refuse.
    if (error.status !== 422) warn({ code: 'check-unavailable', month });
  }
}
