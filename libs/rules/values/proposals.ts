import { type Amount, type CalendarDate, type PremiumMode, ageOn, exactAmount } from '#actuarial';
import { type Product, type Proposal, type RatingCell, isAccountProduct } from '#contracts';
import { InputError } from '#errors';
import type { RatedProduct } from '../catalogue/rated-product.ts';
import { coverPremium, guaranteePremium } from '../values/renewal.ts';

/** A proposal with its defaults and its age filled in. */
export interface Contract extends Omit<Proposal, 'sumAssured'> {
  issueDate: CalendarDate;
  issueAge: number;
  premiumMode: PremiumMode;
  sumAssured: Amount;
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

const modesOf = (terms: Product): PremiumMode[] =>
  isAccountProduct(terms) ? ['single'] : terms.premiumModes;

/** Completes a proposal, whether or not it could be sold today. */
export function contractOf({ terms }: RatedProduct, proposal: Proposal, issueDate: CalendarDate): Contract {
  const { premiumMode = modesOf(terms)[0] ?? 'annual', payingYears } = proposal;
  if (premiumMode === 'single' && (payingYears ?? 1) !== 1) {
    throw new InputError(`A single premium cannot be paid over ${String(payingYears)} years.`, 'payingYears');
  }
  if (isAccountProduct(terms)) {
    if (premiumMode !== 'single') throw new InputError('An annuity takes a single premium.', 'premiumMode');
    if (proposal.rateClass ?? proposal.channel ?? proposal.renewalGuarantee)
      throw new InputError('An annuity has no rate class, channel or renewal guarantee.', 'product');
    if (proposal.termYears === undefined)
      throw new InputError('An annuity needs a term in years.', 'termYears');
  } else if (premiumMode === 'single' && terms.surrender.lowValue) {
    throw new InputError('A low-value product cannot take a single premium.', 'premiumMode');
  }
  return {
    ...proposal,
    issueDate,
    issueAge: issueAgeOf(proposal, issueDate, terms),
    premiumMode,
    payingYears: premiumMode === 'single' ? undefined : payingYears,
    sumAssured: exactAmount(proposal.sumAssured, terms.currency, 'sumAssured'),
  };
}

export function premiumOf(
  product: RatedProduct,
  contract: RatingCell & Pick<Contract, 'sumAssured' | 'renewalGuarantee'>,
): Amount {
  if (isAccountProduct(product.terms)) return contract.sumAssured;
  return coverPremium(product, contract).plus(
    contract.renewalGuarantee ? guaranteePremium(product, contract) : 0,
  );
}

export function checkLimit(
  { id, limits }: Product,
  field: keyof Product['limits'],
  value: number | undefined,
): void {
  const { min, max } = limits[field] ?? {};
  if (value === undefined || (value >= Number(min ?? 0) && value <= Number(max ?? Infinity))) return;
  const accepted = [min !== undefined && `at least ${min}`, max !== undefined && `at most ${max}`].filter(
    Boolean,
  );
  throw new InputError(
    `${field} is ${value}, and the product "${id}" needs ${accepted.join(' and ')}.`,
    field,
  );
}

/** New business must keep within what the product sells. */
export function newContract(product: RatedProduct, proposal: Proposal, issueDate: CalendarDate): Contract {
  const { terms } = product;
  const contract = contractOf(product, proposal, issueDate);
  const { premiumMode } = contract;
  if (!modesOf(terms).includes(premiumMode)) {
    throw new InputError(
      `The product "${terms.id}" takes ${modesOf(terms).join(', ')} premiums, not ${premiumMode}.`,
      'premiumMode',
    );
  }
  checkLimit(terms, 'issueAge', contract.issueAge);
  checkLimit(terms, 'termYears', contract.termYears);
  checkLimit(terms, 'sumAssured', contract.sumAssured.toNumber());
  if (premiumMode !== 'single') checkLimit(terms, 'payingYears', product.priced(contract).values.payingYears);
  if (premiumOf(product, contract).isZero())
    throw new InputError('The sum assured is so small that the premium rounds to 0.', 'sumAssured');
  return contract;
}
