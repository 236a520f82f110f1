import { type Command, InvalidArgumentError, Option } from 'commander';
import type {
  Bid,
  Licence,
  Offering,
  PolicyVersion,
  PublishedJurisdiction,
  Sale,
  SaleStatus,
} from '#contracts';
import { InputError } from '#errors';
import { type Api, route } from '../api/api.ts';
import { about, readDocument } from '../documents.ts';
import { say } from '../language.ts';
import { type Fields, describeResult } from '../output/any-result.ts';
import { account, facts, grouped, sections, table } from '../output/layout.ts';
import { money } from '../output/phrases.ts';
import { follow } from '../output/progress.ts';
import { calls, sheetFile } from './action.ts';

const SECONDS_IN = { s: 1, m: 60, h: 3600, d: 86_400 };

function duration(text: string): number {
  const [, count, unit] = /^(\d+)([smhd])$/.exec(text) ?? [];
  if (!unit) throw new InvalidArgumentError(say({ code: 'expected-time-span' }));
  return Number(count) * SECONDS_IN[unit as keyof typeof SECONDS_IN];
}

export function offeringFacts(offering: Offering): Record<string, string | undefined> {
  const {
    currency,
    plan,
    sex,
    age,
    illness,
    lifeExpectancyMonths,
    deathBenefit,
    remainingYears,
    annualPremium,
    payingYears,
  } = offering;
  return {
    insured: [
      sex,
      `aged ${age}`,
      illness && `${illness} illness`,
      `life expectancy ${lifeExpectancyMonths} months`,
    ]
      .filter(Boolean)
      .join(', '),
    cover: `${plan}, ${money(deathBenefit, currency)} after loans, for up to ${remainingYears} years`,
    premiums: payingYears > 0 ? `${grouped(annualPremium)} a year for ${payingYears} years` : 'none',
    listing: offering.listing,
  };
}

export function bidsTable(bids: (Bid & { bidder?: string })[]): string {
  const rows = bids.map((bid) => ({
    ...bid,
    fees: Object.entries(bid.fees)
      .map(([name, fee]) => `${name} ${grouped(fee)}`)
      .join(', '),
  }));
  return table(rows, {
    bidder: 'text',
    sellerPrice: 'figure',
    fees: 'text',
    providerMargin: 'figure',
    investorPrice: 'figure',
  });
}

export function repaymentAccount({ repayment }: Pick<Sale, 'repayment'>): string | undefined {
  return (
    repayment &&
    account({ price: repayment.price, premiums: repayment.premiums }, ['owed to the buyer', repayment.total])
  );
}

function describe(sale: Sale): string {
  const { id, policyNumber, status, reason, dueOn, floor, fairValue: value, bids } = sale;
  return sections(
    facts({
      sale: `${id}, of policy ${policyNumber}`,
      status: [
        status === 'bidding' ? `bidding until ${sale.closesAt}` : status,
        dueOn && `(until ${dueOn})`,
        reason,
      ]
        .filter(Boolean)
        .join(' '),
      ...(floor && offeringFacts(sale.offering)),
      buyer: sale.buyer,
      paidOn: sale.paidOn,
    }),
    floor && account({ fairValue: value.expectedPrice, ...floor, paidUpSum: sale.paidUpSum }),
    bids && bids.length > 0 && bidsTable(floor ? bids : bids.slice(0, 1)),
    repaymentAccount(sale),
  );
}

/** Waits while the sale has one of these statuses. */
function after(api: Api, id: string, waits: Partial<Record<SaleStatus, string>>): Promise<Sale> {
  return follow(
    () => api.get<Sale>(route`sales/${id}`),
    ({ status }) => waits[status],
  );
}

export function define(noun: Command): void {
  const onSale = (name: string, summary: string): Command =>
    noun.command(name).description(summary).argument('<sale>');

  calls(
    noun.command('rules').description("publish a jurisdiction's rules").argument('<file>', 'YAML or JSON'),
    async ({ api, args: [file] }) => {
      const draft = await readDocument(file);
      return about(file, () => api.post<PublishedJurisdiction>('jurisdictions', draft));
    },
    ({ id, version, content }) => `Jurisdiction ${id} is at version ${version}: ${content.name}`,
  );
  calls<Licence, Omit<Licence, 'holder'>>(
    noun
      .command('license')
      .description('record, renew or withdraw a licence')
      .argument('<holder>', 'the user who holds it')
      .addOption(new Option('--kind <kind>').choices(['provider', 'broker']).default('provider'))
      .requiredOption('--jurisdiction <id>')
      .requiredOption('--number <number>')
      .requiredOption('--expires-on <date>')
      .option('--name <name>', "the holder's legal name"),
    ({ api, args: [holder], options }) =>
      api.post('licences', { holder, ...Object.assign({ name: holder }, options) }),
    ({ holder, kind, jurisdiction, expiresOn }) =>
      `${holder} is a licensed ${kind} in ${jurisdiction} until ${expiresOn}.`,
  );
  calls<Sale, { id?: string; bidding: number }>(
    noun
      .command('open')
      .description('check that a policy may be sold, and open the bidding')
      .argument('<policy>')
      .argument('<file>', 'the seller, assessment and listing, in YAML or JSON')
      .requiredOption('--bidding <time>', 'how long it lasts, like 14d', duration)
      .option('--id <id>', 'by default a random one'),
    async ({ api, args: [policyNumber, file], options: { id, bidding: biddingSeconds } }) => {
      const minVersion = (await api.peek<PolicyVersion>(route`policies/${policyNumber}`))?.version;
      return api.post('sales', {
        ...(await readDocument(file)),
        id,
        policyNumber,
        biddingSeconds,
        minVersion,
      });
    },
    describe,
  );
  calls(
    noun.command('list').description('list sales, latest first'),
    ({ api }) => api.all<Sale>('sales'),
    (sales) =>
      table(sales, {
        id: 'text',
        policyNumber: 'text',
        status: 'text',
        closesAt: 'text',
        dueOn: 'text',
        buyer: 'text',
      }),
  );
  calls<Sale, { wait?: boolean }>(
    onSale('show', 'show the bids beside fair value, surrender and paid-up').option(
      '--wait',
      'until the bidding closes',
    ),
    ({ api, args: [id], options }) =>
      after(api, id, options.wait ? { bidding: 'Waiting for the bidding to close' } : {}),
    describe,
  );
  calls(
    onSale('accept', 'accept the best bid, and wait for the transfer'),
    async ({ api, args: [id] }) => {
      const best = (await api.get<Sale>(route`sales/${id}`)).bids?.[0];
      if (!best) throw new InputError({ code: 'sale-has-no-bid-to-accept', id });
      await api.post(route`sales/${id}/acceptance`, { bid: best.id });
      const sale = await after(api, id, { awarded: 'Waiting for the record to transfer the policy' });
      if (sale.status === 'cancelled') process.exitCode = 1;
      return sale;
    },
    describe,
  );
  for (const [command, action] of [
    [onSale('decline', 'decline every bid, or take the policy off sale'), 'refusal'],
    [
      onSale('pay', "record the seller's receipt of the price").option('--date <date>', 'by default today'),
      'payment',
    ],
    [onSale('rescind', 'rescind the sale, and take the policy back'), 'rescission'],
  ] as const) {
    calls(
      command,
      ({ api, args: [id], options }) => api.post<Sale>(route`sales/${id}/${action}`, options),
      describe,
    );
  }
  calls(
    noun.command('underwriters').description('compare actual with predicted deaths'),
    ({ api }) => api.get<Fields>('settlement/underwriters'),
    (record) => describeResult(record) || 'None.',
  );
  calls(
    noun
      .command('report')
      .description("write a year's report of sales and deaths")
      .argument('<year>')
      .argument('<file>', '.csv or .xlsx', sheetFile),
    async ({ api, args: [year, file] }) => {
      await api.download(route`settlement/annual-reports/${year}`, file);
      return { file };
    },
    ({ file }) => `Wrote ${file}`,
  );
}
