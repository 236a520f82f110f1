import { STANDARD_MODAL_FACTORS, modalFactor, retainedShare } from '#actuarial';
import { pinTables } from '#book';
import type { Product } from '#contracts';
import type { Sql } from '#platform';

/**
 * A published version cannot change, so its tables and modal factors are written into it,
 * and whatever would make every quote fail is refused now.
 */
export async function prepareProduct(sql: Sql, draft: Product): Promise<Product> {
  retainedShare(draft.loadings, draft.premiumBase);
  for (const mode of draft.premiumModes) if (mode !== 'single') modalFactor(draft, mode);
  return {
    ...draft,
    basis: { ...draft.basis, mortality: await pinTables(sql, draft.basis.mortality) },
    modalFactors: { ...STANDARD_MODAL_FACTORS[draft.premiumBase], ...draft.modalFactors },
  };
}
