import { Injectable, type StreamableFile } from '@nestjs/common';
import {
  PROJECTION_TABLES,
  type ProjectedGroups,
  type ProjectedPolicy,
  type ProjectionExportQuery,
} from '#contracts';
import { InputError } from '#errors';
import { Database, Problem, download, found } from '#platform';
import { grossPremiumValuation, groupNamed } from '#rules';
import type { Tx } from '../infrastructure/tx.ts';
import { type CoverSpan, policiesIn, valuationsOf, valuesIn } from './figures.ts';
import { type ProjectionRow, readProjection, termsOfRun } from './projection-record.ts';
import { ProjectionSheets } from './sheets.ts';
import { readGroups, readShard } from './stored-flows.ts';

@Injectable()
export class ProjectionResults {
  constructor(private readonly database: Database<Tx>) {}

  async groups(id: string): Promise<ProjectedGroups> {
    const run = await this.completed(id);
    const terms = termsOfRun(run);
    const items: ProjectedGroups['items'] = [];
    for await (const stored of readGroups(this.database.client, run.serial)) {
      const { values } = groupNamed(stored.name);
      const group = Object.fromEntries(terms.groupBy.map((key, index) => [key, values[index]]));
      items.push(...valuationsOf(stored, terms).map((total) => ({ group, ...total })));
    }
    return { items };
  }

  async policy(id: string, policyNumber: string): Promise<ProjectedPolicy> {
    const { client } = this.database;
    const run = await this.completed(id);
    const missing = { code: 'policy-not-in-projection', policyNumber, month: run.valued.month } as const;
    const where = {
      valuation: run.valuation,
      firstPolicy: { lte: policyNumber },
      lastPolicy: { gte: policyNumber },
    };
    const { shard } = found(
      await client.valuationShard.findFirst({ where, select: { shard: true } }),
      missing,
    );
    const stored = await readShard(client, run.serial, shard);
    const whole = found(
      policiesIn(stored).find(({ first }) => stored.covers[first]?.policyNumber === policyNumber),
      missing,
    );

    const { stressNames } = termsOfRun(run);
    const { currency } = groupNamed(stored.covers[whole.first]?.group ?? '');
    const resultsOf = (span: CoverSpan): ProjectedPolicy['results'] =>
      stressNames.map((stress, index) => {
        const { values, held } = valuesIn(stored, span, index);
        return { stress, ...grossPremiumValuation(values, held, currency) };
      });
    const covers = stored.covers.slice(whole.first, whole.end).map(({ id: cover, product }, index) => ({
      id: cover,
      product,
      results: resultsOf({ first: whole.first + index, end: whole.first + index + 1 }),
    }));
    return { policyNumber, currency, results: resultsOf(whole), covers };
  }

  async download(id: string, query: ProjectionExportQuery): Promise<StreamableFile> {
    const run = await this.completed(id);
    const terms = termsOfRun(run);
    const { stressNames: names } = terms;
    const { format, table, stress } = query;
    if (stress !== undefined && !names.includes(stress))
      throw new InputError({ code: 'unknown-stress', name: stress, names }, 'stress');
    const chosen = stress === undefined ? [...names.keys()] : [names.indexOf(stress)];
    const sheets = new ProjectionSheets(this.database.client, run, terms, chosen);
    const content =
      table === undefined && format === 'xlsx'
        ? PROJECTION_TABLES.filter((name) => name !== 'covers').map((name) => sheets.sheet(name))
        : sheets.sheet(table ?? 'policies');
    return download(`projection-${run.valued.month}`, query, content);
  }

  private async completed(id: string): Promise<ProjectionRow> {
    const run = await readProjection(this.database.client, id);
    if (run.status === 'completed') return run;
    throw new Problem('conflict', { code: 'capital-run-without-results', status: run.status });
  }
}
