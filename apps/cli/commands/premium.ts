import type { Command } from 'commander';
import { MAIN_COVER, type PremiumQuote } from '#contracts';
import { account, facts, grouped, heading, sections, table } from '../output/layout.ts';
import { money, versioned, warnings } from '../output/phrases.ts';
import { calls } from './action.ts';
import { type ProposalOptions, proposalOf, withProposalOptions } from './proposal.ts';

function describeCover(quote: PremiumQuote): string {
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

/** With riders, a summary comes first, and then each cover as it would be quoted alone. */
function describe(quote: PremiumQuote): string {
  const { riders = [], totalPremium } = quote;
  if (riders.length === 0) return describeCover(quote);
  const covers = [{ ...quote, id: MAIN_COVER }, ...riders];
  const rows = covers.map((cover) => ({
    ...cover,
    cover: cover.id,
    product: versioned(cover.versions.product),
  }));
  return sections(
    table([...rows, { cover: `Total (${quote.currency}, ${quote.premiumMode})`, premium: totalPremium }], {
      cover: 'text',
      product: 'text',
      sumAssured: 'figure',
      termYears: 'figure',
      payingYears: 'figure',
      premium: 'figure',
    }),
    ...covers.map((cover) => `${heading(cover.id)}\n${describeCover(cover)}`),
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
