import { type CalendarDate, addYears, completedYears, paidToWhenCurrent } from '#actuarial';
import {
  ADDITIONS,
  type DividendOption,
  MAIN_COVER,
  MOST_RIDERS,
  type PolicyState,
  type Proposal,
  type Rider,
  type RiderProposal,
} from '#contracts';
import { InputError, Refusal, messageOf } from '#errors';
import type { ContractTerms } from '../model/contract.ts';
import type { CatalogueView, RatedProduct } from '../model/cover.ts';
import { insuranceTerms } from '../model/declarations.ts';
import { requireRated } from '../model/not-offered.ts';
import { PolicyOnDate } from './policy-on-date.ts';
import { contractOf, newContract, termsOf } from './proposals.ts';

/** A policy in force, with every premium paid that is due by `paidBy`. An annuity has no account yet. */
export function newPolicy(
  product: RatedProduct,
  contract: ContractTerms,
  parties: Pick<PolicyState, 'owner' | 'beneficiary'>,
  paidBy: CalendarDate,
): PolicyState {
  const schedule = product.premiumSchedule(contract);
  const { owner, beneficiary } = parties;
  return {
    status: 'in-force',
    administration: 'administered',
    ...termsOf(product, contract),
    insured: contract.insured,
    owner,
    beneficiary,
    paidToDate: schedule && paidToWhenCurrent(schedule, paidBy),
  };
}

export function requireCarried(main: RatedProduct, rider: RatedProduct): void {
  requireRated(main);
  requireRated(rider);
  const [{ id }, { riders }] = [rider.ref, insuranceTerms(main)];
  if (insuranceTerms(rider).soldAs === 'main') throw new Refusal({ code: 'sold-as.main', id });
  if (riders && !riders.includes(id)) throw new Refusal({ code: 'rider-offered', id, main: main.ref.id });
  const [{ currency }, { currency: productCurrency }] = [main.terms, rider.terms];
  if (currency !== productCurrency)
    throw new Refusal({ code: 'same-currency', currency, id, productCurrency });
}

/** A rider's term runs from the policy's last anniversary. It has the policy's rate class and channel, where its product knows them. */
export function riderContract(
  policy: PolicyOnDate,
  { isSold, ...asked }: RiderProposal & { isSold?: boolean },
): [RatedProduct, ContractTerms] {
  const { record, date } = policy;
  const product = policy.catalogue.productOnSale(asked.product, date, asked.productVersion);
  requireCarried(policy.product, product);
  const { rateClasses = {}, channels = {} } = insuranceTerms(product);
  const shared = (offered: object, name = ''): string | undefined =>
    Object.hasOwn(offered, name) ? name : undefined;
  const afterYears = completedYears(record.issueDate, date);
  const proposal = {
    ...asked,
    insured: { sex: record.insured.sex },
    issueAge: record.issueAge + afterYears,
    premiumMode: record.premiumMode,
    rateClass: asked.rateClass ?? shared(rateClasses, record.rateClass),
    channel: shared(channels, record.channel),
  };
  try {
    const complete = isSold ? contractOf : newContract;
    return [product, complete(product, proposal, addYears(record.issueDate, afterYears))];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      { code: 'rider-at-fault', id: asked.id ?? asked.product, reason: messageOf(error) },
      'riders',
    );
  }
}

function freeId({ riders = [] }: PolicyState, { id, product }: RiderProposal): string {
  const taken = new Set([MAIN_COVER, ADDITIONS, ...riders.map((rider) => rider.id)]);
  if (id !== undefined && taken.has(id)) throw new Refusal({ code: 'rider-id-free', id });
  let free = id ?? product;
  for (let number = 2; taken.has(free); number++) free = `${product.slice(0, 60)}-${number}`;
  return free;
}

/** No rider outlasts the main cover. */
export function requireRidersWithinTerm({ covers: [main, ...others], product }: PolicyOnDate): void {
  const { endDate } = main.alone;
  const longer = product.isForLife ? undefined : others.find(({ alone }) => alone.endDate > endDate);
  if (longer) throw new Refusal({ code: 'rider-within-term', id: longer.id, endDate });
}

/** The policy with one more rider, which is its last. */
export function withNewRider(policy: PolicyOnDate, asked: RiderProposal): PolicyOnDate {
  const { record, date } = policy;
  const { riders = [] } = record;
  if (riders.length >= MOST_RIDERS) throw new Refusal({ code: 'most-riders', limit: MOST_RIDERS });
  const { currency, issueDate, issueAge, premiumMode, ...terms } = termsOf(...riderContract(policy, asked));
  const afterYears = issueAge - record.issueAge;
  const rider: Rider = {
    id: freeId(record, asked),
    ...terms,
    afterYears: afterYears > 0 ? afterYears : undefined,
    addedOn: date > record.issueDate ? date : undefined,
    hospital: riders.findLast((one) => one.endedAs && one.product.id === asked.product)?.hospital,
  };
  const after = policy.with({ riders: [...riders, rider] });
  requireRidersWithinTerm(after);
  return after;
}

/** Additions are more of the main cover, so it must be one that is paid in the end. */
export function requireDividendOption(
  { covers, cover, product }: PolicyOnDate,
  option: DividendOption,
): void {
  if (!covers.some(({ alone }) => insuranceTerms(alone.product).dividends))
    throw new Refusal({ code: 'dividends-offered', id: product.ref.id });
  if (option === 'additions' && cover.maturityBenefit().isZero())
    throw new Refusal({ code: 'dividends-offered.additions', id: product.ref.id });
}

/** What a proposal comes to on its day of issue, with its first premium paid. It must keep within what is sold. */
export function proposedPolicy(
  catalogue: CatalogueView,
  proposal: Proposal & Pick<PolicyState, 'owner' | 'beneficiary'>,
  issueDate: CalendarDate,
): PolicyOnDate {
  const product = catalogue.productOnSale(proposal.product, issueDate, proposal.productVersion);
  if (insuranceTerms(product).soldAs === 'rider')
    throw new Refusal({ code: 'sold-as.rider', id: product.ref.id });
  const main = newPolicy(product, newContract(product, proposal, issueDate), proposal, issueDate);
  const policy = (proposal.riders ?? []).reduce(withNewRider, new PolicyOnDate(main, issueDate, catalogue));
  const option = proposal.dividendOption;
  if (!option) return policy;
  requireRated(product);
  requireDividendOption(policy, option);
  return policy.with({ dividends: { option } });
}
