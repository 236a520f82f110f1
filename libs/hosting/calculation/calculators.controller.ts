import { Body, Controller, type Type } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { CALCULATORS, type Calculator } from '#calculators';
import type { ServiceName } from '#contracts';
import type { Language } from '#errors';
import { AcceptLanguage, Route, STAFF } from '#platform';
import { Calculators } from './calculators.ts';

function calculatorController({ name, summary, service, input, output }: Calculator): Type {
  @ApiTags(service)
  @Controller(`v1/${service}/calculators`)
  class CalculatorController {
    constructor(private readonly calculators: Calculators) {}

    @Route('POST', name, { summary, access: STAFF, returns: output, operationId: `calculate-${name}` })
    calculate(
      @Body({ schema: input }) request: object,
      @AcceptLanguage() language: Language,
    ): Promise<object> {
      return this.calculators.run(name, request, language);
    }
  }
  return CalculatorController;
}

export function calculatorControllers(service: ServiceName): Type[] {
  return CALCULATORS.filter((calculator) => calculator.service === service).map(calculatorController);
}
