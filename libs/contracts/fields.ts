import { z } from 'zod';
import { CURRENCIES, PREMIUM_MODES, calendarDate } from '#actuarial';
import { faultMessage } from './issue-messages.ts';

const isDate = (text: string): boolean =>
  /^(19|2\d)\d\d-\d\d-\d\d$/.test(text) &&
  calendarDate(Number(text.slice(0, 4)), Number(text.slice(5, 7)), Number(text.slice(8))) !== undefined;

export const date = z
  .string()
  .refine(isDate, { ...faultMessage({ code: 'expected-date' }), abort: true })
  .meta({ format: 'date', example: '2024-12-31' });

export const month = z
  .string()
  .regex(/^(19|2\d)\d\d-(0[1-9]|1[0-2])$/, faultMessage({ code: 'expected-month' }))
  .meta({ example: '2024-12' });

export const uuid = z.uuid();
export const timestamp = z.iso.datetime({ offset: true });

/** YAML reads a bare whole number exactly, so one is as good as its digits. */
const digitsOf = (value: unknown): unknown => (Number.isSafeInteger(value) ? String(value) : value);

const AMOUNT_FORM = faultMessage({ code: 'expected-amount' });

export const amount = z
  .preprocess(
    digitsOf,
    z.string(AMOUNT_FORM).regex(/^\d{1,15}(\.\d{1,12})?$/, { ...AMOUNT_FORM, abort: true }),
  )
  .meta({ example: '1000000' });

export const positiveAmount = amount.refine(
  (text) => /[1-9]/.test(text),
  faultMessage({ code: 'expected-positive-amount' }),
);

/** A gain, or below 0 a loss. */
export const signedAmount = z
  .preprocess(digitsOf, z.string(AMOUNT_FORM).regex(/^-?\d{1,15}(\.\d{1,12})?$/, AMOUNT_FORM))
  .meta({ example: '-1000000' });

/** An amount that Hoken worked out, which may be negative or a large total. */
export const figure = z
  .string()
  .regex(/^-?\d+(\.\d+)?$/)
  .meta({ example: '1000000' });

export const currency = z.enum(CURRENCIES);
export const sex = z.enum(['male', 'female']);
export type Sex = z.infer<typeof sex>;
export const premiumMode = z.enum(PREMIUM_MODES);
export const age = z.int().min(0).max(150);
export const years = z.int().min(1).max(150);
export const version = z.int32().min(1);
export const count = z.int().min(0);

const AS_FRACTION = faultMessage({ code: 'expected-fraction' });
export const share = z.number().min(0).max(1, AS_FRACTION);
export const interestRate = z.number().min(-0.2, AS_FRACTION).max(0.4, AS_FRACTION);

/** One line of someone's own words. */
export const label = z
  .string()
  .trim()
  .min(1)
  .max(200)
  .refine((text) => !/[\p{Cc}\p{Cs}]/u.test(text), faultMessage({ code: 'expected-no-control-characters' }));

export const paragraph = z
  .string()
  .max(2000)
  .refine(
    (text) => !/[^\P{Cc}\n]|\p{Cs}/u.test(text),
    faultMessage({ code: 'expected-no-control-characters' }),
  );

export const identifier = z.preprocess(
  digitsOf,
  z.string().regex(/^[A-Za-z0-9][\w.-]{0,63}$/, faultMessage({ code: 'expected-identifier' })),
);

export const policyNumber = z
  .string()
  .refine(
    (text) => /^[\p{L}\p{N}]([^\p{C}]{0,38}[^\p{C}\s])?$/u.test(text),
    faultMessage({ code: 'expected-policy-number' }),
  )
  .meta({ example: 'P0001' });

export const minCataloguePosition = count
  .optional()
  .describe('Wait briefly until the service has seen the catalogue up to this position.');

/** A whole number in a query string. */
export const queryInteger = z
  .string()
  .regex(/^\d{1,9}$/, faultMessage({ code: 'expected-whole-number' }))
  .transform(Number);

export const pageQuery = z.strictObject({
  cursor: label.optional().describe('The `nextCursor` of the previous page.'),
  limit: queryInteger.pipe(z.int().min(1).max(1000)).default(100),
});
export type PageQuery = z.infer<typeof pageQuery>;

/** For lists that are ordered by a serial number. */
export const serialPageQuery = pageQuery.extend({ cursor: queryInteger.optional() });
export type SerialPageQuery = z.infer<typeof serialPageQuery>;

export interface Page<Item> {
  items: Item[];
  nextCursor?: string;
}

export function page<Item>(item: z.ZodType<Item>): z.ZodType<Page<Item>> {
  return z.object({ items: z.array(item), nextCursor: z.string().optional() });
}

export const exportQuery = z.strictObject({ format: z.enum(['csv', 'xlsx']).default('csv') });
export type ExportQuery = z.infer<typeof exportQuery>;

const ENCODINGS = [
  'utf-8',
  'utf-16le',
  'utf-16be',
  'shift_jis',
  'euc-jp',
  'gbk',
  'big5',
  'euc-kr',
  'windows-1252',
] as const;

/** What settles a file that cannot speak for itself. */
export const readOptions = {
  sheet: label.optional(),
  encoding: z.enum(ENCODINGS).optional(),
  dateOrder: z.enum(['day-first', 'month-first']).optional(),
  decimalMark: z.enum(['point', 'comma']).optional(),
  excelDates: z.boolean().optional().describe("Five digits in a date column are Excel's count of days."),
};

export const allocation = z
  .record(identifier, share)
  .refine(
    (shares) => Math.abs(Object.values(shares).reduce((sum, part) => sum + part, 0) - 1) < 1e-9,
    faultMessage({ code: 'expected-shares-of-one' }),
  )
  .describe('The share of each fund.');
