import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { type ValuationBasis, type WhatIf, mortalitySources } from '#contracts';
import type { Sql } from '#platform';
import { loadTables, yieldSeries } from '#replicas';
import { BasisRule, Valuer } from '#rules';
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
    const yields = terms.valuationRate
      ? await yieldSeries(sql, terms.valuationRate.series, lastPosition)
      : [];
    rules.push(new BasisRule(rules.length + 1, terms, tables, yields, whatIf));
  }
  return new Valuer(basis, rules);
}

/** Each run's valuer, made once in a process. */
@Injectable()
export class Valuers {
  private readonly made = new LRUCache<number, Valuer>({ max: 4 });

  async of(tx: Tx, run: Run): Promise<Valuer> {
    let valuer = this.made.get(run.serial);
    if (!valuer) {
      const { content } = await basisOfRun(tx, run);
      valuer = await loadValuer(
        tx,
        content,
        (run.whatIf as WhatIf | null) ?? {},
        Number(run.cataloguePosition),
      );
      this.made.set(run.serial, valuer);
    }
    return valuer;
  }
}
