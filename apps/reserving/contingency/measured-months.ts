import type { CalendarMonth, Currency } from '#actuarial';
import { type MeasuredMonth, type ProductTally, type RiskTally, totalRisks } from '#rules';
import type { Tx } from '../infrastructure/tx.ts';
import { type Run, standingRun, valuationOf } from '../runs/run-record.ts';

/** A shard that an earlier release stored has no `risks`. */
type StoredTally = Record<string, Pick<ProductTally, 'currency'> & { risks?: RiskTally }>;

async function risksOfRun(tx: Tx, serial: number): Promise<MeasuredMonth['risks']> {
  const shards = await tx.valuationShard.findMany({ where: { valuation: serial }, select: { tally: true } });
  const sums: Partial<Record<Currency, RiskTally>> = {};
  for (const { tally } of shards) {
    if (tally === null) return undefined;
    for (const { currency, risks } of Object.values(tally as StoredTally)) {
      if (!risks) return undefined;
      sums[currency] = totalRisks([sums[currency] ?? [], risks].flat());
    }
  }
  return sums;
}

/** An approved run is never replaced, so a later one of the same close and basis version lends it the measures. */
async function measuresOfRerun(tx: Tx, run: Run): Promise<Omit<MeasuredMonth, 'run'>> {
  const { serial, month, restatement, basisId, basisVersion } = run;
  const rerun = await tx.valuation.findFirst({
    where: {
      month,
      restatement,
      basisId,
      basisVersion,
      base: null,
      status: 'completed',
      exceptions: 0,
      serial: { gt: serial },
    },
    orderBy: { serial: 'desc' },
  });
  return rerun ? { risks: await risksOfRun(tx, rerun.serial), measuredBy: rerun.id } : { risks: undefined };
}

/** The months that have a run of their standing close with no policy left out. */
export async function measuredMonths(
  tx: Tx,
  basis: string,
  months: CalendarMonth[],
): Promise<Map<CalendarMonth, MeasuredMonth>> {
  const measured = new Map<CalendarMonth, MeasuredMonth>();
  for (const month of months) {
    const run = await standingRun(tx, month, basis, { exceptions: 0 });
    if (!run) continue;
    const risks = await risksOfRun(tx, run.serial);
    measured.set(month, {
      run: { ...valuationOf(run, 'en'), basis: { id: basis, version: Number(run.basisVersion) } },
      ...(risks ? { risks } : await measuresOfRerun(tx, run)),
    });
  }
  return measured;
}
