import type { Command } from 'commander';
import type { BidRequest, HealthContact, Listing } from '#contracts';
import { route } from '../api/api.ts';
import { type Fields, describeResult } from '../output/any-result.ts';
import { account, facts, sections, table } from '../output/layout.ts';
import { amount, calls, pairs } from './action.ts';
import { bidsTable, offeringFacts, repaymentAccount } from './sale.ts';

function describe({ id, status, closesAt, offering, floor, yourBid, won }: Listing): string {
  return sections(
    facts({
      listing: `${id}, ${status === 'open' ? `open until ${closesAt}` : status}`,
      ...offeringFacts(offering),
      sale: won && [won.status, won.dueOn && `(until ${won.dueOn})`].filter(Boolean).join(' '),
    }),
    floor && account(floor),
    yourBid && bidsTable([yourBid]),
    won && repaymentAccount(won),
  );
}

export function define(noun: Command): void {
  const onSale = (name: string, summary: string): Command =>
    noun.command(name).description(summary).argument('<sale>');
  calls(
    noun.command('list').description('list the sales that you may bid in, or have'),
    ({ api }) => api.all<Listing>('listings'),
    (listings) =>
      table(
        listings.map(({ id, status, closesAt, offering, yourBid }) => ({
          id,
          status,
          closesAt,
          ...offering,
          yourBid: yourBid?.sellerPrice,
        })),
        {
          id: 'text',
          status: 'text',
          closesAt: 'text',
          age: 'figure',
          lifeExpectancyMonths: 'figure',
          currency: 'text',
          deathBenefit: 'figure',
          yourBid: 'figure',
        },
      ),
  );
  calls(
    onSale('show', 'show a listing, with your own bid'),
    ({ api, args: [id] }) => api.get<Listing>(route`listings/${id}`),
    describe,
  );
  calls<Listing, Omit<BidRequest, 'fees'> & { fee?: BidRequest['fees'] }>(
    onSale('place', 'place or replace your sealed bid')
      .requiredOption('--seller-price <amount>', 'what the seller receives', amount)
      .requiredOption('--investor-price <amount>', 'what the investor pays in all', amount)
      .option('--fee <name=amount>', 'may be repeated', pairs),
    ({ api, args: [id], options: { fee: fees, ...prices } }) =>
      api.post(route`listings/${id}/bid`, { ...prices, fees }),
    ({ yourBid }) => bidsTable(yourBid ? [yourBid] : []),
  );
  calls(
    onSale('withdraw', 'withdraw your bid'),
    ({ api, args: [id] }) => api.post<Listing>(route`listings/${id}/withdrawal`, {}),
    describe,
  );
  calls(
    noun.command('pool').description('show the policies that you have bought'),
    ({ api }) => api.get<Fields>('pool'),
    describeResult,
  );
  calls(
    onSale('contact', "record that you are asking after the insured's health"),
    ({ api, args: [id] }) => api.post<HealthContact>(route`pool/${id}/contacts`, {}),
    ({ date, nextAllowedOn }) => `Recorded for ${date}. The next may be on ${nextAllowedOn}.`,
  );
}
