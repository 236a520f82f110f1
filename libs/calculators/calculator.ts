import type { z } from 'zod';
import type { TableLookup } from '#actuarial';
import { type ServiceName, validate } from '#contracts';
import { type Language, type Message, sentence } from '#errors';

interface Description<Input, Output> {
  name: string;
  summary: string;
  /** The service that owns the topic, and so serves the route. */
  service: ServiceName;
  input: z.ZodType<Input>;
  output: z.ZodType<Output>;
}

/** An output whose warnings, if it has any, are not yet in words. */
type Unworded<Output> = { [Field in keyof Output]: Field extends 'warnings' ? Message[] : Output[Field] };

interface Definition<Input, Output> extends Description<Input, Output> {
  calculate: (input: Input, tables: TableLookup) => NoInfer<Unworded<Output>> & { warnings?: Message[] };
}

/** A stateless schema and function. */
export interface Calculator extends Description<unknown, object> {
  /** Validates the input, and words the result's warnings in `language`, which is English by default. */
  calculate: (input: unknown, tables: TableLookup, language?: Language) => object;
}

export function calculator<Input, Output extends object>(definition: Definition<Input, Output>): Calculator {
  return {
    ...definition,
    calculate(input, tables, language = 'en') {
      const result = definition.calculate(validate(definition.input, input), tables);
      const warnings = result.warnings?.map((warning) => sentence(warning, language));
      return warnings ? { ...result, warnings } : result;
    },
  };
}
