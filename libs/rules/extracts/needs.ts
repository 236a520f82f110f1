import type { CalendarDate } from '#actuarial';
import { identifier } from '#contracts';
import { type Need, needOfProduct, needOn } from '../catalogue/needs.ts';
import { type ExtractRow, daysPriced } from '../model/extract-row.ts';
import type { Extracted } from './known-fields.ts';

/** For `policyFromRow` and `readAgain`. A product that is no identifier is refused before the catalogue is asked. */
export function needsOfRows(
  rows: (Pick<ExtractRow, 'product'> & Partial<Pick<ExtractRow, 'issueDate'>>)[],
  known: Extracted[],
  asAt: CalendarDate,
): Need[] {
  const fundsHeld = [...new Set(known.flatMap(({ policy }) => needOn(policy).fundsHeld))];
  const days = new Set([asAt, ...known.flatMap(({ supplied }) => daysPriced(supplied))]);
  const issueDates = new Map<string, CalendarDate[]>(rows.map(({ product }) => [product, []]));
  for (const { product, issueDate } of rows) if (issueDate) issueDates.get(product)?.push(issueDate);
  for (const { policy } of known) issueDates.get(policy.product.id)?.push(policy.issueDate);
  return [...issueDates]
    .filter(([id]) => identifier.safeParse(id).success)
    .map(([id, dates]) => ({ ...needOfProduct(id, ...days), fundsHeld, issueDates: dates }));
}
