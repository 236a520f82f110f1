import { Body, Controller, type Type } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { MortalitySource } from '#actuarial';
import { loadTables } from '#book';
import { CALCULATORS, type Calculator } from '#calculators';
import type { ServiceName } from '#contracts';
import { Database, Route, STAFF } from '#platform';

/** Every `mortality` in a calculator's input. */
function mortalitySources(input: unknown): MortalitySource[] {
  if (typeof input !== 'object' || input === null) return [];
  return Object.entries(input).flatMap(([key, value]) =>
    key === 'mortality' ? [value as MortalitySource] : mortalitySources(value),
  );
}

function calculatorController({ name, summary, service, input, output, calculate }: Calculator): Type {
  @ApiTags(service)
  @Controller(`v1/${service}/calculators`)
  class CalculatorController {
    constructor(private readonly database: Database) {}

    @Route('POST', name, { summary, access: STAFF, returns: output, operationId: `calculate-${name}` })
    async calculate(@Body({ schema: input }) request: unknown): Promise<object> {
      return calculate(request, await loadTables(this.database.client, mortalitySources(request)));
    }
  }
  return CalculatorController;
}

export function calculatorControllers(service: ServiceName): Type[] {
  return CALCULATORS.filter((calculator) => calculator.service === service).map(calculatorController);
}
