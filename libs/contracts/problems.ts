import { z } from 'zod';
import { InputError, Refusal } from '#errors';

const fieldFault = z.object({ field: z.string(), value: z.unknown().optional(), message: z.string() });
export type FieldFault = z.infer<typeof fieldFault>;

/** RFC 9457 problem details. */
export const problemDetails = z
  .object({
    type: z.string().describe('`urn:hoken:problem:` and a code that programs can rely on.'),
    title: z.string(),
    status: z.int(),
    detail: z.string(),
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
    super(faults.map(describeFieldFault).join('\n'));
  }
}

function describeFieldFault({ field, value, message }: FieldFault): string {
  const place = [field, value === undefined ? '' : `is ${JSON.stringify(value)}`].filter(Boolean).join(' ');
  return place ? `${place}: ${message}` : message;
}

function shown(value: unknown): unknown {
  if (typeof value === 'string') return value.length > 80 ? `${value.slice(0, 80)}…` : value;
  return typeof value === 'object' && value !== null ? undefined : value;
}

const wording: z.core.$ZodErrorMap = (issue) => {
  if (issue.code === 'unrecognized_keys' && issue.inst instanceof z.ZodObject) {
    return `There is no such field. The fields here are ${Object.keys(issue.inst.shape).join(', ')}.`;
  }
  return issue.input === undefined ? 'This is required.' : undefined;
};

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
  // Zod's own message for a union says nothing, so the faults of the nearest form are given.
  const [nearest] =
    issue.code === 'invalid_union' && message === 'Invalid input'
      ? issue.errors.toSorted((a, b) => distance(a) - distance(b))
      : [];
  if (nearest) return nearest.flatMap((inner) => faultsOf({ ...inner, path: [...path, ...inner.path] }));
  if (issue.code === 'unrecognized_keys')
    return issue.keys.map((key) => ({ field: [...path, key].join('.'), message }));
  return [{ field: path.join('.'), value: shown(input), message }];
}

/** Parses, or throws an error that names each field, its value and what would be accepted. */
export function validate<Output>(schema: z.ZodType<Output>, input: unknown, field?: string): Output {
  const quick = schema.safeParse(input);
  const result = quick.success ? quick : schema.safeParse(input, { reportInput: true, error: wording });
  if (result.success) return result.data;
  const issues = result.error.issues.slice(0, MOST_FAULTS);
  const placed =
    field === undefined ? issues : issues.map((issue) => ({ ...issue, path: [field, ...issue.path] }));
  throw new ValidationError(placed.flatMap(faultsOf).slice(0, MOST_FAULTS));
}
