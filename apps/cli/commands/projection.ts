import { type Command, Option } from 'commander';
import {
  PROJECTION_TABLES,
  type Page,
  type ProjectedGroups,
  type ProjectedPolicy,
  type ProjectionRun,
} from '#contracts';
import { InputError } from '#errors';
import { type Api, formatOf, route } from '../api/api.ts';
import { table } from '../output/layout.ts';
import { versioned } from '../output/phrases.ts';
import { follow } from '../output/progress.ts';
import { calls, sheetFile, wholeNumber } from './action.ts';
import { publishAssumptions } from './assumptions.ts';
import { type ProjectionReport, describeProjectedPolicy, describeProjection } from './projection-output.ts';
import { awaitValuation, findValuation, withChoice } from './valuation.ts';

const finished = (api: Api, { id }: ProjectionRun): Promise<ProjectionRun> =>
  follow(
    () => api.get<ProjectionRun>(route`projections/${id}`),
    ({ status, shards }) =>
      status === 'running' ? `Projecting: ${shards.done} of ${shards.total} shards` : undefined,
  );

/** A run that ends with no figures fails the command. */
async function report(api: Api, run: ProjectionRun, wait: boolean): Promise<ProjectionReport> {
  const latest = wait ? await finished(api, run) : run;
  if (latest.failure !== undefined) process.exitCode = 1;
  if (!latest.totals) return latest;
  return { ...latest, groups: (await api.get<ProjectedGroups>(route`projections/${run.id}/groups`)).items };
}

/** A run by its id, or a month's latest. */
async function findRun(api: Api, which: string): Promise<ProjectionRun> {
  if (which.length > 10) return api.get(route`projections/${which}`);
  const [latest] = (await api.get<Page<ProjectionRun>>('projections', { month: which, limit: 1 })).items;
  if (!latest) throw new InputError({ code: 'month-has-no-projection', month: which });
  return latest;
}

interface RunOptions {
  basis?: string;
  timeout?: number;
  assumptionsVersion?: number;
  by?: string[];
  wait: boolean;
}

export function define(noun: Command): void {
  const onRun = (verb: string, summary: string): Command =>
    noun.command(verb).description(summary).argument('<run>', 'its id, or a month for its latest');
  calls<ProjectionReport, RunOptions>(
    withChoice(noun.command('run').description("project every cover of a valuation's book to its end"))
      .argument(
        '<assumptions>',
        'a YAML or JSON file, which is published if it has changed, or the id of published ones',
      )
      .option('--assumptions-version <number>', 'with an id; by default the latest', wholeNumber)
      .option('--by <keys>', "like product,issueYear, in place of the assumptions' groupBy", (keys) =>
        keys.split(',').filter(Boolean),
      )
      .option('--no-wait', 'only start it'),
    async ({ api, args: [which, given], options }) => {
      const valuation = await awaitValuation(api, await findValuation(api, which, options), options.timeout);
      const { id, version } = /\.(ya?ml|json)$|[/\\]/i.test(given)
        ? await publishAssumptions(api.withOwnKeys(), given)
        : { id: given, version: options.assumptionsVersion };
      const run = await api.post<ProjectionRun>('projections', {
        valuation: valuation.id,
        assumptions: id,
        assumptionsVersion: version,
        groupBy: options.by,
        minCataloguePosition: await api.cataloguePosition(),
      });
      return report(api, run, options.wait);
    },
    describeProjection,
  );
  calls<ProjectionReport, { wait: boolean }>(
    onRun('show', 'wait for a run, and show its figures').option('--no-wait', 'show how far it has got'),
    async ({ api, args: [which], options }) => report(api, await findRun(api, which), options.wait),
    describeProjection,
  );
  calls(
    onRun('policy', "show one policy's present values").argument('<policy>'),
    async ({ api, args: [which, policy] }) => {
      const { id } = await finished(api, await findRun(api, which));
      return api.get<ProjectedPolicy>(route`projections/${id}/policies/${policy}`);
    },
    describeProjectedPolicy,
  );
  calls<{ file: string }, { table?: string; stress?: string }>(
    onRun('export', 'write its results')
      .argument('<file>', '.csv or .xlsx', sheetFile)
      .addOption(
        new Option('--table <name>', 'by default policies, and in a workbook all but covers').choices(
          PROJECTION_TABLES,
        ),
      )
      .option('--stress <name>', 'only this one, or base'),
    async ({ api, args: [which, file], options }) => {
      const { id } = await finished(api, await findRun(api, which));
      await api.download(route`projections/${id}/export`, file, { format: formatOf(file), ...options });
      return { file };
    },
    ({ file }) => `Wrote ${file}`,
  );
  calls(
    onRun('cancel', 'cancel a run'),
    async ({ api, args: [which] }) =>
      api.post<ProjectionRun>(route`projections/${(await findRun(api, which)).id}/cancellation`, {}),
    describeProjection,
  );
  calls<ProjectionRun[], { month?: string }>(
    noun.command('list').description('list runs, latest first').option('--month <month>'),
    ({ api, options }) => api.all('projections', options),
    (runs) =>
      table(
        runs.map(({ id, month, status, assumptions, requestedAt }) => ({
          id,
          month,
          status,
          assumptions: versioned(assumptions),
          requestedAt,
        })),
        { id: 'text', month: 'text', status: 'text', assumptions: 'text', requestedAt: 'text' },
      ),
  );
}
