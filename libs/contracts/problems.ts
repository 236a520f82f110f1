import { z } from 'zod';
import { InputError, type Message, Refusal } from '#errors';
import { defaultMessages, messageOfIssue } from './issue-messages.ts';

const fieldFault = z.object({ field: z.string(), value: z.unknown().optional(), message: z.string() });

/** `message` is in English. `coded` is the same as a code and variables, and `validate` always gives it. */
export type FieldFault = z.infer<typeof fieldFault> & { coded?: Message };

/** RFC 9457 problem details. */
export const problemDetails = z
  .object({
    type: z.string().describe('`urn:hoken:problem:` and a code that programs can rely on.'),
    title: z.string(),
    status: z.int(),
    detail: z.string().describe('In the language that `Accept-Language` asks for.'),
    code: z
      .string()
      .optional()
      .describe('What is wrong, as a code that programs can rely on. Release 0.1.0 gave none.'),
    variables: z
      .record(z.string(), z.unknown())
      .optional()
      .describe(
        'What `detail` shows: text, numbers, lists, and objects with a `code` and variables of their own.',
      ),
    rule: z.string().optional().describe('The rule that refused a transaction or a quote.'),
    errors: z.array(fieldFault).optional(),
  })
  .meta({ id: 'Problem' });
export type ProblemDetails = z.infer<typeof problemDetails>;

export function refusalOf(error: Error): { rule: string; reason: string } {
  return error instanceof Refusal
    ? { rule: error.rule, reason: error.reason }
    : { rule: 'valid-input', reason: error.message };
}

const MOST_FAULTS = 20;

/** A document that does not fit its schema. */
export class ValidationError extends InputError {
  constructor(readonly faults: FieldFault[]) {
    super({ code: 'invalid-fields', faults: faults.map(describeFieldFault) });
  }
}

function describeFieldFault({ field, value: given, message, coded }: FieldFault): Message {
  const reason = coded ?? { code: 'text', text: message };
  if (given === undefined) return field ? { code: 'field-fault', field, reason } : reason;
  const value = JSON.stringify(given);
  return field
    ? { code: 'field-fault.with-value', field, value, reason }
    : { code: 'field-fault.value-only', value, reason };
}

function shown(value: unknown): unknown {
  if (typeof value === 'string') return value.length > 80 ? `${value.slice(0, 80)}…` : value;
  return typeof value === 'object' && value !== null ? undefined : value;
}

/** How far a value is from one form of a union: of another type, then with foreign fields, then with other faults. */
function distance(issues: z.core.$ZodIssue[]): number {
  return issues.reduce((sum, issue) => {
    if (issue.path.length > 0) return sum + 1;
    if (issue.code === 'unrecognized_keys') return sum + 100 * issue.keys.length;
    return sum + (issue.code === 'invalid_type' || issue.code === 'invalid_value' ? 1e9 : 1);
  }, 0);
}

function faultsOf(issue: z.core.$ZodIssue): FieldFault[] {
  const { path, message, input } = issue;
  const coded = messageOfIssue(issue);
  // The default message for a union says nothing, so the faults of the nearest form are given.
  const [nearest] =
    issue.code === 'invalid_union' && coded.code === 'value-invalid'
      ? issue.errors.toSorted((a, b) => distance(a) - distance(b))
      : [];
  if (nearest) return nearest.flatMap((inner) => faultsOf({ ...inner, path: [...path, ...inner.path] }));
  if (issue.code === 'unrecognized_keys')
    return issue.keys.map((key) => ({ field: [...path, key].join('.'), message, coded }));
  return [{ field: path.join('.'), value: shown(input), message, coded }];
}

/** Parses, or throws an error that names each field, its value and what would be accepted. */
export function validate<Output>(schema: z.ZodType<Output>, input: unknown, field?: string): Output {
  const quick = schema.safeParse(input);
  const result = quick.success
    ? quick
    : schema.safeParse(input, { reportInput: true, error: defaultMessages });
  if (result.success) return result.data;
  const issues = result.error.issues.slice(0, MOST_FAULTS);
  const placed =
    field === undefined ? issues : issues.map((issue) => ({ ...issue, path: [field, ...issue.path] }));
  throw new ValidationError(placed.flatMap(faultsOf).slice(0, MOST_FAULTS));
}

/** `validate` for a schema that checks every row of a file. It is compiled once, and is then several times as quick. */
export function validatorOf<Output>(schema: z.ZodType<Output>): (input: unknown) => Output {
  const compiled = z.compile(schema);
  return (input) => validate(compiled, input);
}
