import { z } from 'zod';
import { count, date, identifier, positiveAmount, readOptions, version } from './fields.ts';

export const yieldCurve = z.object({
  series: identifier,
  date,
  points: z
    .array(z.object({ months: z.number().positive(), rate: z.number() }))
    .min(1)
    .describe('Shortest first.'),
});

export const unitPrice = z.object({ series: identifier.describe('The fund.'), date, price: positiveAmount });

const use = {
  version,
  wantedDate: date.optional().describe('The day that was wanted, where this earlier figure stood in for it.'),
};

/** One day's figure as it was used, so that a calculation can be repeated whatever is corrected later. */
export const observation = z
  .discriminatedUnion('kind', [
    yieldCurve.extend({ kind: z.literal('yield-curve'), ...use }),
    unitPrice.extend({ kind: z.literal('unit-price'), ...use }),
  ])
  .meta({ id: 'Observation' });
export type Observation = z.infer<typeof observation>;
export type MarketKind = Observation['kind'];

/** Each day of a series is a catalogue item, and a correction is its next version. */
export function marketItemId({ series, date: day }: Pick<Observation, 'series' | 'date'>): string {
  return `${series}:${day}`;
}

export const yieldImport = z.strictObject({
  id: identifier,
  unit: z.enum(['rate', 'percent']).optional(),
  tenorMonths: z.number().positive().optional().describe('Of a single series whose name does not say.'),
  ...readOptions,
});

export const priceImport = z.strictObject({
  fund: identifier
    .optional()
    .describe('The fund of a file that does not name it, or the one to take from several.'),
  ...readOptions,
});

export const marketPublication = z.object({
  series: z.array(z.string()),
  firstDate: date,
  lastDate: date,
  added: count,
  corrected: count,
  unchanged: count,
  position: count,
  warnings: z.array(z.string()),
});
export type MarketPublication = z.infer<typeof marketPublication>;

export const dayQuery = z.strictObject({
  date: date.optional().describe('The latest figure on or before this day. By default, of all.'),
});
export type DayQuery = z.infer<typeof dayQuery>;
