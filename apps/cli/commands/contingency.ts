import type { Command } from 'commander';
import { stringify } from 'yaml';
import { RISK_MEASURES } from '#actuarial';
import {
  type ContingencyBalances,
  type ContingencyPreview,
  type ContingencyYear,
  type PublishedContingencyRules,
  type WorkedContingencyYear,
  inWords,
} from '#contracts';
import { route } from '../api/api.ts';
import { about, readDocument } from '../documents.ts';
import { account, facts, heading, sections, table } from '../output/layout.ts';
import { percent, versioned, warnings } from '../output/phrases.ts';
import { type Invocation, calls, wholeNumber } from './action.ts';

/** The measures and risk amounts at both ends of the year. */
function workings({ measures, riskAmounts }: ContingencyBalances): string {
  const row = (
    measure: string,
    at: (end: 'opening' | 'closing') => string | undefined,
  ): Record<string, string> => ({
    measure,
    opening: at('opening') ?? '0',
    closing: at('closing') ?? '0',
  });
  const rates = new Set([...measures.opening.byRate, ...measures.closing.byRate].map(({ rate }) => rate));
  const risks = Object.keys(riskAmounts.closing) as (keyof typeof riskAmounts.closing)[];
  const rows = [
    ...RISK_MEASURES.map((name) => row(inWords(name), (end) => measures[end][name])),
    ...[...rates]
      .sort((a, b) => a - b)
      .map((rate) =>
        row(
          `Reserves at ${percent(rate)}`,
          (end) => measures[end].byRate.find((one) => one.rate === rate)?.reserve,
        ),
      ),
    ...risks.map((risk) => row(`${inWords(risk)} risk amount`, (end) => riskAmounts[end][risk])),
  ];
  return table(
    rows.filter(({ opening, closing }) => Number(opening) !== 0 || Number(closing) !== 0),
    { measure: 'text', opening: 'figure', closing: 'figure' },
  );
}

function describeBalances(balances: ContingencyBalances, { entries }: WorkedContingencyYear): string {
  const { currency, reserves, total, guarantees, heldOnPolicies } = balances;
  const { interestGain, drawings = {} } = entries[currency] ?? {};
  const ifAny = (figure: string): string | undefined => (Number(figure) === 0 ? undefined : figure);
  return sections(
    heading(currency),
    table([...reserves, { reserve: 'Total', closing: total }], {
      reserve: 'text',
      opening: 'figure',
      leastAddition: 'figure',
      extraAddition: 'figure',
      drawing: 'figure',
      release: 'figure',
      closing: 'figure',
      limit: 'figure',
    }),
    workings(balances),
    account({
      interestGain,
      guaranteeFees: ifAny(guarantees.fees),
      guaranteeClaims: ifAny(guarantees.claims),
      guaranteeAdjustment: ifAny(guarantees.adjustment),
      heldOnPolicies: ifAny(heldOnPolicies),
    }),
    Object.keys(drawings).length > 0 &&
      table(
        Object.entries(drawings).map(([drawnOn, { loss, reason }]) => ({
          drawnOn,
          loss: loss.amount,
          reason,
        })),
        { drawnOn: 'text', loss: 'figure', reason: 'text' },
      ),
  );
}

function describeYear(year: ContingencyPreview | ContingencyYear): string {
  return sections(
    facts({
      year: `${year.firstMonth} to ${year.yearEnd}`,
      basis: `${versioned(year.basis)}, contingency rules v${year.rulesVersion}`,
      status:
        'bookedBy' in year ? `booked by ${year.bookedBy} at ${year.bookedAt}` : 'preview: nothing is booked',
    }),
    ...year.byCurrency.map((balances) => describeBalances(balances, year)),
    heading('Journal'),
    table(year.journal, {
      movement: 'text',
      debit: 'text',
      credit: 'text',
      currency: 'text',
      amount: 'figure',
    }),
    'obstacles' in year && warnings(year.obstacles),
  );
}

const sendTo =
  <Result>(target: string) =>
  async ({ api, args: [basis, file] }: Invocation<object>): Promise<Result> => {
    const document = await readDocument(file);
    return about(file, () => api.post<Result>(route`valuation-bases/${basis}/${target}`, document));
  };

export function define(noun: Command): void {
  const verb = (name: string, summary: string): Command =>
    noun.command(name).description(summary).argument('<basis>', "the valuation basis's id");
  calls(
    verb('publish', 'publish the fiscal year and the factors, if they have changed').argument(
      '<file>',
      'YAML or JSON',
    ),
    sendTo<PublishedContingencyRules>('contingency-rules'),
    ({ basis, version }) => `The contingency rules of ${basis} are at version ${version}.`,
  );
  calls<PublishedContingencyRules, { version?: number }>(
    verb('rules', 'show the rules').option('--version <number>', 'by default the latest', wholeNumber),
    ({ api, args: [basis], options }) => api.get(route`valuation-bases/${basis}/contingency-rules`, options),
    ({ version, content }) => `# version ${version}\n${stringify(content).trimEnd()}`,
  );
  calls(
    verb('preview', 'work out a fiscal year, and keep nothing').argument('<file>', "the year's entries"),
    sendTo<ContingencyPreview>('contingency-previews'),
    describeYear,
  );
  calls(
    verb('book', 'book a fiscal year, which locks it and publishes its journal').argument(
      '<file>',
      "the year's entries",
    ),
    sendTo<ContingencyYear>('contingency-years'),
    describeYear,
  );
  calls<ContingencyYear>(
    verb('show', 'show a year that is booked').argument('<month>', 'its last'),
    ({ api, args: [basis, yearEnd] }) =>
      api.get(route`valuation-bases/${basis}/contingency-years/${yearEnd}`),
    describeYear,
  );
  calls(
    verb('list', "list each booked year's closing balances"),
    ({ api, args: [basis] }) => api.all<ContingencyYear>(route`valuation-bases/${basis}/contingency-years`),
    (years) =>
      table(
        years.flatMap(({ yearEnd, bookedBy, byCurrency }) =>
          byCurrency.flatMap(({ currency, reserves }) =>
            reserves.map((one) => ({ yearEnd, currency, bookedBy, ...one })),
          ),
        ),
        {
          yearEnd: 'text',
          currency: 'text',
          reserve: 'text',
          closing: 'figure',
          limit: 'figure',
          bookedBy: 'text',
        },
      ),
  );
}
