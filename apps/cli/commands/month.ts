import type { Command } from 'commander';
import type { ControlTotals, Page, Period, Restatement, RestatementPreview, Valuation } from '#contracts';
import { InputError, Refusal } from '#errors';
import { type Api, route } from '../api/api.ts';
import { facts, grouped, sections, table } from '../output/layout.ts';
import { byCurrency, money } from '../output/phrases.ts';
import { PATIENCE_SECONDS, follow, followWhileMoving } from '../output/progress.ts';
import { calls, withTimeout } from './action.ts';
import { checkMonth, describeReadiness, showBeforeClose } from './month-check.ts';

const VERDICT_MS = 5000;

function totalsInWords(totals: ControlTotals): Record<string, string | undefined> {
  return {
    policies: `${grouped(totals.policies)} on record, ${grouped(totals.inForce)} in force`,
    sumsAssured: byCurrency(totals.sumsAssured),
    riders: totals.riders
      ?.map(
        ({ product, inForce, sumAssured, currency }) =>
          `${grouped(inForce)} of ${product} for ${money(sumAssured, currency)}`,
      )
      .join('; '),
    checksum: totals.checksum,
  };
}

function describeRestatement({
  month,
  restatement,
  status,
  restatedBy,
  reason,
  replaced,
  controlTotals,
}: Restatement): string {
  return facts({
    restatement: `${restatement} of ${month} by ${restatedBy}, ${status}`,
    reason,
    versionsReplaced: grouped(replaced),
    ...totalsInWords(controlTotals),
  });
}

function describe({ month, status, closedBy, waitingFor, controlTotals, restatements = [] }: Period): string {
  return sections(
    facts({
      month: `${month}, ${status} by ${closedBy}`,
      waitingFor,
      ...(controlTotals && totalsInWords(controlTotals)),
    }),
    ...restatements.map(describeRestatement),
  );
}

function describePreview({ before, controlTotals, replaced, firstChanges }: RestatementPreview): string {
  const inWords = (side: RestatementPreview['firstChanges'][number]['before']): string =>
    side ? `v${side.version} ${side.status}, ${money(side.sumAssured, side.currency)}` : 'absent';
  return sections(
    `Now:\n${facts(totalsInWords(before))}`,
    `Restated:\n${facts({ ...totalsInWords(controlTotals), versionsReplaced: grouped(replaced) })}`,
    table(
      firstChanges.map((change) => ({
        ...change,
        before: inWords(change.before),
        after: inWords(change.after),
      })),
      { policyNumber: 'text', before: 'text', after: 'text' },
    ),
    'Preview: nothing was changed.',
  );
}

/** A restatement may cross with an approval. If `reserving` is there, this waits a moment to learn which came first. */
async function refuseIfTooLate(api: Api, { month, restatement }: Restatement): Promise<void> {
  const deadline = performance.now() + VERDICT_MS;
  const isTaken = (run: Valuation): boolean => (run.restatement?.number ?? 0) >= restatement;
  const runs = await follow(
    async () => (await api.peek<Page<Valuation>>('valuations', { month }))?.items,
    (items) =>
      !items || items.some((run) => isTaken(run) || run.status === 'approved') || performance.now() > deadline
        ? undefined
        : 'Waiting for the restatement to reach reserving',
  );
  if (runs?.some((run) => run.status === 'approved' && !isTaken(run)))
    throw new Refusal({ code: 'restate-before-approval', month });
}

export function define(noun: Command): void {
  calls(
    noun
      .command('check')
      .description("list what a month's valuation would lack")
      .argument('<month>', 'like 2024-12'),
    ({ api, args: [month] }) => checkMonth(api, month),
    describeReadiness,
  );
  calls<Period, { despiteCautions?: boolean; check: boolean; timeout?: number }>(
    withTimeout(
      noun
        .command('close')
        .description('shut a month for good, which starts its valuation')
        .argument('<month>', 'like 2024-12')
        .option('--despite-cautions', 'close even if the book looks incomplete')
        .option('--no-check', 'do not first list what the valuation would lack'),
    ),
    async ({ api, args: [month], options: { despiteCautions, check, timeout = PATIENCE_SECONDS } }) => {
      if (check && (await api.peek<Period>(route`periods/${month}`))?.status !== 'closed')
        await showBeforeClose(api, month);
      await api.post('periods', { month, despiteCautions });
      return followWhileMoving(
        () => api.get<Period>(route`periods/${month}`),
        ({ status, waitingFor = '' }) =>
          status === 'closing' ? `Closing ${month}. ${waitingFor}` : undefined,
        {
          seconds: timeout,
          reasonOf: ({ waitingFor }) => waitingFor,
          giveUp: (reason) => ({ code: 'close-held-up', month, reason }),
        },
      );
    },
    describe,
  );
  calls<Restatement | RestatementPreview, { reason?: string; without?: string[]; preview?: boolean }>(
    noun
      .command('restate')
      .description('close the latest month again, after importing a corrected extract')
      .argument('<month>')
      .option('--reason <text>', 'why, for the record')
      .option('--without <policy...>', 'policies that should not have been in the extract')
      .option('--preview', 'only show what would change'),
    async ({ api, args: [month], options: { reason, without, preview } }) => {
      const target = route`periods/${month}/restatements`;
      if (preview) return api.post<RestatementPreview>(`${target}/previews`, { without });
      if (reason === undefined) throw new InputError({ code: 'restatement-needs-reason' });
      const restatement = await api.post<Restatement>(target, { reason, without });
      await refuseIfTooLate(api, restatement);
      return restatement;
    },
    (result) => ('firstChanges' in result ? describePreview(result) : describeRestatement(result)),
  );
  calls(
    noun.command('show').description("show a month's close and its restatements").argument('<month>'),
    ({ api, args: [month] }) => api.get<Period>(route`periods/${month}`),
    describe,
  );
  calls(
    noun.command('list').description('list closed months'),
    ({ api }) => api.all<Period>('periods'),
    (periods) =>
      table(
        periods.map(({ controlTotals, restatements, ...period }) => {
          const restated = restatements?.find(({ status }) => status === 'standing');
          const { inForce, checksum } = restated?.controlTotals ?? controlTotals ?? {};
          return { ...period, restatement: restated?.restatement, inForce, checksum };
        }),
        {
          month: 'text',
          status: 'text',
          restatement: 'figure',
          inForce: 'figure',
          checksum: 'text',
          closedBy: 'text',
          closedAt: 'text',
        },
      ),
  );
}
