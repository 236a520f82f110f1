import { Injectable } from '@nestjs/common';
import type { Language } from '#errors';
import { Database } from '#platform';
import { fetchTablesOf, requireItem } from '#replicas';
import { CalculationThread } from './calculation-thread.ts';

/** Runs a calculator with the product and tables that its input names in the service's catalogue. */
@Injectable()
export class Calculators {
  constructor(
    private readonly database: Database,
    private readonly thread: CalculationThread,
  ) {}

  async run(name: string, request: object, language: Language): Promise<object> {
    const { client } = this.database;
    const input =
      'product' in request && typeof request.product === 'string'
        ? { ...request, product: (await requireItem(client, 'product', request.product)).content }
        : request;
    return this.thread.run({
      name,
      input,
      language,
      tables: await fetchTablesOf(client, input),
    });
  }
}
