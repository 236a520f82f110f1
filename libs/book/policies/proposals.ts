import {
  type Amount,
  type CalendarDate,
  InputError,
  type PricedCover,
  ageOn,
  exactAmount,
  modalPremium,
} from '#actuarial';
import type { Product, Proposal } from '#contracts';
import type { RatedProduct } from '../catalogue/rated-product.ts';

export interface PricedProposal {
  issueAge: number;
  priced: PricedCover;
  sumAssured: Amount;
  premium: Amount;
}

function issueAgeOf(
  { insured: { birthDate }, issueAge }: Proposal,
  issueDate: CalendarDate,
  { ageBasis }: Product,
): number {
  if (birthDate === undefined) {
    if (issueAge === undefined)
      throw new InputError("Give the insured's date of birth or age at issue.", 'issueAge');
    return issueAge;
  }
  if (birthDate > issueDate)
    throw new InputError(`The date of birth ${birthDate} is after the issue date ${issueDate}.`, 'birthDate');
  const age = ageOn(birthDate, issueDate, ageBasis);
  if (issueAge !== undefined && issueAge !== age) {
    throw new InputError(
      `Born on ${birthDate}, the insured was ${age} (${ageBasis}) at issue, not ${issueAge}.`,
      'issueAge',
    );
  }
  return age;
}

/** Prices a contract, whether or not it could be sold today. */
export function priceProposal(
  product: RatedProduct,
  proposal: Proposal,
  issueDate: CalendarDate,
): PricedProposal {
  const { terms } = product;
  if (proposal.premiumMode === 'single' && (proposal.payingYears ?? 1) !== 1) {
    throw new InputError(
      `A single premium cannot be paid over ${String(proposal.payingYears)} years.`,
      'payingYears',
    );
  }
  const issueAge = issueAgeOf(proposal, issueDate, terms);
  const sumAssured = exactAmount(proposal.sumAssured, terms.currency, 'sumAssured');
  const priced = product.priced({ ...proposal, issueAge });
  return {
    issueAge,
    priced,
    sumAssured,
    premium: modalPremium(priced, terms, proposal.premiumMode, sumAssured),
  };
}

/** Prices new business, which must keep within what the product sells. */
export function priceNewBusiness(
  product: RatedProduct,
  proposal: Proposal,
  issueDate: CalendarDate,
): PricedProposal {
  const { id, limits, premiumModes } = product.terms;
  const { premiumMode } = proposal;
  if (!premiumModes.includes(premiumMode)) {
    throw new InputError(
      `The product "${id}" takes ${premiumModes.join(', ')} premiums, not ${premiumMode}.`,
      'premiumMode',
    );
  }
  const check = (field: keyof typeof limits, value: number | string | undefined): void => {
    const { min, max } = limits[field] ?? {};
    if (
      value === undefined ||
      (Number(value) >= Number(min ?? 0) && Number(value) <= Number(max ?? Infinity))
    )
      return;
    const accepted = [min !== undefined && `at least ${min}`, max !== undefined && `at most ${max}`].filter(
      Boolean,
    );
    throw new InputError(
      `${field} is ${value}, and the product "${id}" needs ${accepted.join(' and ')}.`,
      field,
    );
  };
  check('issueAge', issueAgeOf(proposal, issueDate, product.terms));
  check('termYears', proposal.termYears);
  check('sumAssured', proposal.sumAssured);
  const result = priceProposal(product, proposal, issueDate);
  if (premiumMode !== 'single') check('payingYears', result.priced.values.payingYears);
  if (result.premium.isZero())
    throw new InputError('The sum assured is so small that the premium rounds to 0.', 'sumAssured');
  return result;
}
