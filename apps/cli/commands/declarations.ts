import type { Command } from 'commander';
import type { Declarations, LoanRateRequest } from '#contracts';
import { route } from '../api/api.ts';
import { about, readDocument } from '../documents.ts';
import { sections, table } from '../output/layout.ts';
import { percent } from '../output/phrases.ts';
import { calls, decimal } from './action.ts';

type Scale = Declarations['dividendScales'][number];
type LoanRate = Declarations['loanRates'][number];

function describeScales(scales: Scale[]): string {
  const rows = scales.map((scale) => ({
    from: scale.date,
    version: scale.version,
    interest: scale.interest === undefined ? 'Pricing rate' : percent(scale.interest),
    mortalityShares: scale.mortalityShares.map(percent).join(', '),
    expensePerNetPremium: percent(scale.expensePerNetPremium),
    accumulationRate: percent(scale.accumulationRate),
  }));
  return table(rows, {
    from: 'text',
    version: 'figure',
    interest: 'figure',
    mortalityShares: 'text',
    expensePerNetPremium: 'figure',
    accumulationRate: 'figure',
  });
}

function describeLoanRates(rates: LoanRate[]): string {
  const rows = rates.map(({ date, version, rate }) => ({ from: date, version, rate: percent(rate) }));
  return table(rows, { from: 'text', version: 'figure', rate: 'figure' });
}

export function defineDeclarations(noun: Command): void {
  calls<Scale, { from?: string }>(
    noun
      .command('declare-dividends')
      .description("declare a year's dividend scale, or correct it")
      .argument('<product>')
      .argument('<file>', 'YAML or JSON')
      .option('--from <date>', "in place of the file's"),
    async ({ api, args: [id, file], options }) => {
      const scale = { ...(await readDocument(file)), ...options };
      return about(file, () => api.post<Scale>(route`products/${id}/dividend-scales`, scale));
    },
    (scale) => `Dividend scale of ${scale.series}:\n${describeScales([scale])}`,
  );
  calls<LoanRate, LoanRateRequest>(
    noun
      .command('declare-loan-rate')
      .description('declare a loan rate, or correct it')
      .argument('<product>')
      .requiredOption('--from <date>', 'its first day')
      .requiredOption('--rate <rate>', 'a year, like 0.03', decimal),
    ({ api, args: [id], options }) => api.post(route`products/${id}/loan-rates`, options),
    (rate) => `Loan rate of ${rate.series}:\n${describeLoanRates([rate])}`,
  );
  calls(
    noun
      .command('declarations')
      .description("list a product's dividend scales and loan rates")
      .argument('<product>'),
    ({ api, args: [id] }) => api.get<Declarations>(route`products/${id}/declarations`),
    ({ dividendScales, loanRates }) =>
      sections(
        `Dividend scales:\n${describeScales(dividendScales)}`,
        `Loan rates:\n${describeLoanRates(loanRates)}`,
      ),
  );
}
