import { Amount, CURRENCIES } from '#actuarial';
import type { ControlTotals } from '#contracts';
import type { Message } from '#errors';
import { countDeadLetters } from '#messaging';
import type { Sql } from '#platform';
import { type BookTotals, catalogueReach, controlTotalsOf } from '#replicas';
import type { ClosedPeriod } from '../generated/client.ts';

const plain = new Intl.NumberFormat('en-US');

function bookGap({ totals: here, missingVersions }: BookTotals, closed: ControlTotals): Message | undefined {
  if (here.policies !== closed.policies)
    return {
      code: 'book-differs.policies',
      here: plain.format(here.policies),
      closed: plain.format(closed.policies),
    };
  if (missingVersions > 0) return { code: 'versions-missing', count: plain.format(missingVersions) };
  if (here.inForce !== closed.inForce)
    return {
      code: 'book-differs.in-force',
      here: plain.format(here.inForce),
      closed: plain.format(closed.inForce),
    };
  for (const currency of CURRENCIES) {
    const [found = '0', wanted = '0'] = [here.sumsAssured[currency], closed.sumsAssured[currency]];
    if (!new Amount(found).equals(wanted))
      return { code: 'book-differs.sums-assured', currency, here: found, closed: wanted };
  }
  if (here.checksum === closed.checksum) return undefined;
  return { code: 'book-differs.checksum', here: here.checksum, closed: closed.checksum };
}

/** What keeps the replicas from being exactly the book that was closed, if anything does. */
export async function whatIsMissing(sql: Sql, period: ClosedPeriod): Promise<Message | undefined> {
  const { complete } = await catalogueReach(sql);
  const gap: Message | undefined =
    complete < period.cataloguePosition
      ? { code: 'catalogue-behind-close', arrived: complete, needed: period.cataloguePosition }
      : bookGap(await controlTotalsOf(sql, period.month), period.controlTotals as ControlTotals);
  if (gap === undefined) return undefined;
  const letters = await countDeadLetters(sql);
  return letters === 0 ? gap : { code: 'gap-with-dead-letters', gap, count: plain.format(letters) };
}
