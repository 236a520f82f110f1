import { type Amount, type CalendarDate, ZERO, addDays, formatAmounts, paidToWhenCurrent } from '#actuarial';
import { type PolicyVersion, type ValueHistory, isInForce } from '#contracts';
import { InputError, orInputError } from '#errors';
import { type Need, mergeByProduct, needOn } from '../catalogue/needs.ts';
import { FROM_EXTRACT } from '../lifecycle/history.ts';
import { hasSeveralCovers } from '../model/cover-records.ts';
import type { CatalogueView } from '../model/cover.ts';
import { balanceOf } from '../model/movements.ts';
import { valuesOf } from '../model/worth.ts';
import { premiumsToDate } from '../policy/arrears.ts';
import { PolicyOnDate } from '../policy/policy-on-date.ts';
import { projectionOf } from './projection.ts';
import { yearEnds } from './schedule.ts';

type Point = ValueHistory['points'][number];

/** Those before the latest extract, and the ledger's since. */
function premiumsPaidBy(
  history: PolicyVersion[],
  date: CalendarDate,
  catalogue: CatalogueView,
): Amount | undefined {
  const versions = history.filter(({ effectiveDate }) => effectiveDate <= date);
  const extract = versions.findLast(({ transaction }) => FROM_EXTRACT.includes(transaction.type));
  const postings = versions.flatMap(
    ({ version, transaction }) => (version > (extract?.version ?? 0) && transaction.postings) || [],
  );
  const before = extract
    ? premiumsToDate(new PolicyOnDate(extract.policy, extract.effectiveDate, catalogue))
    : ZERO;
  // What the insurer waived is income, but the owner did not pay it.
  return before?.minus(balanceOf(postings, 'premium-income')).minus(balanceOf(postings, 'waived-premiums'));
}

/** A day has no point if it cannot be valued, as when its unit prices were never imported. */
function unlessRefused(points: () => Point[]): Point[] {
  const outcome = orInputError(points);
  return outcome instanceof InputError ? [] : outcome;
}

function pointOf(
  then: PolicyOnDate,
  basis: Point['basis'],
  amounts: { premiumsPaid?: Amount; cashValue: Amount; reserve: Amount },
): Point {
  return { date: then.date, basis, ...formatAmounts(amounts, then.state.currency) };
}

/** Before an imported policy's record begins, only unaltered insurance can be followed back. */
function fromContract({ policy, effectiveDate }: PolicyVersion, catalogue: CatalogueView): Point[] {
  const first = new PolicyOnDate(policy, effectiveDate, catalogue);
  if (!first.product.isRated || !['in-force', 'in-grace'].includes(policy.status)) return [];
  const { termStart, billing } = first.cover;
  if (termStart !== policy.issueDate || hasSeveralCovers(policy)) return [];
  return yearEnds(policy.issueDate, policy.issueDate, effectiveDate).map((date) => {
    const then = first.on(date).with({ paidToDate: billing && paidToWhenCurrent(billing.schedule, date) });
    return pointOf(then, 'contract', { premiumsPaid: premiumsToDate(then), ...valuesOf(then.worth()) });
  });
}

function recordedDays({ effectiveDate, policy }: PolicyVersion, today: CalendarDate): CalendarDate[] {
  return [...new Set([effectiveDate, ...yearEnds(policy.issueDate, effectiveDate, today), today])];
}

/** For `valueHistoryOf`. */
export function needsOfValueHistory(history: PolicyVersion[], today: CalendarDate): Need[] {
  const days = history[0] ? recordedDays(history[0], today) : [];
  return mergeByProduct(history.map(({ policy }) => needOn(policy))).map((need) => ({ ...need, days }));
}

/** Premiums paid, cash value and reserve at each policy year's end and today. */
export function valueHistoryOf(
  history: PolicyVersion[],
  today: CalendarDate,
  catalogue: CatalogueView,
): Point[] {
  const [first] = history;
  if (!first) return [];
  const standingOn = (date: CalendarDate): PolicyOnDate | undefined => {
    const policy = history.findLast(({ effectiveDate }) => effectiveDate <= date)?.policy;
    return policy && isInForce(policy.status) && policy.status !== 'annuity'
      ? new PolicyOnDate(policy, date, catalogue)
      : undefined;
  };
  const recorded = (date: CalendarDate): Point[] => {
    const then = standingOn(date);
    return then
      ? [
          pointOf(then, 'record', {
            premiumsPaid: premiumsPaidBy(history, date, catalogue),
            ...valuesOf(then.worth()),
          }),
        ]
      : [];
  };
  const projected = (): Point[] => {
    const policy = standingOn(today);
    const projection = policy && projectionOf(policy);
    if (!policy || !projection) return [];
    const { until, valuesOn } = projection;
    const paid = premiumsPaidBy(history, today, catalogue);
    return yearEnds(policy.state.issueDate, addDays(today, 1), until).map((date) => {
      const { premiumsToPay, ...values } = valuesOn(date);
      return pointOf(policy.on(date), 'projection', { premiumsPaid: paid?.plus(premiumsToPay), ...values });
    });
  };
  return [
    ...unlessRefused(() => fromContract(first, catalogue)),
    ...recordedDays(first, today).flatMap((date) => unlessRefused(() => recorded(date))),
    ...unlessRefused(projected),
  ];
}
