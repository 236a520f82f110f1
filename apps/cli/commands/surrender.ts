import type { Command } from 'commander';
import type { PolicyVersion, SurrenderValue } from '#contracts';
import { route } from '../api/api.ts';
import { account, facts, sections } from '../output/layout.ts';
import { versioned } from '../output/phrases.ts';
import { calls } from './action.ts';

function describe({ policyNumber, date, currency, versions, ...value }: SurrenderValue): string {
  return sections(
    facts({
      policy: `${policyNumber} v${versions.policy}`,
      date: `${date}, after ${value.elapsedMonths} policy months`,
      paidTo: value.paidToDate,
      basis: [versioned(versions.product), versioned(versions.table)].filter(Boolean).join(', '),
    }),
    account(value.components, [`payout (${currency})`, value.payout]),
  );
}

export function define(noun: Command): void {
  calls<SurrenderValue, { date?: string }>(
    noun
      .command('quote')
      .description("quote a policy's surrender value")
      .argument('<policy>')
      .option('--date <date>', 'by default today'),
    async ({ api, args: [policy], options }) => {
      const record = await api.peek<PolicyVersion>(route`policies/${policy}`);
      return api.get(route`surrender-values/${policy}`, { ...options, minVersion: record?.version });
    },
    describe,
  );
}
