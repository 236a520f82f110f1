import { Body, Controller, type Type } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { CALCULATORS, type Calculator } from '#calculators';
import { type ServiceName, mortalitySources } from '#contracts';
import { Database, Route, STAFF } from '#platform';
import { fetchTables, requireItem } from '#replicas';
import { Calculations } from '../calculation/calculations.ts';

function calculatorController({ name, summary, service, input, output }: Calculator): Type {
  @ApiTags(service)
  @Controller(`v1/${service}/calculators`)
  class CalculatorController {
    constructor(
      private readonly database: Database,
      private readonly calculations: Calculations,
    ) {}

    @Route('POST', name, { summary, access: STAFF, returns: output, operationId: `calculate-${name}` })
    async calculate(@Body({ schema: input }) request: object): Promise<object> {
      const { client } = this.database;
      const named =
        'product' in request && typeof request.product === 'string'
          ? (await requireItem(client, 'product', request.product)).content
          : undefined;
      const whole = named ? { ...request, product: named } : request;
      return this.calculations.run({
        name,
        input: whole,
        tables: await fetchTables(client, mortalitySources(whole)),
      });
    }
  }
  return CalculatorController;
}

export function calculatorControllers(service: ServiceName): Type[] {
  return CALCULATORS.filter((calculator) => calculator.service === service).map(calculatorController);
}
