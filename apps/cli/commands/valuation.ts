import { type Command, Option } from 'commander';
import type {
  Page,
  Period,
  ReserveExplanation,
  Valuation,
  ValuationAnalysis,
  ValuationException,
  WhatIf,
} from '#contracts';
import { InputError } from '#errors';
import { type Api, formatOf, route } from '../api/api.ts';
import { sections, table } from '../output/layout.ts';
import { versioned, warnings } from '../output/phrases.ts';
import { PATIENCE_SECONDS, followWhileMoving } from '../output/progress.ts';
import {
  type Invocation,
  amount,
  calls,
  decimal,
  sheetFile,
  wholeNumber,
  withTimeout,
  workbookFile,
} from './action.ts';
import {
  type ReconcileOptions,
  type Reconciled,
  describeReconciliation,
  reconcile,
} from './reconciliation.ts';
import {
  type Report,
  describeExperience,
  describeExplanation,
  describeMovement,
  describeValuation,
  valuationProgress,
} from './valuation-output.ts';

const EXCEPTIONS_SHOWN = 10;

/** A large book takes longer to total, so each so many policies add a second's patience. */
const POLICIES_A_SECOND = 5000;

interface Choice {
  basis?: string;
  timeout?: number;
}

/** Waits for a run to end, but not for one that is held up. */
export function awaitValuation(
  api: Api,
  { id, controlTotals }: Valuation,
  timeout?: number,
): Promise<Valuation> {
  return followWhileMoving(() => api.get<Valuation>(route`valuations/${id}`), valuationProgress, {
    seconds: timeout ?? PATIENCE_SECONDS + Math.floor(controlTotals.policies / POLICIES_A_SECOND),
    reasonOf: ({ waitingFor }) => waitingFor,
    giveUp: (reason) => ({ code: 'valuation-held-up', id, reason }),
  });
}

/** A month's runs, once `reserving` has heard of its latest close. */
async function runsOf(api: Api, month: string, seconds = PATIENCE_SECONDS): Promise<Valuation[]> {
  const { runs } = await followWhileMoving(
    async () => ({
      period: await api.peek<Period>(route`periods/${month}`),
      runs: await api.all<Valuation>('valuations', { month }),
    }),
    ({ period, runs: known }) => {
      const latest = period?.restatements?.length ?? 0;
      return !period ||
        known.some((run) => run.status === 'approved' || (run.restatement?.number ?? 0) >= latest)
        ? undefined
        : `Waiting for the close of ${month} to reach reserving. ${period.waitingFor ?? ''}`;
    },
    {
      seconds,
      reasonOf: ({ period }) =>
        period?.status === 'closed'
          ? { code: 'close-not-delivered', month }
          : period?.waitingFor === undefined
            ? undefined
            : { code: 'close-held-up', month, reason: period.waitingFor },
      giveUp: (reason) => ({ code: 'sentences', parts: [reason] }),
    },
  );
  return runs;
}

/** A valuation by its id, or a month's approved one, or else its latest. */
export async function findValuation(api: Api, which: string, { basis, timeout }: Choice): Promise<Valuation> {
  if (which.length > 10) return api.get(route`valuations/${which}`);
  const runs = await runsOf(api, which, timeout);
  const bases = new Set(runs.flatMap((run) => run.basis?.id ?? []));
  if (basis === undefined && bases.size > 1)
    throw new InputError({ code: 'month-valuation-ambiguous', month: which, bases: [...bases] });
  const real = runs.filter((run) => !run.whatIf && (basis === undefined || run.basis?.id === basis));
  const latest = real.find(({ status }) => status === 'approved') ?? real[0];
  if (latest) return latest;
  throw new InputError(
    runs.length > 0
      ? { code: 'month-has-no-valuation.on-basis', month: which, basis: String(basis) }
      : { code: 'month-has-no-valuation', month: which },
  );
}

/** A valuation that failed or left a policy out fails the command, so that no script takes it for whole. */
async function report(api: Api, run: Valuation, wait: boolean, timeout?: number): Promise<Report> {
  const valuation = wait ? await awaitValuation(api, run, timeout) : run;
  const { items } = await api.get<Page<ValuationException>>(route`valuations/${run.id}/exceptions`, {
    limit: EXCEPTIONS_SHOWN,
  });
  if (valuation.failure !== undefined || valuation.exceptions > 0) process.exitCode = 1;
  return { ...valuation, firstExceptions: items };
}

export function withChoice(command: Command): Command {
  return withTimeout(command)
    .argument('<valuation>', 'its id, or a month for its approved or latest one')
    .option('--basis <id>', 'where a month has several');
}

export function define(noun: Command): void {
  calls<Report, Choice & { wait: boolean }>(
    withChoice(noun.command('show').description('wait for a valuation, and show its totals')).option(
      '--no-wait',
      'show how far it has got',
    ),
    async ({ api, args: [which], options }) =>
      report(api, await findValuation(api, which, options), options.wait, options.timeout),
    describeValuation,
  );
  calls<Report & { file: string }, Choice & { by?: string }>(
    withChoice(
      noun.command('export').description('wait for a valuation, and write the result for each policy'),
    )
      .argument('<file>', '.csv or .xlsx', sheetFile)
      .addOption(
        new Option('--by <row>', 'what each row is for; by default a policy').choices(['policy', 'cover']),
      ),
    async ({ api, args: [which, file], options }) => {
      const valuation = await report(api, await findValuation(api, which, options), true, options.timeout);
      await api.download(route`valuations/${valuation.id}/results`, file, {
        format: formatOf(file),
        by: options.by,
      });
      return { ...valuation, file };
    },
    (valuation) => sections(describeValuation(valuation), `Wrote ${valuation.file}`),
  );
  calls<Report, WhatIf & { basis: string; basisVersion?: number; wait: boolean; timeout?: number }>(
    withTimeout(noun.command('run'))
      .description('value a closed month again')
      .argument('<month>')
      .requiredOption('--basis <id>')
      .option('--basis-version <number>', 'by default the latest', wholeNumber)
      .option('--interest-shift <rate>', 'a what-if: add this to every rate, like -0.005', decimal)
      .option('--mortality-multiplier <factor>', 'a what-if: multiply every death rate', decimal)
      .option('--no-wait', 'only start it'),
    async ({ api, args: [month], options: { wait, timeout, basis, basisVersion, ...whatIf } }) =>
      report(
        api,
        await api.post('valuations', {
          month,
          basis,
          basisVersion,
          ...(Object.keys(whatIf).length > 0 && { whatIf }),
        }),
        wait,
        timeout,
      ),
    describeValuation,
  );
  const finished = async ({ api, args: [which], options }: Invocation<Choice>): Promise<string> => {
    const { id, exceptions, openingExceptions } = await awaitValuation(
      api,
      await findValuation(api, which, options),
      options.timeout,
    );
    if (openingExceptions)
      console.error(warnings([{ code: 'valuation-has-opening-exceptions', count: openingExceptions }]));
    if (exceptions > 0)
      console.error(warnings([{ code: 'valuation-leaves-out-policies', count: exceptions }]));
    return route`valuations/${id}`;
  };
  const analysis = async (call: Invocation<object>): Promise<ValuationAnalysis> =>
    call.api.get(`${await finished(call)}/analysis`);
  calls(
    withChoice(noun.command('movement').description('show what moved the reserve since the month before')),
    analysis,
    describeMovement,
  );
  calls(
    withChoice(noun.command('experience').description('show actual against expected deaths and lapses')),
    analysis,
    describeExperience,
  );
  calls(
    withChoice(noun.command('explain').description("show the working of one policy's reserve")).argument(
      '<policy>',
    ),
    async (call) =>
      call.api.get<ReserveExplanation>((await finished(call)) + route`/results/${call.args[1]}`),
    describeExplanation,
  );
  calls(
    withChoice(
      noun.command('report').description('write the summary, movement, exceptions and assumptions'),
    ).argument('<file>', '.xlsx', workbookFile),
    async (call) => {
      const [, file] = call.args;
      await call.api.download(`${await finished(call)}/report`, file, {});
      return { file };
    },
    ({ file }) => `Wrote ${file}`,
  );
  calls<Reconciled, Choice & ReconcileOptions>(
    withChoice(
      noun
        .command('reconcile')
        .description("compare with the old system's premiums, cash values and reserves"),
    )
      .argument('[file]', '.xlsx, for every difference', workbookFile)
      .option('--tolerance <amount>', "a difference of this much agrees, in each policy's currency", amount)
      .option('--relative-tolerance <share>', 'so does this share of the old figure, like 0.001', decimal)
      .option('--with-unearned', 'the old reserve includes the unearned premium'),
    async ({ api, args: [which, file], options }) => {
      const { id } = await awaitValuation(api, await findValuation(api, which, options), options.timeout);
      return reconcile(api, id, options, file || undefined);
    },
    describeReconciliation,
  );
  for (const [verb, action, summary] of [
    ['approve', 'approval', "approve someone else's valuation, which locks it and publishes its journal"],
    ['cancel', 'cancellation', 'cancel a valuation that is waiting or running'],
  ] as const) {
    calls<Report, Choice>(
      withChoice(noun.command(verb).description(summary)),
      async ({ api, args: [which], options }) => {
        const { id } = await findValuation(api, which, options);
        return { ...(await api.post<Valuation>(route`valuations/${id}/${action}`, {})), firstExceptions: [] };
      },
      describeValuation,
    );
  }
  calls<Valuation[], { month?: string }>(
    noun.command('list').description('list valuations, latest first').option('--month <month>'),
    ({ api, options }) => api.all('valuations', options),
    (runs) =>
      table(
        runs.map(({ id, month, status, valued, exceptions, requestedBy, basis, whatIf }) => ({
          id,
          month,
          status,
          valued,
          exceptions,
          requestedBy,
          basis: [versioned(basis), whatIf && 'what-if'].filter(Boolean).join(', '),
        })),
        {
          id: 'text',
          month: 'text',
          basis: 'text',
          status: 'text',
          valued: 'figure',
          exceptions: 'figure',
          requestedBy: 'text',
        },
      ),
  );
}
