import { type CalendarDate, formatAmounts, paidToWhenCurrent } from '#actuarial';
import type { IssueRequest, PolicyState } from '#contracts';
import { watchMarket } from '../catalogue/market.ts';
import type { RatedProduct } from '../catalogue/rated-product.ts';
import type { CatalogueView } from '../catalogue/view.ts';
import { Timeline } from '../lifecycle/timeline.ts';
import { PolicyOnDate } from '../values/policy-on-date.ts';
import { type Contract, newContract, premiumOf } from '../values/proposals.ts';
import { openAccount } from './annuities/accounts.ts';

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
  | 'renewalGuarantee'
>;

export function termsOf(product: RatedProduct, contract: Contract): Terms {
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
  const amounts = formatAmounts({ sumAssured, premium: premiumOf(product, contract) }, currency);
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
    ...amounts,
  };
}

/** A policy in force, with every premium paid that is due by `paidBy`. An annuity has no account yet. */
export function newPolicy(
  product: RatedProduct,
  contract: Contract,
  parties: Pick<PolicyState, 'owner' | 'beneficiary'>,
  paidBy: CalendarDate,
): PolicyState {
  const { issueDate, premiumMode, insured } = contract;
  const paidToDate =
    premiumMode === 'single'
      ? undefined
      : paidToWhenCurrent(
          { issueDate, premiumMode, renewedAfterYears: 0, priced: product.priced(contract) },
          paidBy,
        );
  const { owner, beneficiary } = parties;
  return {
    status: 'in-force',
    administration: 'administered',
    ...termsOf(product, contract),
    insured,
    owner,
    beneficiary,
    paidToDate,
  };
}

export function checkedContract(
  catalogue: CatalogueView,
  request: IssueRequest,
  issueDate: CalendarDate,
): [RatedProduct, Contract] {
  const product = catalogue.productOnSale(request.product, issueDate, request.productVersion);
  return [product, newContract(product, request, issueDate)];
}

/** A new policy with its first premium paid, brought up to `today`. */
export function planIssue(
  catalogue: CatalogueView,
  request: IssueRequest,
  issueDate: CalendarDate,
  today: CalendarDate,
): Timeline {
  const market = watchMarket(catalogue);
  const policy = newPolicy(...checkedContract(catalogue, request, issueDate), request, issueDate);
  const now = new PolicyOnDate(policy, issueDate, market.catalogue);
  const account = now.hasAccount || request.allocation ? openAccount(now, request.allocation) : {};
  const timeline = new Timeline({ ...policy, ...account }, issueDate, catalogue);
  timeline.append(issueDate, {
    type: 'issued',
    amounts: { received: policy.premium },
    postings: [{ debit: 'cash', credit: 'premium-income', amount: policy.premium }],
    market: market.used(),
  });
  timeline.advanceIfAble(today);
  return timeline;
}
