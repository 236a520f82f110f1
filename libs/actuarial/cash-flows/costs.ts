import type { Curve } from '../curve.ts';
import { type Stream, stream } from './model.ts';

/** What it costs the insurer to keep a cover. */
export interface Costs {
  /** A year, at today's prices. */
  perCover: number;
  ofPremium: number;
  /** A year. */
  ofFund: number;
  /** Shares of the premium, by policy year. The last goes on. */
  commissionRates: number[];
}

function addCommission(streams: Stream[], premiums: Stream, rates: number[], elapsedMonths: number): void {
  const { amount, until, shape, offset } = premiums;
  for (let from = premiums.from; from < until;) {
    let year = Math.min(Math.floor((elapsedMonths + from) / 12), rates.length - 1);
    const rate = rates[year] ?? 0;
    while (year < rates.length && rates[year] === rate) year++;
    const end = year < rates.length ? Math.min(until, 12 * year - elapsedMonths) : until;
    if (rate > 0) streams.push(stream('commissions', 'inForce', amount * rate, from, end, shape, offset));
    from = end;
  }
}

/** Adds expenses and commission to a cover's streams. Each is taken on those in force at a month's start. */
export function addCosts(
  streams: Stream[],
  costs: Costs,
  elapsedMonths: number,
  fund: Curve | undefined,
): void {
  const { perCover, ofPremium, ofFund, commissionRates } = costs;
  for (let index = 0, count = streams.length; index < count; index++) {
    const one = streams[index];
    if (one?.item === 'inForce')
      streams.push(
        stream('expenses', 'inForce', (one.amount * perCover) / 12, one.from, one.until, 'inflation'),
      );
    if (one?.item !== 'premiums') continue;
    if (ofPremium > 0)
      streams.push(
        stream('expenses', 'inForce', one.amount * ofPremium, one.from, one.until, one.shape, one.offset),
      );
    addCommission(streams, one, commissionRates, elapsedMonths);
  }
  if (fund) streams.push(stream('expenses', 'inForce', ofFund / 12, 0, fund.length, fund));
}
