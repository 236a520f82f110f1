import type { Command } from 'commander';
import type { AmountsOwed, TrialBalance } from '#contracts';
import { route } from '../api/api.ts';
import { sections, table } from '../output/layout.ts';
import { calls, sheetFile } from './action.ts';

function describe({ month, closed, accounts }: TrialBalance): string {
  return sections(
    table(accounts, { account: 'text', currency: 'text', debits: 'figure', credits: 'figure' }),
    !closed && `${month} is still open, so more entries may come.`,
  );
}

export function define(noun: Command): void {
  calls(
    noun.command('owed').description('list the refunds that are due and the amounts to recover'),
    ({ api }) => api.all<AmountsOwed>('policy/amounts-owed'),
    (rows) => table(rows, { policyNumber: 'text', currency: 'text', refund: 'figure', toRecover: 'figure' }),
  );
  calls(
    noun.command('show').description("total a month's debits and credits by account").argument('<month>'),
    ({ api, args: [month] }) => api.get<TrialBalance>(route`journal/${month}`),
    describe,
  );
  calls(
    noun
      .command('export')
      .description("write a month's entries")
      .argument('<month>')
      .argument('<file>', '.csv or .xlsx', sheetFile),
    async ({ api, args: [month, file] }) => {
      const totals = await api.get<TrialBalance>(route`journal/${month}`);
      await api.download(route`journal/${month}/lines`, file);
      return { ...totals, file };
    },
    (totals) => sections(describe(totals), `Wrote ${totals.file}`),
  );
}
