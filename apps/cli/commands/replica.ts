import { Argument, type Command } from 'commander';
import { REPLICATION, SERVICES, type ServiceName } from '#contracts';
import { InputError } from '#errors';
import type { Api } from '../api/api.ts';
import { say } from '../language.ts';
import { grouped, table } from '../output/layout.ts';
import { showingProgress } from '../output/progress.ts';
import { type Comparison, compare } from '../replicas/compare.ts';
import { mend, republish } from '../replicas/rebuild.ts';
import { calls, servicesNamed, withServices } from './action.ts';

const KEYS_SHOWN = 5;

async function verify(api: Api, services: readonly ServiceName[]): Promise<Comparison[]> {
  const comparisons: Comparison[] = [];
  for (const part of ['catalogue', 'policies'] as const) {
    const replicas = REPLICATION[part].replicas.filter((replica) => services.includes(replica));
    if (replicas.length > 0)
      comparisons.push(
        ...(await showingProgress((say) =>
          compare(api, part, replicas, (compared) => say(`Comparing ${part}: ${grouped(compared)}`)),
        )),
      );
  }
  return comparisons;
}

function verdictOf(comparisons: Comparison[]): Comparison[] {
  if (comparisons.some(({ differences }) => differences.length > 0)) process.exitCode = 1;
  return comparisons;
}

function describe(comparisons: Comparison[]): string {
  const rows = comparisons.map(({ differences, ...comparison }) => ({
    ...comparison,
    different: differences.length,
    first:
      differences
        .slice(0, KEYS_SHOWN)
        .map(({ key, kind }) => `${key} (${kind})`)
        .join(', ') || undefined,
  }));
  return table(rows, {
    replica: 'text',
    part: 'text',
    compared: 'figure',
    different: 'figure',
    first: 'text',
  });
}

export function define(noun: Command): void {
  const { replicas } = REPLICATION.catalogue;
  const verifying = withServices(
    noun.command('verify').description('compare replicas with their record'),
    replicas,
  );
  calls(verifying, async ({ api }) => verdictOf(await verify(api, servicesNamed(verifying))), describe);

  calls<Comparison[], { discardAhead?: boolean }>(
    noun
      .command('rebuild')
      .description('mend whatever differs from the record, while the service runs')
      .addArgument(new Argument('<service>').choices(replicas))
      .option('--discard-ahead', 'drop even what the record does not have'),
    async ({ api, args: [service], options }) => {
      const faulty = (await verify(api, [service as ServiceName])).filter(
        ({ differences }) => differences.length > 0,
      );
      if (
        !options.discardAhead &&
        faulty.some(({ differences }) => differences.some(({ kind }) => kind === 'ahead'))
      )
        throw new InputError({ code: 'replica-ahead-of-record', differences: describe(faulty) });
      for (const comparison of faulty) await mend(api, comparison);
      if (
        faulty.some(
          ({ part, differences }) =>
            part === 'catalogue' && differences.some(({ kind }) => kind !== 'missing'),
        )
      )
        console.error(say({ code: 'replica-needs-restart', service }));
      return verdictOf(await verify(api, [service as ServiceName]));
    },
    describe,
  );

  calls(
    noun
      .command('republish')
      .description('have a service send its events again, after the log has lost some')
      .addArgument(new Argument('<service>').choices(SERVICES)),
    ({ api, args: [service] }) => republish(api, service as ServiceName),
    ({ sent }) => `Events sent again: ${grouped(sent)}`,
  );
}
