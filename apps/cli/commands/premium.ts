import type { Command } from 'commander';
import type { PremiumQuote } from '#contracts';
import { account, facts, grouped, sections, table } from '../output/layout.ts';
import { money, versioned, warnings } from '../output/phrases.ts';
import { calls } from './action.ts';
import { type ProposalOptions, proposalOf, withProposalOptions } from './proposal.ts';

function describe(quote: PremiumQuote): string {
  const { currency, premiumMode, versions } = quote;
  const otherModes = Object.entries(quote.premiumsByMode).filter(([mode]) => mode !== premiumMode);
  return sections(
    facts({
      product: versioned(versions.product),
      table: versioned(versions.table),
      cover: `${money(quote.sumAssured, currency)} for ${quote.termYears} years from age ${quote.issueAge}`,
      premium: `${money(quote.premium, currency)} ${premiumMode}${premiumMode === 'single' ? '' : ` for ${quote.payingYears} years`}`,
      otherModes: otherModes.map(([mode, premium]) => `${mode} ${grouped(premium)}`).join(', '),
    }),
    account(quote.breakdown, ['premium', quote.premium]),
    table(quote.years, {
      year: 'figure',
      age: 'figure',
      deathBenefit: 'figure',
      reserve: 'figure',
      cashValue: 'figure',
      paidUpSum: 'figure',
    }),
    warnings(quote.warnings),
  );
}

export function define(noun: Command): void {
  calls<PremiumQuote, ProposalOptions>(
    withProposalOptions(
      noun.command('quote').description('quote a premium, with its breakdown and yearly values'),
    ),
    ({ api, options }) => api.post('premium-quotes', proposalOf(options)),
    describe,
  );
}
