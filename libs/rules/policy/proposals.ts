import { type CalendarDate, ageOn, exactAmount, formatAmount } from '#actuarial';
import type { PolicyState, Product, Proposal } from '#contracts';
import { InputError } from '#errors';
import { type ContractTerms, checkLimit } from '../model/contract.ts';
import type { RatedProduct } from '../model/cover.ts';
import { merged } from '../model/merged.ts';

export function issueAgeOf(
  { insured: { birthDate }, issueAge }: Proposal,
  issueDate: CalendarDate,
  { ageBasis }: Product,
): number {
  if (birthDate === undefined) {
    if (issueAge === undefined) throw new InputError({ code: 'age-needed' }, 'issueAge');
    return issueAge;
  }
  if (birthDate > issueDate)
    throw new InputError({ code: 'born-after-issue', birthDate, issueDate }, 'birthDate');
  const age = ageOn(birthDate, issueDate, ageBasis);
  if (issueAge !== undefined && issueAge !== age)
    throw new InputError({ code: 'age-contradicts-birth', birthDate, age, ageBasis, issueAge }, 'issueAge');
  return age;
}

/** Completes a proposal, whether or not it could be sold today. */
export function contractOf(
  product: RatedProduct,
  proposal: Proposal,
  issueDate: CalendarDate,
): ContractTerms {
  const { premiumMode = product.premiumModes[0] ?? 'annual', payingYears = 1 } = proposal;
  if (premiumMode === 'single' && payingYears !== 1)
    throw new InputError({ code: 'single-premium-over-years', payingYears }, 'payingYears');
  product.checkProposal(merged(proposal, { premiumMode }));
  return merged(proposal, {
    issueDate,
    issueAge: issueAgeOf(proposal, issueDate, product.terms),
    premiumMode,
    payingYears: premiumMode === 'single' ? undefined : proposal.payingYears,
    sumAssured: exactAmount(proposal.sumAssured, product.terms.currency, 'sumAssured'),
  });
}

/** New business must keep within what the product sells. */
export function newContract(
  product: RatedProduct,
  proposal: Proposal,
  issueDate: CalendarDate,
): ContractTerms {
  const { terms, premiumModes } = product;
  const contract = contractOf(product, proposal, issueDate);
  const { premiumMode } = contract;
  if (!premiumModes.includes(premiumMode))
    throw new InputError(
      { code: 'premium-mode-not-sold', id: terms.id, premiumModes, premiumMode },
      'premiumMode',
    );
  checkLimit(terms, 'issueAge', contract.issueAge);
  checkLimit(terms, 'termYears', contract.termYears);
  checkLimit(terms, 'sumAssured', contract.sumAssured.toNumber());
  checkLimit(terms, 'payingYears', product.premiumSchedule(contract)?.priced.values.payingYears);
  if (product.premium(contract).isZero())
    throw new InputError({ code: 'premium-rounds-to-zero' }, 'sumAssured');
  return contract;
}

type Terms = Pick<
  PolicyState,
  | 'product'
  | 'currency'
  | 'issueDate'
  | 'issueAge'
  | 'sumAssured'
  | 'termYears'
  | 'payingYears'
  | 'premiumMode'
  | 'premium'
  | 'rateClass'
  | 'channel'
  | 'substandard'
  | 'renewalGuarantee'
>;

/** The fields of a policy that its contract fixes. */
export function termsOf(product: RatedProduct, contract: ContractTerms): Terms {
  const { currency } = product.terms;
  const {
    issueDate,
    issueAge,
    sumAssured,
    termYears,
    payingYears,
    premiumMode,
    rateClass,
    channel,
    renewalGuarantee,
  } = contract;
  return {
    product: product.ref,
    currency,
    issueDate,
    issueAge,
    termYears,
    payingYears,
    premiumMode,
    rateClass,
    channel,
    renewalGuarantee,
    substandard: contract.substandard,
    sumAssured: formatAmount(sumAssured, currency),
    premium: formatAmount(product.premium(contract), currency),
  };
}
