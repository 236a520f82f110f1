import { type CalendarDate, addYears, completedYears, earlier, later } from '#actuarial';
import type { IssueRequest, PolicyState, PolicyVersion } from '#contracts';
import { type Need, mergeByProduct, needOfProduct, needOfProposal, needOn } from '../catalogue/needs.ts';
import { daysPriced } from '../model/extract-row.ts';
import { type Dated, requestOf } from './requests.ts';

/** Both days, and the anniversaries from the last one by `from`: time reads the market on no other day. */
function daysOfSteps(issueDate: CalendarDate, from: CalendarDate, to: CalendarDate): CalendarDate[] {
  const days = [from, to];
  for (let year = Math.max(0, completedYears(issueDate, from)); addYears(issueDate, year) <= to; year++)
    days.push(addYears(issueDate, year));
  return days;
}

/** For `Timeline.advance`, from the policy's latest transaction on `asOf`. */
export function needToAdvance(policy: PolicyState, asOf: CalendarDate, today: CalendarDate): Need {
  return needOn(policy, ...daysOfSteps(policy.issueDate, asOf, today));
}

/** For `planIssue`. */
export function needToIssue(request: IssueRequest, issueDate: CalendarDate, today: CalendarDate): Need {
  return { ...needOfProposal(request, ...daysOfSteps(issueDate, issueDate, today)), issueDates: [issueDate] };
}

/** For `planChange`, and for `planRepricing` as a change of the type `repricing`. Whatever is in `history` may be undone and asked for again. */
export function needsToChange(
  { policy, asOf }: { policy: PolicyState; asOf: CalendarDate },
  history: PolicyVersion[],
  { change, date }: Dated,
  today: CalendarDate,
): Need[] {
  const policies = [policy, ...history.map((version) => version.policy)];
  const changes = [change, ...history.flatMap(({ transaction }) => requestOf({ transaction }) ?? [])];
  const dates = history.map(({ effectiveDate }) => effectiveDate);
  // A conversion starts new anniversaries.
  const starts = new Set([
    ...policies.map(({ issueDate }) => issueDate),
    ...(change.type === 'conversion' ? [date] : []),
    ...history.flatMap((version) => (requestOf(version)?.type === 'conversion' ? version.effectiveDate : [])),
  ]);
  const days = new Set([
    date,
    asOf,
    ...dates,
    ...policies.flatMap(({ sale }) => sale?.diedOn ?? []),
    ...changes.flatMap((asked) => ('diedOn' in asked && asked.diedOn) || []),
    ...changes.flatMap((asked) =>
      asked.type === 'repricing' && asked.supplied ? daysPriced(asked.supplied) : [],
    ),
    ...[...starts].flatMap((start) => daysOfSteps(start, dates.reduce(earlier, asOf), later(today, asOf))),
  ]);
  const dated = { days: [...days], issueDates: [...starts] };
  return [
    ...mergeByProduct(policies.map((one) => needOn(one))).map((need) => ({ ...need, ...dated })),
    ...changes.flatMap((asked) =>
      asked.type === 'conversion' || asked.type === 'rider-addition' ? needOfProposal(asked, ...days) : [],
    ),
    // A correction may move the policy to any version of a product that it has had.
    ...(changes.some(({ type }) => type === 'correction')
      ? mergeByProduct(policies.map(({ product }) => needOfProduct(product.id)))
      : []
    ).map((need) => ({ ...need, ...dated })),
  ];
}
