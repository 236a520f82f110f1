import { type CalendarDate, paidToWhenCurrent } from '#actuarial';
import type { IssueRequest, PolicyState } from '#contracts';
import { watchMarket } from '../catalogue/watch-market.ts';
import { Timeline } from '../lifecycle/timeline.ts';
import type { ContractTerms } from '../model/contract.ts';
import type { CatalogueView, RatedProduct } from '../model/cover.ts';
import { newContract, termsOf } from '../policy/proposals.ts';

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

export function checkedContract(
  catalogue: CatalogueView,
  request: IssueRequest,
  issueDate: CalendarDate,
): [RatedProduct, ContractTerms] {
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
  const [product, contract] = checkedContract(catalogue, request, issueDate);
  const policy = newPolicy(product, contract, request, issueDate);
  const account = product.open(policy, { date: issueDate, catalogue: market.catalogue }, request.allocation);
  const timeline = new Timeline({ ...policy, ...account }, issueDate, catalogue);
  timeline.append(
    issueDate,
    {
      type: 'issued',
      amounts: { received: policy.premium },
      postings: [{ debit: 'cash', credit: 'premium-income', amount: policy.premium }],
      market: market.used(),
    },
    market.readings(),
  );
  timeline.advanceIfAble(today);
  return timeline;
}
