import { z } from 'zod';
import { type Message, isMessage, sentence } from '#errors';

// A zod issue has English in `message`, for a program that parses with a schema itself, and carries its code in `coded`.

type RawIssue = z.core.$ZodRawIssue;

/** Zod copies an issue's own fields after it has asked for the words, so `coded` reaches the parse error. */
function attach(issue: RawIssue, coded: Message): string {
  Object.assign(issue, { coded });
  return sentence(coded, 'en');
}

/** The parameters that give a schema or a check its message: `.refine(isDate, faultMessage({ code }))`. */
export function faultMessage(coded: Message): { error: (issue: RawIssue) => string } {
  return { error: (issue) => attach(issue, coded) };
}

/** The same for `addIssue`. */
export function customIssue(coded: Message): { code: 'custom'; message: string; coded: Message } {
  return { code: 'custom', message: sentence(coded, 'en'), coded };
}

/** A schema of another program's may have words and no code. */
export function messageOfIssue(issue: z.core.$ZodIssue): Message {
  return 'coded' in issue && isMessage(issue.coded) ? issue.coded : { code: 'text', text: issue.message };
}

/** The error map for issues whose schema gives no message. */
export function defaultMessages(issue: RawIssue): string | undefined {
  const coded = defaultMessage(issue);
  return coded && attach(issue, coded);
}

/** It covers the kinds of schema that Hoken uses. Any other keeps zod's words. */
function defaultMessage(issue: RawIssue): Message | undefined {
  if (issue.code === 'unrecognized_keys') return unknownKeys(issue);
  if (issue.input === undefined) return { code: 'field-required' };
  switch (issue.code) {
    case 'invalid_type':
      return { code: 'value-wrong-type', expected: issue.expected, received: typeOf(issue.input) };
    case 'invalid_value': {
      const values = z.core.util.joinValues(issue.values, '|');
      return issue.values.length === 1
        ? { code: 'value-not-allowed', value: values }
        : { code: 'value-not-an-option', values };
    }
    case 'too_big':
      return tooBig(issue);
    case 'too_small':
      return tooSmall(issue);
    case 'invalid_format':
      return wrongFormat(issue);
    case 'invalid_key':
      return { code: 'key-invalid' };
    case 'invalid_union':
      return Array.isArray(issue.options) && issue.options.length > 0
        ? {
            code: 'value-unknown-kind',
            values: issue.options.map((option) => `'${String(option)}'`).join(' | '),
          }
        : { code: 'value-invalid' };
    case 'custom':
      return { code: 'value-invalid' };
    default:
      return undefined;
  }
}

function unknownKeys({ inst, keys }: z.core.$ZodRawIssue<z.core.$ZodIssueUnrecognizedKeys>): Message {
  if (inst instanceof z.ZodObject) return { code: 'field-unknown', fields: Object.keys(inst.shape) };
  return {
    code: keys.length > 1 ? 'key-unknown.several' : 'key-unknown',
    keys: keys.map((text): Message => ({ code: 'quoted', text })),
  };
}

function typeOf(input: unknown): string {
  return typeof input === 'number' && !Number.isFinite(input) ? String(input) : z.core.util.parsedType(input);
}

function tooBig({
  origin,
  inclusive,
  exact,
  maximum: bound,
}: z.core.$ZodRawIssue<z.core.$ZodIssueTooBig>): Message {
  const maximum = Number(bound);
  if (origin === 'string') return { code: 'text-too-long', maximum };
  if (origin === 'array') return { code: exact ? 'list-too-long.exact' : 'list-too-long', maximum };
  return { code: inclusive ? 'value-too-big' : 'value-too-big.exclusive', type: origin, maximum };
}

function tooSmall({
  origin,
  inclusive,
  exact,
  minimum: bound,
}: z.core.$ZodRawIssue<z.core.$ZodIssueTooSmall>): Message {
  const minimum = Number(bound);
  if (origin === 'string') return { code: 'text-too-short', minimum };
  if (origin === 'array') return { code: exact ? 'list-too-short.exact' : 'list-too-short', minimum };
  return { code: inclusive ? 'value-too-small' : 'value-too-small.exclusive', type: origin, minimum };
}

function wrongFormat({
  format,
  pattern,
}: z.core.$ZodRawIssue<z.core.$ZodIssueInvalidStringFormat>): Message | undefined {
  if (format === 'regex') return { code: 'text-wrong-pattern', pattern: String(pattern) };
  if (format === 'datetime') return { code: 'text-wrong-format.datetime' };
  return format === 'uuid' ? { code: 'text-wrong-format', format: 'UUID' } : undefined;
}
