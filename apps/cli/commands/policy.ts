import type { Command } from 'commander';
import type { Page, PolicyVersion } from '#contracts';
import { route } from '../api/api.ts';
import { facts, sections, table } from '../output/layout.ts';
import { money, versioned } from '../output/phrases.ts';
import { calls, wholeNumber } from './action.ts';
import { defineImport } from './policy-import.ts';
import { type ProposalOptions, proposalOf, withProposalOptions } from './proposal.ts';

function describe({ policyNumber, version, effectiveDate, policy }: PolicyVersion): string {
  const { currency, insured, termYears, payingYears } = policy;
  return facts({
    policy: `${policyNumber} v${version}, from ${effectiveDate}`,
    status: [
      policy.status,
      policy.endedOn && `on ${policy.endedOn}`,
      policy.administration === 'mirrored' && '(mirrored)',
    ]
      .filter(Boolean)
      .join(' '),
    product: versioned(policy.product),
    issued: policy.issueDate,
    insured: [insured.name, insured.sex, `${policy.issueAge} at issue`].filter(Boolean).join(', '),
    owner: policy.owner,
    beneficiary: policy.beneficiary,
    cover: `${money(policy.sumAssured, currency)} for ${termYears === undefined ? 'life' : `${termYears} years`}`,
    premium: `${money(policy.premium, currency)} ${policy.premiumMode}${payingYears === undefined ? '' : ` for ${payingYears} years`}`,
    paidTo: policy.paidToDate,
  });
}

function describeList({ items, nextCursor }: Page<PolicyVersion>): string {
  const rows = items.map(({ policyNumber, policy }) => ({
    ...policy,
    policy: policyNumber,
    product: policy.product.id,
  }));
  return sections(
    table(rows, {
      policy: 'text',
      status: 'text',
      product: 'text',
      issueDate: 'text',
      currency: 'text',
      sumAssured: 'figure',
      premium: 'figure',
      premiumMode: 'text',
    }),
    nextCursor && `For more, add --after ${nextCursor}`,
  );
}

function describeHistory(versions: PolicyVersion[]): string {
  const rows = versions.map(({ transaction, policy, ...step }) => ({
    ...step,
    transaction: transaction.type,
    status: policy.status,
  }));
  return table(rows, {
    version: 'figure',
    effectiveDate: 'text',
    accountingMonth: 'text',
    transaction: 'text',
    status: 'text',
    recordedBy: 'text',
    recordedAt: 'text',
  });
}

export function define(noun: Command): void {
  const issue = withProposalOptions(
    noun.command('issue').description('issue a policy, with its first premium paid'),
  )
    .option('--number <number>', 'policy number; by default the next in a series')
    .option('--name <name>', "the insured's name")
    .option('--owner <name>')
    .option('--beneficiary <name>');
  calls<PolicyVersion, ProposalOptions & { number?: string; owner?: string; beneficiary?: string }>(
    issue,
    async ({ api, options }) => {
      const { number: policyNumber, owner, beneficiary } = options;
      return api.post('policies', {
        ...proposalOf(options),
        policyNumber,
        owner,
        beneficiary,
        minCataloguePosition: await api.cataloguePosition(),
      });
    },
    describe,
  );

  defineImport(noun);

  calls<Page<PolicyVersion>, { after?: string; limit: number }>(
    noun
      .command('list')
      .description('list policies by number')
      .option('--after <number>')
      .option('--limit <count>', 'how many', wholeNumber, 50),
    ({ api, options }) => api.get('policies', { cursor: options.after, limit: options.limit }),
    describeList,
  );
  calls<PolicyVersion, { asAt?: string }>(
    noun
      .command('show')
      .description('show a policy')
      .argument('<policy>')
      .option('--as-at <date>', 'as it stood on this date'),
    ({ api, args: [policy], options }) => api.get(route`policies/${policy}`, options),
    describe,
  );
  calls(
    noun.command('history').description("list a policy's transactions").argument('<policy>'),
    ({ api, args: [policy] }) => api.all<PolicyVersion>(route`policies/${policy}/history`),
    describeHistory,
  );
}
