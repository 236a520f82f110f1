import { Amount, CURRENCIES } from '#actuarial';
import type { ControlTotals } from '#contracts';
import { countLetters } from '#messaging';
import type { Sql } from '#platform';
import { type BookTotals, catalogueReach, controlTotalsOf } from '#replicas';
import type { ClosedPeriod } from '../generated/client.ts';

const plain = new Intl.NumberFormat('en-US');

function bookGap({ totals: here, missingVersions }: BookTotals, closed: ControlTotals): string | undefined {
  const against = (what: string, found: string, wanted: string): string =>
    `${what}: ${found} here, against ${wanted} in the control totals.`;
  if (here.policies !== closed.policies)
    return against('Policies', plain.format(here.policies), plain.format(closed.policies));
  if (missingVersions > 0)
    return `Policy versions missing from their histories: ${plain.format(missingVersions)}.`;
  if (here.inForce !== closed.inForce)
    return against('Policies in force', plain.format(here.inForce), plain.format(closed.inForce));
  for (const currency of CURRENCIES) {
    const [found = '0', wanted = '0'] = [here.sumsAssured[currency], closed.sumsAssured[currency]];
    if (!new Amount(found).equals(wanted)) return against(`Sums assured in ${currency}`, found, wanted);
  }
  if (here.checksum === closed.checksum) return undefined;
  return `${against('Checksum', here.checksum, closed.checksum)} Some policy is not at the version that was closed.`;
}

/** What keeps the replicas from being exactly the book that was closed, if anything does. */
export async function whatIsMissing(sql: Sql, period: ClosedPeriod): Promise<string | undefined> {
  const { complete } = await catalogueReach(sql);
  const gap =
    complete < period.cataloguePosition
      ? `The catalogue has arrived up to position ${complete}, and the close had seen ${period.cataloguePosition}.`
      : bookGap(await controlTotalsOf(sql, period.month), period.controlTotals as ControlTotals);
  if (gap === undefined) return undefined;
  const letters = await countLetters(sql);
  return letters === 0 ? gap : `${gap} Dead letters that may explain it: ${plain.format(letters)}.`;
}
