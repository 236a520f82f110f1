import type { Command } from 'commander';
import type { Period } from '#contracts';
import { route } from '../api/api.ts';
import { facts, grouped, table } from '../output/layout.ts';
import { byCurrency } from '../output/phrases.ts';
import { follow } from '../output/progress.ts';
import { calls } from './action.ts';

function describe({ month, status, closedBy, controlTotals: totals }: Period): string {
  return facts({
    month: `${month}, ${status} by ${closedBy}`,
    policies: totals && `${grouped(totals.policies)} on record, ${grouped(totals.inForce)} in force`,
    sumsAssured: totals && byCurrency(totals.sumsAssured),
    checksum: totals?.checksum,
  });
}

export function define(noun: Command): void {
  calls(
    noun
      .command('close')
      .description('shut a month for good, which starts its valuation')
      .argument('<month>', 'like 2024-12')
      .option('--despite-cautions', 'close even if the book looks incomplete'),
    async ({ api, args: [month], options }) => {
      await api.post('periods', { month, ...options });
      return follow(
        () => api.get<Period>(route`periods/${month}`),
        ({ status, waitingFor = '' }) =>
          status === 'closing' ? `Closing ${month}. ${waitingFor}` : undefined,
      );
    },
    describe,
  );
  calls(
    noun.command('list').description('list closed months'),
    ({ api }) => api.all<Period>('periods'),
    (periods) =>
      table(
        periods.map(({ controlTotals, ...period }) => ({
          ...period,
          inForce: controlTotals?.inForce,
          checksum: controlTotals?.checksum,
        })),
        {
          month: 'text',
          status: 'text',
          inForce: 'figure',
          checksum: 'text',
          closedBy: 'text',
          closedAt: 'text',
        },
      ),
  );
}
