import { z } from 'zod';
import { sentence } from '#errors';
import { amount, date, uuid } from './fields.ts';
import { ValidationError, validate } from './problems.ts';

function refusal(schema, input) {
  try {
    validate(schema, input);
  } catch (error) {
    return error;
  }
}

it.each([
  [z.string(), undefined, 'field-required', 'This is required.'],
  [z.string(), 1, 'value-wrong-type', 'Invalid input: expected string, received number'],
  [z.enum(['a', 'b']), 'c', 'value-not-an-option', 'Invalid option: expected one of "a"|"b"'],
  [z.int().max(150), 151, 'value-too-big', 'Too big: expected number to be <=150'],
  [z.number().positive(), 0, 'value-too-small.exclusive', 'Too small: expected number to be >0'],
  [z.array(z.int()).min(1), [], 'list-too-short', 'Too small: expected array to have >=1 items'],
  [uuid, 'x', 'text-wrong-format', 'Invalid UUID'],
  [
    z.strictObject({ a: z.int().optional() }),
    { b: 1 },
    'field-unknown',
    'There is no such field. The fields here are a.',
  ],
  [date, '2023-02-30', 'expected-date', 'Expected a date like 2024-12-31.'],
  [z.union([z.int(), z.array(date)]), ['x'], 'expected-date', 'Expected a date like 2024-12-31.'],
])('gives a fault its code and its English (%#)', (schema, input, code, message) => {
  expect(refusal(schema, input).faults).toMatchObject([{ message, coded: { code } }]);
});

it('names each field and its value in either language', () => {
  const error = refusal(z.object({ from: date, to: date }), { from: 'x' });
  expect(error.message).toBe('from is "x": Expected a date like 2024-12-31.\nto: This is required.');
  expect(sentence(error.coded, 'ja')).toBe(
    'from（値: "x"）: 日付は 2024-12-31 の形式で入力してください。\nto: 必須の項目です。',
  );
});

describe('a program with no use for codes', () => {
  it('gets English from a schema that it parses with itself', () => {
    expect(amount.safeParse('1,000').error.issues[0].message).toMatch(/^Expected an amount as a string/);
  });

  it('keeps the words of its own schemas and faults', () => {
    expect(refusal(z.string('Give a name.'), 1).message).toBe('is 1: Give a name.');
    expect(new ValidationError([{ field: 'a', value: 1, message: 'No.' }]).message).toBe('a is 1: No.');
  });
});
