import type { z } from 'zod';
import type { TableLookup } from '#actuarial';
import { type ServiceName, validate } from '#contracts';

interface Definition<Input, Output> {
  name: string;
  summary: string;
  /** The service that owns the topic, and so serves the route. */
  service: ServiceName;
  input: z.ZodType<Input>;
  output: z.ZodType<Output>;
  calculate: (input: Input, tables: TableLookup) => Output;
}

/** A stateless schema and function. Its `calculate` validates the input itself. */
export type Calculator = Definition<unknown, object>;

export function calculator<Input, Output extends object>(definition: Definition<Input, Output>): Calculator {
  return {
    ...definition,
    calculate: (input, tables) => definition.calculate(validate(definition.input, input), tables),
  };
}
