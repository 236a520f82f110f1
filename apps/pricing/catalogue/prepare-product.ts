import { STANDARD_MODAL_FACTORS, modalFactor, retainedShare } from '#actuarial';
import { type AccountProduct, type Product, type TraditionalProduct, isAccountProduct } from '#contracts';
import { InputError } from '#errors';
import type { Sql } from '#platform';
import { findItem, pinTables } from '#replicas';

async function prepareTraditional(sql: Sql, draft: TraditionalProduct): Promise<Product> {
  const {
    premiumModes,
    surrender: { lowValue },
    renewal,
    loans,
  } = draft;
  for (const channel of [undefined, ...Object.values(draft.channels ?? {})])
    retainedShare({ ...draft.loadings, ...channel?.loadings }, draft.premiumBase);
  if (draft.bonus && renewal) throw new InputError('A renewable product cannot have bonuses.', 'bonus');
  for (const mode of premiumModes) if (mode !== 'single') modalFactor(draft, mode);
  if (premiumModes.includes('single') && (lowValue ?? renewal)) {
    throw new InputError('A low-value or renewable product cannot take a single premium.', 'premiumModes');
  }
  if (renewal && draft.plan !== 'term')
    throw new InputError('Only term insurance can be renewed.', 'renewal');
  if (loans && lowValue?.ratio === 0)
    throw new InputError('A product with no cash value cannot offer loans.', 'loans');
  const rateClasses: TraditionalProduct['rateClasses'] = {};
  for (const [name, { multiplier, mortality }] of Object.entries(draft.rateClasses ?? {}))
    rateClasses[name] = { multiplier, mortality: mortality && (await pinTables(sql, mortality)) };
  return {
    ...draft,
    rateClasses: draft.rateClasses && rateClasses,
    basis: { ...draft.basis, mortality: await pinTables(sql, draft.basis.mortality) },
    modalFactors: { ...STANDARD_MODAL_FACTORS[draft.premiumBase], ...draft.modalFactors },
  };
}

async function prepareAccount(sql: Sql, draft: AccountProduct): Promise<Product> {
  if (draft.plan === 'fixed-annuity' && draft.curve === undefined) {
    const { rate, guaranteeYears } = draft.crediting;
    if (draft.mva ?? guaranteeYears ?? rate === undefined)
      throw new InputError(
        'An adjustment, a resetting rate or a rate set by the market needs a curve.',
        'curve',
      );
  }
  const { annuity } = draft;
  if (draft.plan === 'variable-annuity' && draft.incomeGuarantee && !annuity)
    throw new InputError('An income guarantee needs the annuity that it is paid as.', 'annuity');
  return { ...draft, annuity: annuity && { ...annuity, mortality: await pinTables(sql, annuity.mortality) } };
}

/**
 * A published version cannot change, so its tables and modal factors are written into it,
 * and whatever would make its quotes fail is refused now.
 */
export async function prepareProduct(sql: Sql, draft: Product): Promise<Product> {
  const earlier = (await findItem(sql, 'product', draft.id))?.content ?? draft;
  const { plan, currency } = earlier;
  if (plan !== draft.plan || currency !== draft.currency) {
    throw new InputError(
      `Every version of "${draft.id}" must be ${plan} in ${currency}. Give this product another id.`,
      'id',
    );
  }
  if (!isAccountProduct(earlier) && !isAccountProduct(draft) && earlier.renewal) {
    const dropped = (['rateClasses', 'channels'] as const).flatMap((kind) =>
      Object.keys(earlier[kind] ?? {}).filter((name) => !draft[kind]?.[name]),
    );
    if (dropped.length > 0)
      throw new InputError(`Policies renew on to this version, so it must keep ${dropped.join(', ')}.`);
  }
  return isAccountProduct(draft) ? prepareAccount(sql, draft) : prepareTraditional(sql, draft);
}
