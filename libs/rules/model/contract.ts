import { type Amount, type CalendarDate, type Denomination, type PremiumMode, round } from '#actuarial';
import type { Product, Proposal, RatingCell } from '#contracts';
import { InputError, type Message } from '#errors';

/** A proposal with its defaults and its age filled in. */
export interface ContractTerms extends Omit<Proposal, 'sumAssured'> {
  issueDate: CalendarDate;
  issueAge: number;
  premiumMode: PremiumMode;
  sumAssured: Amount;
}

/** All that a premium depends on. */
export type PremiumTerms = RatingCell & Pick<ContractTerms, 'sumAssured' | 'renewalGuarantee'>;

/** The product's limits on a field, if `value` is outside them. */
export function limitsBroken(
  { limits }: Product,
  field: keyof Product['limits'],
  value: number,
): Message[] | undefined {
  const { min, max } = limits[field] ?? {};
  if (value >= Number(min ?? 0) && value <= Number(max ?? Infinity)) return undefined;
  const bounds: Message[] = [];
  if (min !== undefined) bounds.push({ code: 'limit.at-least', min });
  if (max !== undefined) bounds.push({ code: 'limit.at-most', max });
  return bounds;
}

export function checkLimit(
  product: Product,
  field: keyof Product['limits'],
  value: number | undefined,
): void {
  if (value === undefined) return;
  const bounds = limitsBroken(product, field, value);
  if (bounds)
    throw new InputError({ code: 'outside-product-limits', field, value, id: product.id, bounds }, field);
}

/**
 * A policy's premium on other terms. Where it differs from its product's, as one from another system may, it moves
 * in proportion.
 */
export function rerated(
  premium: Amount,
  rated: Record<'before' | 'after', Amount>,
  denomination: Denomination,
): Amount {
  if (premium.equals(rated.before) || rated.before.isZero()) return rated.after;
  return round(premium.times(rated.after).dividedBy(rated.before), denomination);
}
