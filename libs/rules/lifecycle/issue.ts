import type { CalendarDate } from '#actuarial';
import type { IssueRequest } from '#contracts';
import { watchMarket } from '../catalogue/watch-market.ts';
import { totalPremium } from '../model/cover-records.ts';
import type { CatalogueView } from '../model/cover.ts';
import { proposedPolicy } from '../policy/proposed-policy.ts';
import { Timeline } from './timeline.ts';

/** A new policy with its first premium paid, brought up to `today`. */
export function planIssue(
  catalogue: CatalogueView,
  request: IssueRequest,
  issueDate: CalendarDate,
  today: CalendarDate,
): Timeline {
  const market = watchMarket(catalogue);
  const proposed = proposedPolicy(catalogue, request, issueDate);
  const { product, record: policy } = proposed;
  const received = proposed.text(totalPremium(policy));
  const account = product.open(policy, { date: issueDate, catalogue: market.catalogue }, request.allocation);
  const timeline = new Timeline({ ...policy, ...account }, issueDate, catalogue);
  timeline.append(
    issueDate,
    {
      type: 'issued',
      amounts: { received },
      postings: [{ debit: 'cash', credit: 'premium-income', amount: received }],
      market: market.used(),
    },
    market.readings(),
  );
  timeline.advanceIfAble(today);
  return timeline;
}
