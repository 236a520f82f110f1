import type { CalendarDate } from '#actuarial';
import { type PolicyState, identifier } from '#contracts';
import { type Need, needOfProduct, needOn } from '../catalogue/needs.ts';
import type { ExtractRow } from '../model/extract-row.ts';

/** For `policyFromRow`. A product that is no identifier is refused before the catalogue is asked. */
export function needsOfRows(rows: ExtractRow[], known: PolicyState[], asAt: CalendarDate): Need[] {
  const fundsHeld = [...new Set(known.flatMap((policy) => needOn(policy).fundsHeld))];
  return [...new Set(rows.map(({ product }) => product))]
    .filter((id) => identifier.safeParse(id).success)
    .map((id) => ({ ...needOfProduct(id, asAt), fundsHeld }));
}
