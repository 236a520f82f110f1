import type { CalendarDate } from '#actuarial';
import { identifier } from '#contracts';
import { type Need, needOfProduct, needOn } from '../catalogue/needs.ts';
import { type ExtractRow, daysPriced } from '../model/extract-row.ts';
import type { Extracted } from './known-fields.ts';

/** For `policyFromRow` and `readAgain`. A product that is no identifier is refused before the catalogue is asked. */
export function needsOfRows(
  rows: Pick<ExtractRow, 'product'>[],
  known: Extracted[],
  asAt: CalendarDate,
): Need[] {
  const fundsHeld = [...new Set(known.flatMap(({ policy }) => needOn(policy).fundsHeld))];
  const days = new Set([asAt, ...known.flatMap(({ supplied }) => daysPriced(supplied))]);
  return [...new Set(rows.map(({ product }) => product))]
    .filter((id) => identifier.safeParse(id).success)
    .map((id) => ({ ...needOfProduct(id, ...days), fundsHeld }));
}
