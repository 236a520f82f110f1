import { Amount, CURRENCIES, formatAmount, monthAfter } from '#actuarial';
import type { ControlTotals } from '#contracts';
import type { Message } from '#errors';
import { countDeadLetters } from '#messaging';
import { type BookTotals, catalogueReach, controlTotalsOf } from '#replicas';
import type { Restatement } from '../generated/client.ts';
import type { Tx } from '../infrastructure/tx.ts';
import { type Run, closeOf, standingRestatement } from './run-record.ts';

const plain = new Intl.NumberFormat('en-US');

type RiderTotals = NonNullable<ControlTotals['riders']>;

/** A feed need not count its riders. */
function riderGap(here: RiderTotals, closed: RiderTotals | undefined): Message | undefined {
  if (!closed) return undefined;
  for (const { product, currency } of [...closed, ...here]) {
    const [found = '', wanted = ''] = [here, closed].map((totals) => {
      const { inForce = 0, sumAssured = 0 } =
        totals.find((one) => one.product === product && one.currency === currency) ?? {};
      return `${inForce} / ${formatAmount(new Amount(sumAssured), currency)}`;
    });
    if (found !== wanted)
      return { code: 'book-differs.riders', product, currency, here: found, closed: wanted };
  }
  return undefined;
}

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
  if (here.checksum === closed.checksum) return riderGap(here.riders ?? [], closed.riders);
  return { code: 'book-differs.checksum', here: here.checksum, closed: closed.checksum };
}

async function restatementGap(tx: Tx, restated: Restatement | null): Promise<Message | undefined> {
  if (!restated) return undefined;
  const { month, number: restatement, replaced } = restated;
  const [{ here } = { here: 0 }] = await tx.$queryRaw<{ here: number }[]>`
    SELECT count(*)::int AS here FROM restated_versions WHERE month = ${month} AND restatement = ${restatement}`;
  if (here === replaced) return undefined;
  return {
    code: 'restatement-arriving',
    month,
    restatement,
    here: plain.format(here),
    replaced: plain.format(replaced),
  };
}

/** Months travel on different partitions, so a close may overtake the restatement that it opens from. */
async function openingGap(tx: Tx, { period }: Run): Promise<Message | undefined> {
  const month = monthAfter(period.month, -1);
  const restated = (number: number): Promise<Restatement | null> =>
    tx.restatement.findUnique({ where: { month_number: { month, number } } });
  const { openingRestatement: restatement } = period;
  if (
    restatement > 0 &&
    !((await restated(restatement)) && (await tx.closedPeriod.count({ where: { month } })))
  )
    return { code: 'restatement-not-arrived', month, restatement };
  return restatementGap(tx, await restated(await standingRestatement(tx, month)));
}

/** What keeps the replicas from being exactly the book that was closed, if anything does. */
export async function whatIsMissing(tx: Tx, run: Run): Promise<Message | undefined> {
  const { controlTotals, cataloguePosition } = closeOf(run);
  const { complete } = await catalogueReach(tx);
  const gap: Message | undefined =
    complete < cataloguePosition
      ? { code: 'catalogue-behind-close', arrived: complete, needed: cataloguePosition }
      : ((await openingGap(tx, run)) ??
        (await restatementGap(tx, run.restated)) ??
        bookGap(await controlTotalsOf(tx, run.month, run.restatement ?? 0), controlTotals));
  if (gap === undefined) return undefined;
  const letters = await countDeadLetters(tx);
  return letters === 0 ? gap : { code: 'gap-with-dead-letters', gap, count: plain.format(letters) };
}
