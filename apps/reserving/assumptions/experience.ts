import { Injectable } from '@nestjs/common';
import type { ExperienceQuery, ObservedExperience, ValuationAnalysis } from '#contracts';
import { InputError } from '#errors';
import { Database } from '#platform';
import { findItem } from '#replicas';
import { assumptionsFrom } from '#rules';
import type { Tx } from '../infrastructure/tx.ts';
import { HAS_RESULTS, type Run, basisOfRun, standingRun, totalsOf } from '../runs/run-record.ts';

@Injectable()
export class Experience {
  constructor(private readonly database: Database<Tx>) {}

  /** Each month counts once, by the run that stands for it. */
  async observed(query: ExperienceQuery): Promise<ObservedExperience> {
    const runs = await this.standingRuns(query);
    const rows = runs.flatMap(({ analysis }) => (analysis as ValuationAnalysis | null)?.experience ?? []);
    const latest = runs.at(-1);
    if (!latest || rows.length === 0)
      throw new InputError({ code: 'no-experience', from: query.from, to: query.to });
    const { id, version, content } = await basisOfRun(this.database.client, latest);
    const medical: string[] = [];
    for (const product of new Set(rows.map((row) => row.product))) {
      const terms = (await findItem(this.database.client, 'product', product))?.content;
      if (terms && 'claimCosts' in terms) medical.push(product);
    }
    return {
      basis: { id, version },
      months: runs.map(({ month }) => month),
      currencies: [...new Set(runs.flatMap(totalsOf).map(({ currency }) => currency))],
      ...assumptionsFrom(rows, content.rules as Parameters<typeof assumptionsFrom>[1], medical),
    };
  }

  private async standingRuns({ from, to, basis }: ExperienceQuery): Promise<Run[]> {
    const { client } = this.database;
    const valued = await client.valuation.groupBy({
      by: ['month', 'basisId'],
      where: { month: { gte: from, lte: to }, basisId: basis, base: null, status: { in: HAS_RESULTS } },
      orderBy: { month: 'asc' },
    });
    const bases = [...new Set(valued.map(({ basisId }) => String(basisId)))];
    if (bases.length > 1) throw new InputError({ code: 'experience-on-several-bases', bases }, 'basis');
    const runs: Run[] = [];
    for (const { month, basisId } of valued) {
      const run = await standingRun(client, month, String(basisId));
      if (run) runs.push(run);
    }
    return runs;
  }
}
