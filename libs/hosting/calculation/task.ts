import { type LoadedTables, lookUpIn } from '#actuarial';
import { CALCULATORS } from '#calculators';
import { type FieldFault, ValidationError } from '#contracts';
import { InputError, InvariantError, type Language, type Message, messageOf } from '#errors';

// What a calculator's worker thread does.

export interface Calculation {
  name: string;
  input: object;
  tables: LoadedTables;
  language: Language;
}

/** An error loses its class on the way between threads, so a fault in the input comes back as data. */
export type Calculated = { result: object } | { faults: FieldFault[] } | { refusal: Message; field?: string };

export function calculate({ name, input, tables, language }: Calculation): Calculated {
  const calculator = CALCULATORS.find((candidate) => candidate.name === name);
  if (!calculator) throw new InvariantError(`There is no calculator ${name}.`);
  try {
    return { result: calculator.calculate(input, lookUpIn(tables), language) };
  } catch (error) {
    if (error instanceof ValidationError) return { faults: error.faults };
    if (error instanceof InputError) return { refusal: messageOf(error), field: error.field };
    throw error;
  }
}
