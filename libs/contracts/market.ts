import { z } from 'zod';
import { dividendScale, loanRate } from './declarations.ts';
import { count, date, identifier, label, positiveAmount, readOptions, version } from './fields.ts';

export const yieldCurve = z.object({
  series: identifier,
  date,
  points: z
    .array(z.object({ months: z.number().positive(), rate: z.number() }))
    .min(1)
    .describe('Shortest first.'),
});

const unitCount = z.literal([1, 10, 100, 1000, 10_000, 100_000, 1_000_000]);

export const unitPrice = z.object({
  series: identifier.describe('The fund.'),
  date,
  price: positiveAmount.describe('Of one unit, however the fund is quoted.'),
  quotedPer: z
    .int()
    .positive()
    .optional()
    .describe('The number of units that the fund is quoted for, if not one.'),
});

const use = {
  version,
  wantedDate: date.optional().describe('The day that was wanted, where this earlier figure stood in for it.'),
};

const figures = [
  yieldCurve.extend({ kind: z.literal('yield-curve'), ...use }),
  unitPrice.extend({ kind: z.literal('unit-price'), ...use }),
] as const;

/** One day's figure as it was used, so that a calculation can be repeated whatever is corrected later. */
export const observation = z.discriminatedUnion('kind', figures).meta({ id: 'Observation' });
export type MarketFigure = z.infer<typeof observation>;

/** The same, or what was declared for a product. */
export const figureUsed = z
  .discriminatedUnion('kind', [
    ...figures,
    dividendScale.extend({ kind: z.literal('dividend-scale'), ...use }),
    loanRate.extend({ kind: z.literal('loan-rate'), ...use }),
  ])
  .meta({ id: 'FigureUsed' });

export const isMarketFigure = (seen: Observation): seen is MarketFigure =>
  seen.kind === 'yield-curve' || seen.kind === 'unit-price';

export type Observation = z.infer<typeof figureUsed>;
export type MarketKind = Observation['kind'];

/** Each day of a series is a catalogue item, and a correction is its next version. */
export function marketItemId({ series, date: day }: Pick<Observation, 'series' | 'date'>): string {
  return `${series}:${day}`;
}

const ignoreColumns = z.array(label).max(100).optional().describe('Headers of columns to set aside.');

export const yieldImport = z.strictObject({
  id: identifier,
  unit: z.enum(['rate', 'percent']).optional(),
  tenorMonths: z.number().positive().optional().describe('Of a single series whose name does not say.'),
  series: label.optional().describe('The curve to take from several, or a part of the name of a series.'),
  ignoreColumns,
  ...readOptions,
});

export const priceImport = z.strictObject({
  fund: identifier
    .optional()
    .describe('The fund of a file that does not name it, or the one to take from several.'),
  series: label.optional().describe("The file's own name for the fund to take, where that is not `fund`."),
  per: unitCount.optional().describe('The number of units that each price in the file is for.'),
  allowJump: z
    .boolean()
    .optional()
    .describe('Takes a price that is 50 times its neighbour, or a fiftieth of it.'),
  ignoreColumns,
  ...readOptions,
});

export const priceScale = z.strictObject({
  per: unitCount.describe('The number of units that the figures, as they were imported, are really for.'),
});
export type PriceScale = z.infer<typeof priceScale>;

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
