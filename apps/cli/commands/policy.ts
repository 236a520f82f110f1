import type { Command } from 'commander';
import { addYears } from '#actuarial';
import type { IssueOutcome, IssueRequest, Page, PolicyVersion, PolicyView } from '#contracts';
import { route } from '../api/api.ts';
import { facts, grouped, sections, table } from '../output/layout.ts';
import { money, percent, versioned } from '../output/phrases.ts';
import { calls, shares, wholeNumber } from './action.ts';
import { importsFile, movesVersion, takesOver } from './import.ts';
import { defineChanges, stepRow } from './policy-changes.ts';
import { benefitFacts, describeCovers } from './policy-covers.ts';
import { type ProposalOptions, proposalOf, withProposalOptions } from './proposal.ts';
import { describeSubstandard } from './substandard.ts';

function describe({
  policyNumber,
  version,
  effectiveDate,
  policy,
  heldUp,
  totalPremium,
}: PolicyVersion & Pick<PolicyView, 'heldUp' | 'totalPremium'>): string {
  const { currency, insured, termYears, payingYears, loan, deposit, units, annuity, extendedTerm, renewal } =
    policy;
  const terms = facts({
    policy: `${policyNumber} v${version}, from ${effectiveDate}`,
    status: [
      policy.status,
      policy.endedOn && `on ${policy.endedOn}`,
      policy.administration === 'mirrored' && '(mirrored)',
    ]
      .filter(Boolean)
      .join(' '),
    heldUp,
    sale:
      policy.sale &&
      `${policy.sale.id}, not yet final${policy.sale.diedOn ? `; a death on ${policy.sale.diedOn} waits on it` : ''}`,
    product: versioned(policy.product),
    terms: [
      policy.rateClass,
      policy.channel,
      policy.renewalGuarantee && 'renewal guarantee',
      ...describeSubstandard(policy.substandard),
    ]
      .filter(Boolean)
      .join(', '),
    issued: policy.issueDate,
    insured: [insured.name, insured.sex, `${policy.issueAge} at issue`].filter(Boolean).join(', '),
    owner: policy.owner,
    beneficiary: policy.beneficiary,
    cover: `${money(policy.sumAssured, currency)} for ${termYears === undefined ? 'life' : `${termYears} years`}`,
    premium: `${money(policy.premium, currency)} ${policy.premiumMode}${payingYears === undefined ? '' : ` for ${payingYears} years`}`,
    totalPremium: totalPremium && `${money(totalPremium, currency)} ${policy.premiumMode}`,
    paidTo: policy.paidToDate,
    graceEnds: policy.graceEndsOn,
    renewed: renewal && addYears(policy.issueDate, renewal.afterYears),
    firstIssued: policy.conversion?.originalIssueDate,
    extendedTerm:
      extendedTerm && `to ${extendedTerm.endsOn}, then ${grouped(extendedTerm.pureEndowment)} on survival`,
    suspense: policy.suspense && money(policy.suspense, currency),
    loan:
      loan &&
      `${money(loan.principal, currency)}, with interest of ${grouped(loan.interest)} by ${loan.asOf}${loan.rate === undefined ? '' : `, at ${percent(loan.rate)}`}`,
    account:
      deposit &&
      `${money(deposit.balance, currency)} on ${deposit.asOf}, earning ${percent(deposit.rate)} until ${deposit.rateUntil}`,
    units:
      units &&
      Object.entries(units)
        .map(([fund, held]) => `${fund} ${grouped(held)}`)
        .join(', '),
    annuity:
      annuity &&
      `${money(annuity.payment, currency)}, ${annuity.paymentsPerYear} a year from ${annuity.startDate}; ${annuity.paymentsMade} made`,
    ...benefitFacts(policy),
  });
  return sections(terms, describeCovers(policy));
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
  const rows = versions.map((version) => ({
    ...version,
    ...stepRow(version),
    month: version.accountingMonth,
    status: version.policy.status,
    by: version.recordedBy,
  }));
  return table(rows, {
    version: 'figure',
    effectiveDate: 'text',
    month: 'text',
    transaction: 'text',
    status: 'text',
    by: 'text',
    detail: 'text',
  });
}

function describeIssue(outcome: IssueOutcome): string {
  if (!('pending' in outcome)) return describe(outcome);
  return `Policy ${outcome.policyNumber} will be issued on ${outcome.pending.effectiveDate}, as pending change ${outcome.pending.id}.`;
}

export function define(noun: Command): void {
  const issue = withProposalOptions(
    noun.command('issue').description('issue a policy, with its first premium paid'),
  )
    .option('--number <number>', 'policy number; by default the next in a series')
    .option('--name <name>', "the insured's name")
    .option('--owner <name>')
    .option('--beneficiary <name>')
    .option('--allocation <shares>', "of a variable annuity's funds, like equity=0.6,bond=0.4", shares);
  calls<
    IssueOutcome,
    ProposalOptions & Pick<IssueRequest, 'owner' | 'beneficiary' | 'allocation'> & { number?: string }
  >(
    issue,
    async ({ api, options }) => {
      const { number: policyNumber, owner, beneficiary, allocation } = options;
      const outcome = await api.post<IssueOutcome>('policies', {
        ...proposalOf(options),
        policyNumber,
        owner,
        beneficiary,
        allocation,
        minCataloguePosition: await api.cataloguePosition(),
      });
      if ('pending' in outcome || !outcome.policy.riders) return outcome;
      const view = await api.peek<PolicyView>(route`policies/${outcome.policyNumber}`);
      return { ...outcome, totalPremium: view?.totalPremium };
    },
    describeIssue,
  );

  importsFile(
    noun
      .command('import')
      .description('import an existing book')
      .requiredOption('--as-at <date>', 'the day that the file describes')
      .option('--migrate', 'administer the policies here from that day; otherwise they are mirrored')
      .option('--rate-unit <unit>', 'rate or percent, for rates with no % sign'),
    'imports',
  );
  takesOver(noun.command('take-over').description('start administering the mirrored book here'));
  movesVersion(
    noun
      .command('move-version')
      .description('move policies off a product version that was published wrongly'),
  );

  calls<Page<PolicyVersion>, { search?: string; after?: string; limit: number }>(
    noun
      .command('list')
      .description('list policies by number')
      .option('--search <text>', "the start of a number, or of a word in the insured's or owner's name")
      .option('--after <number>')
      .option('--limit <count>', 'how many', wholeNumber, 50),
    ({ api, options }) =>
      api.get('policies', { search: options.search, cursor: options.after, limit: options.limit }),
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
  defineChanges(noun);
}
