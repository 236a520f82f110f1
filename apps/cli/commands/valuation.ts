import type { Command } from 'commander';
import { InputError } from '#actuarial';
import type { Page, Period, Valuation, ValuationException } from '#contracts';
import { type Api, route } from '../api/api.ts';
import { facts, grouped, sections, table } from '../output/layout.ts';
import { versioned } from '../output/phrases.ts';
import { follow } from '../output/progress.ts';
import { calls, sheetFile, wholeNumber } from './action.ts';

const EXCEPTIONS_SHOWN = 10;

type Report = Valuation & { firstExceptions: ValuationException[] };

/** A valuation by its id, or the latest of a month. */
async function find(api: Api, which: string, basis: string | undefined): Promise<Valuation> {
  if (which.length > 10) return api.get(route`valuations/${which}`);
  const closed = (await api.peek<Period>(route`periods/${which}`)) !== undefined;
  const runs = await follow(
    () => api.all<Valuation>('valuations', { month: which }),
    ({ length }) =>
      length === 0 && closed ? `Waiting for the close of ${which} to reach reserving` : undefined,
  );
  const bases = new Set(runs.flatMap((run) => run.basis?.id ?? []));
  if (basis === undefined && bases.size > 1)
    throw new InputError(`${which} has valuations on ${[...bases].join(', ')}. Choose one with --basis.`);
  const latest = runs.find((run) => basis === undefined || run.basis?.id === basis);
  if (latest) return latest;
  throw new InputError(
    runs.length > 0
      ? `${which} has no valuation on "${String(basis)}".`
      : `${which} has no valuation. "hoken month close ${which}" starts one.`,
  );
}

function progressOf({ status, waitingFor, shards }: Valuation): string | undefined {
  if (status === 'waiting')
    return waitingFor === undefined ? 'Checking the control totals' : `Waiting. ${waitingFor}`;
  return status === 'running' ? `Valuing: ${shards.done} of ${shards.total} shards` : undefined;
}

/** A valuation that failed or left a policy out fails the command, so that no script takes it for whole. */
async function report(api: Api, run: Valuation, wait: boolean): Promise<Report> {
  const valuation = wait
    ? await follow(() => api.get<Valuation>(route`valuations/${run.id}`), progressOf)
    : run;
  const { items } = await api.get<Page<ValuationException>>(route`valuations/${run.id}/exceptions`, {
    limit: EXCEPTIONS_SHOWN,
  });
  if (valuation.status === 'failed' || valuation.exceptions > 0) process.exitCode = 1;
  return { ...valuation, firstExceptions: items };
}

function describe(valuation: Report): string {
  const { status, byProduct, byCurrency, exceptions } = valuation;
  const rows = byCurrency.flatMap((total) => [
    ...byProduct.filter(({ currency }) => currency === total.currency),
    { ...total, product: 'Total' },
  ]);
  return sections(
    facts({
      valuation: valuation.id,
      month: valuation.month,
      basis: versioned(valuation.basis),
      status: progressOf(valuation) ?? [status, valuation.failure].filter(Boolean).join(': '),
      valued: `${grouped(valuation.valued)} of ${grouped(valuation.controlTotals.inForce)} policies in force`,
    }),
    status === 'completed' &&
      table(rows, {
        product: 'text',
        currency: 'text',
        policies: 'figure',
        sumAssured: 'figure',
        cashValue: 'figure',
        premiumReserve: 'figure',
        unearnedPremium: 'figure',
      }),
    exceptions > 0 && `Not valued, and in no total: ${grouped(exceptions)}. The export lists them all.`,
    exceptions > 0 && table(valuation.firstExceptions, { policyNumber: 'text', reason: 'text' }),
  );
}

function withChoice(command: Command): Command {
  return command
    .argument('<valuation>', 'its id, or a month for the latest of that month')
    .option('--basis <id>', 'where a month has several');
}

export function define(noun: Command): void {
  calls<Report, { basis?: string; wait: boolean }>(
    withChoice(noun.command('show').description('wait for a valuation, and show its totals')).option(
      '--no-wait',
      'show how far it has got',
    ),
    async ({ api, args: [which], options }) =>
      report(api, await find(api, which, options.basis), options.wait),
    describe,
  );
  calls<Report & { file: string }, { basis?: string }>(
    withChoice(
      noun.command('export').description('wait for a valuation, and write the result for each policy'),
    ).argument('<file>', '.csv or .xlsx', sheetFile),
    async ({ api, args: [which, file], options }) => {
      const valuation = await report(api, await find(api, which, options.basis), true);
      await api.download(route`valuations/${valuation.id}/results`, file);
      return { ...valuation, file };
    },
    (valuation) => sections(describe(valuation), `Wrote ${valuation.file}`),
  );
  calls<Report, { basis: string; basisVersion?: number; wait: boolean }>(
    noun
      .command('run')
      .description('value a closed month again')
      .argument('<month>')
      .requiredOption('--basis <id>')
      .option('--basis-version <number>', 'by default the latest', wholeNumber)
      .option('--no-wait', 'only start it'),
    async ({ api, args: [month], options: { wait, ...basis } }) =>
      report(api, await api.post('valuations', { month, ...basis }), wait),
    describe,
  );
  calls<Valuation[], { month?: string }>(
    noun.command('list').description('list valuations, latest first').option('--month <month>'),
    ({ api, options }) => api.all('valuations', options),
    (runs) =>
      table(
        runs.map(({ id, month, status, valued, exceptions, requestedBy, basis }) => ({
          id,
          month,
          status,
          valued,
          exceptions,
          requestedBy,
          basis: versioned(basis),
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
