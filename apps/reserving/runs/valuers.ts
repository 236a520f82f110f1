import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { DatedCurve } from '#actuarial';
import { type PublishedBasis, type ValuationBasis, type WhatIf, mortalitySources } from '#contracts';
import type { Logger, Sql } from '#platform';
import { loadTables, yieldCurves, yieldSeries } from '#replicas';
import { BasisRule, type MonthContext, Valuer } from '#rules';
import type { Tx } from '../infrastructure/tx.ts';
import { type Run, basisOfRun } from './run-record.ts';

async function loadValuer(
  sql: Sql,
  basis: ValuationBasis,
  whatIf: WhatIf,
  lastPosition: number,
): Promise<Valuer> {
  const rules: BasisRule[] = [];
  for (const terms of basis.rules) {
    const tables = await loadTables(sql, mortalitySources(terms));
    const series = (terms.valuationRate ?? terms.lifeRate)?.series;
    const yields = series === undefined ? [] : await yieldSeries(sql, series, lastPosition);
    rules.push(new BasisRule(rules.length + 1, terms, tables, yields, whatIf));
  }
  const curves = new Map<string, DatedCurve[]>();
  for (const { series } of Object.values(basis.standardRates ?? {}))
    if (series !== undefined && !curves.has(series))
      curves.set(series, await yieldCurves(sql, series, lastPosition));
  return new Valuer(basis, rules, curves);
}

/** A defect is no fault of the policy's, but it must neither drop the policy nor stop the others. */
export function loggingDefects(log: Logger): MonthContext['onDefect'] {
  return (error, policyNumber) => {
    log.error({ err: error, policyNumber }, 'valuing a policy failed');
    return { code: 'valuation-defect' };
  };
}

/** Valuers, with the curves that they have worked out, each made once in a process. */
@Injectable()
export class Valuers {
  private readonly made = new LRUCache<string, Valuer>({ max: 4 });

  /** The valuer of a run that started at this position of the catalogue. */
  async ofBasis(
    tx: Tx,
    { id, version, content }: PublishedBasis,
    position: number,
    whatIf: WhatIf = {},
  ): Promise<Valuer> {
    const key = JSON.stringify([id, version, position, whatIf]);
    const valuer = this.made.get(key) ?? (await loadValuer(tx, content, whatIf, position));
    this.made.set(key, valuer);
    return valuer;
  }

  async of(tx: Tx, run: Run): Promise<Valuer> {
    const whatIf = (run.whatIf as WhatIf | null) ?? {};
    return this.ofBasis(tx, await basisOfRun(tx, run), Number(run.cataloguePosition), whatIf);
  }
}
