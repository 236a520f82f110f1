import type { FiledTable, PremiumMode } from '#actuarial';
import type { ReadOptions } from '../files/input-file.ts';

/** Each supplies what a file does not say. */
export interface FiledOptions extends ReadOptions {
  holds: FiledTable['holds'];
  /** The sum assured that the figures are for. */
  per?: string;
  /** What the numbers that head the columns are. */
  across?: 'term' | 'paying-term' | 'duration' | 'issue-age';
  sex?: 'male' | 'female' | 'both';
  premiumMode?: PremiumMode;
  termYears?: number;
  payingYears?: number;
  rateClass?: string;
  ignoreColumns?: string[];
}
