import type { Command } from 'commander';
import type { PendingChange } from '#contracts';
import { route } from '../api/api.ts';
import { table } from '../output/layout.ts';
import { calls } from './action.ts';

function describe(changes: PendingChange[]): string {
  return table(changes, {
    id: 'figure',
    policyNumber: 'text',
    effectiveDate: 'text',
    type: 'text',
    status: 'text',
    requestedBy: 'text',
    reason: 'text',
  });
}

export function define(noun: Command): void {
  calls<PendingChange[], { policy?: string; status?: string }>(
    noun
      .command('list')
      .description('list them, and what became of them')
      .option('--policy <number>')
      .option('--status <status>', 'pending, applied, refused or cancelled'),
    ({ api, options }) =>
      api.all('pending-changes', { policyNumber: options.policy, status: options.status }),
    describe,
  );
  calls(
    noun.command('cancel').description('cancel one before its day').argument('<id>'),
    ({ api, args: [id] }) => api.post<PendingChange>(route`pending-changes/${id}/cancellation`, {}),
    (change) => describe([change]),
  );
}
