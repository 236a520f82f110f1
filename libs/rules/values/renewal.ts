import { type Amount, at, fromFloat, modalPremium, renewalOptionPrice, toFloat } from '#actuarial';
import type { RatingCell, TraditionalProduct } from '#contracts';
import { InputError } from '#errors';
import type { RatedProduct } from '../catalogue/rated-product.ts';

type Term = RatingCell & { sumAssured: Amount };

/** The term that follows this one, which the product's last age may cut short or rule out. */
export function nextTerm<Cell extends RatingCell>(
  { renewal }: TraditionalProduct,
  cell: Cell,
): Cell | undefined {
  const { issueAge, termYears = 0, premiumMode } = cell;
  const years = Math.min(termYears, (renewal?.lastAge ?? 0) - issueAge - termYears);
  return years > 0 && premiumMode !== 'single'
    ? { ...cell, issueAge: issueAge + termYears, termYears: years, payingYears: undefined }
    : undefined;
}

export function coverPremium(product: RatedProduct, term: Term): Amount {
  return modalPremium(product.priced(term), product.traditional, term.premiumMode, term.sumAssured);
}

/**
 * The value of the cap on the next term's premiums, for one payment a year, `yearsGone` into this term. Its level
 * is the renewal premium on the version `onSale` over the one on the policy's own.
 */
export function guaranteeValue(product: RatedProduct, term: Term, yearsGone = 0, onSale = product): number {
  const { id, renewal } = product.traditional;
  if (!renewal?.guarantee)
    throw new InputError(`The product "${id}" offers no renewal guarantee.`, 'renewalGuarantee');
  const next = nextTerm(product.traditional, term);
  if (!next) return 0;
  const premium = toFloat(coverPremium(product, next));
  const option = { ...renewal.guarantee, level: toFloat(coverPremium(onSale, next)) / premium };
  const price = renewalOptionPrice(option, product.priced(term).values.deathRates.subarray(yearsGone));
  return price * premium * at(product.priced(next).values.premiumAnnuity, 0);
}

/** The guarantee's value, spread over this term's premiums. */
export function guaranteePremium(product: RatedProduct, term: Term): Amount {
  return fromFloat(
    guaranteeValue(product, term) / at(product.priced(term).values.premiumAnnuity, 0),
    product.terms,
  );
}
