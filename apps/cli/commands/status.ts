import type { Command } from 'commander';
import type { Health, ServiceName, ServiceStatus } from '#contracts';
import { ApiError } from '../api/api-error.ts';
import { say } from '../language.ts';
import { sections, table } from '../output/layout.ts';
import { calls, servicesNamed, withServices } from './action.ts';

type Found = ServiceStatus | (Health & { service: ServiceName });

function describe(services: Found[]): string {
  const rows = services.map((found) => ({
    service: found.service,
    status: found.status,
    ...('outbox' in found && {
      toSend: found.outbox.waiting,
      oldest: found.outbox.waiting > 0 ? `${found.outbox.oldestSeconds} s` : undefined,
      lag: found.lag ?? '?',
      deadLetters: found.deadLetters,
    }),
  }));
  const jobs = services.flatMap((found) => ('jobs' in found ? found.jobs : []));
  return sections(
    table(rows, {
      service: 'text',
      status: 'text',
      toSend: 'figure',
      oldest: 'figure',
      lag: 'figure',
      deadLetters: 'figure',
    }),
    jobs.length > 0 &&
      table(jobs, { kind: 'text', id: 'text', status: 'text', done: 'figure', total: 'figure' }),
    services.flatMap(({ service, faults }) => faults.map((fault) => `${service}: ${fault}`)).join('\n'),
  );
}

export function define(command: Command): void {
  calls(
    withServices(command),
    async ({ api }) => {
      const found = await Promise.all(
        servicesNamed(command).map((service) =>
          api.once<Found>(`${service}/status`).catch((error: unknown): Found => {
            if (!(error instanceof ApiError) || error.status === 401 || error.status === 403) throw error;
            return { service, status: 'down', faults: [say(error.coded)] };
          }),
        ),
      );
      if (found.some((one) => one.status !== 'up' || ('deadLetters' in one && one.deadLetters > 0)))
        process.exitCode = 1;
      return found;
    },
    describe,
  );
}
