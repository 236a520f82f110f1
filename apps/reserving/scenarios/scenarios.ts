import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { fitRegimes, logReturns, monthAfter } from '#actuarial';
import { type EquityFit, INTEREST_CLASS, type ScenarioSet, type scenarioImport } from '#contracts';
import { InputError } from '#errors';
import { readScenarioPaths } from '#intake';
import { Database, type Upload, type WriteRequest, found, once } from '#platform';
import { monthEndPrices } from '#replicas';
import type { Tx } from '../infrastructure/tx.ts';
import { readSet, storeClass } from './scenario-sets.ts';

/** Imported scenario sets, and the fit of a model to a price series. */
@Injectable()
export class Scenarios {
  constructor(private readonly database: Database<Tx>) {}

  import(
    { file, sha256, options }: Upload<z.output<typeof scenarioImport>>,
    write: WriteRequest,
  ): Promise<ScenarioSet> {
    return once(this.database, write, async (tx) => {
      const paths = readScenarioPaths(file, {
        ...options,
        unit: options.class === INTEREST_CLASS ? 'rate' : options.unit,
      });
      await storeClass(tx, { setId: options.id, name: options.class, file: file.name, sha256 }, paths);
      return readSet(tx, options.id);
    });
  }

  read(id: string): Promise<ScenarioSet> {
    return readSet(this.database.client, id);
  }

  async fit(series: string): Promise<EquityFit> {
    const prices = await monthEndPrices(this.database.client, series);
    const first = found(prices.at(0), { code: 'series-not-found', series });
    const gap = prices.find(({ month }, index) => month !== monthAfter(first.month, index));
    if (gap) throw new InputError({ code: 'series-missing-month', series, month: monthAfter(gap.month, -1) });
    const returns = logReturns(Float64Array.from(prices, ({ price }) => price));
    return { months: returns.length, ...fitRegimes(returns) };
  }
}
