import type { Command } from 'commander';
import type { CapitalRun, Page, ScenarioSet, Valuation } from '#contracts';
import { InputError } from '#errors';
import { type Api, route } from '../api/api.ts';
import { about, readDocument } from '../documents.ts';
import { type Fields, describeResult } from '../output/any-result.ts';
import { account, facts, sections, table } from '../output/layout.ts';
import { warnings } from '../output/phrases.ts';
import { follow } from '../output/progress.ts';
import { calls, sheetFile, wholeNumber } from './action.ts';
import { describeValuation } from './valuation-output.ts';
import { awaitValuation, findValuation, withChoice } from './valuation.ts';

/** A run that ends with no figures fails the command. */
async function finished(api: Api, run: CapitalRun, wait = true): Promise<CapitalRun> {
  const latest = wait
    ? await follow(
        () => api.get<CapitalRun>(route`capital-runs/${run.id}`),
        ({ status, shards }) =>
          status === 'running' ? `Projecting: ${shards.done} of ${shards.total} shards` : undefined,
      )
    : run;
  if (latest.failure !== undefined) process.exitCode = 1;
  return latest;
}

/** A run by its id, or a month's latest. */
async function findRun(api: Api, which: string): Promise<CapitalRun> {
  if (which.length > 10) return api.get(route`capital-runs/${which}`);
  const [latest] = (await api.get<Page<CapitalRun>>('capital-runs', { month: which, limit: 1 })).items;
  if (!latest) throw new InputError({ code: 'month-has-no-capital-run', month: which });
  return latest;
}

function describe(run: CapitalRun): string {
  const {
    id,
    month,
    status,
    failure,
    currency,
    scenarios,
    shards,
    guarantees,
    interestTest,
    notCovered = {},
  } = run;
  const head = facts({
    run: id,
    month,
    status: status === 'running' ? `running, ${shards.done} of ${shards.total} shards done` : status,
    failure,
  });
  if (!guarantees) return head;
  const {
    policies,
    cteLevel,
    startingAssets,
    totalAssetRequirement,
    standardError,
    reserveHeld,
    capital,
    calibration,
  } = guarantees;
  const passed = calibration.points.filter(({ passes }) => passes).length;
  return sections(
    head,
    `Variable annuities: ${policies}, at CTE ${cteLevel} over ${scenarios} scenarios. Calibration points met: ${passed} of ${calibration.points.length}\n` +
      account({ startingAssets, totalAssetRequirement, standardError, reserveHeld }, [
        `capital (${currency})`,
        capital,
      ]),
    describeResult(guarantees.assetAdequacy, 'Asset adequacy of the living guarantees (AG39)'),
    interestTest &&
      describeResult(interestTest, 'Interest test of fixed annuities and single-premium insurance'),
    describeResult(notCovered, 'Policies not covered'),
    warnings(guarantees.warnings),
  );
}

const describeSet = ({ id, scenarios, months, classes }: ScenarioSet): string =>
  sections(
    `${id}: ${scenarios} scenarios of ${months} months`,
    table(classes, { name: 'text', file: 'text' }),
  );

export function define(noun: Command): void {
  const onRun = (verb: string, summary: string): Command =>
    noun.command(verb).description(summary).argument('<run>', 'its id, or a month for its latest');
  calls<CapitalRun, { basis?: string; wait: boolean; timeout?: number }>(
    withChoice(noun.command('run').description("project a valuation's policies over scenarios"))
      .argument('<file>', 'the assumptions, in YAML or JSON')
      .option('--no-wait', 'only start it'),
    async ({ api, args: [which, file], options }) => {
      const assumptions = await readDocument(file);
      const { id: valuation } = await awaitValuation(
        api,
        await findValuation(api, which, options),
        options.timeout,
      );
      return finished(
        api,
        await about(file, () => api.post<CapitalRun>('capital-runs', { ...assumptions, valuation })),
        options.wait,
      );
    },
    describe,
  );
  calls<CapitalRun, { wait: boolean }>(
    onRun('show', 'wait for a run, and show its figures').option('--no-wait', 'show how far it has got'),
    async ({ api, args: [which], options }) => finished(api, await findRun(api, which), options.wait),
    describe,
  );
  calls(
    onRun('tail', 'show the calibration report and the worst paths'),
    async ({ api, args: [which] }) => finished(api, await findRun(api, which)),
    (run) =>
      run.guarantees
        ? describeResult({ calibration: run.guarantees.calibration, worstPaths: run.guarantees.worstPaths })
        : describe(run),
  );
  calls(
    onRun('export', "write each scenario's requirement").argument('<file>', '.csv or .xlsx', sheetFile),
    async ({ api, args: [which, file] }) => {
      await api.download(
        route`capital-runs/${(await finished(api, await findRun(api, which))).id}/scenarios`,
        file,
      );
      return { file };
    },
    ({ file }) => `Wrote ${file}`,
  );
  calls(
    onRun('book', "book a run's AG39 top-up into the valuation that it projected"),
    async ({ api, args: [which] }) =>
      api.post<Valuation>(
        route`capital-runs/${(await finished(api, await findRun(api, which))).id}/booking`,
        {},
      ),
    (valuation) => describeValuation({ ...valuation, firstExceptions: [] }),
  );
  calls(
    onRun('cancel', 'cancel a run'),
    async ({ api, args: [which] }) =>
      api.post<CapitalRun>(route`capital-runs/${(await findRun(api, which)).id}/cancellation`, {}),
    describe,
  );
  calls<CapitalRun[], { month?: string }>(
    noun.command('list').description('list runs, latest first').option('--month <month>'),
    ({ api, options }) => api.all('capital-runs', options),
    (runs) =>
      table(
        runs.map(({ id, month, status, currency, guarantees }) => ({
          id,
          month,
          status,
          currency,
          capital: guarantees?.capital,
        })),
        { id: 'text', month: 'text', status: 'text', currency: 'text', capital: 'figure' },
      ),
  );
  calls(
    noun
      .command('import-scenarios')
      .description('add a class to a scenario set')
      .argument('<file>', 'a row for each scenario, and a column for each month')
      .requiredOption('--id <id>', 'the set')
      .requiredOption('--class <name>', 'a class of fund, or "interest" for yearly rates')
      .option('--unit <unit>', 'factor (1.01, the default) or return (0.01)')
      .option('--skip-columns <count>', 'those before the first month', wholeNumber)
      .option('--sheet <name>')
      .option('--encoding <name>'),
    ({ api, args: [file], options }) => api.upload<ScenarioSet>('scenario-sets', file, options),
    describeSet,
  );
  calls(
    noun.command('fit').description('fit two regimes to an imported series of prices').argument('<fund>'),
    ({ api, args: [fund] }) => api.get<Fields>(route`equity-fits/${fund}`),
    describeResult,
  );
}
