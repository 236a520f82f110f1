import { PLAN_BENEFITS } from '#actuarial/traditional/plans';
import type { Schemas } from '../api/client.ts';
import { type Choice, termChoices } from '../parts/form.tsx';
import { useProducts } from './catalogue.tsx';
import { type Insurance, isInsurance } from './proposal.tsx';

/** The main cover's first. One that has not come from the catalogue is undefined. */
export type CoverProducts = (Schemas['Product'] | undefined)[];

export type DividendOption = Extract<Schemas['Change'], { type: 'dividend-option' }>['option'];

export const ridersInForce = ({ riders = [] }: Schemas['Policy']): Schemas['Rider'][] =>
  riders.filter(({ endedAs }) => !endedAs);

export const useCoverProducts = (policy: Schemas['Policy']): CoverProducts =>
  useProducts([policy, ...ridersInForce(policy)].map(({ product }) => product));

/** Whether any is insurance with this feature. One that is not known may be, and the service will say. */
export const mayHave = (products: CoverProducts, feature: (product: Insurance) => unknown): boolean =>
  products.some((product) => !product || (isInsurance(product) && Boolean(feature(product))));

/** None where no cover earns dividends. Additions are more of a main cover that is paid in the end. */
export function dividendChoices(products: CoverProducts): Choice[] {
  if (!mayHave(products, ({ dividends }) => dividends)) return [];
  const canAdd = mayHave(products.slice(0, 1), ({ plan }) => PLAN_BENEFITS[plan].atEnd > 0);
  return termChoices(['accumulate', 'cash', 'premium', ...(canAdd ? ['additions'] : [])], 'option');
}
