import { Amount, type CalendarDate, completedYears, formatAmount, sumOf } from '#actuarial';
import {
  ADDITIONS,
  type LikelyCause,
  MAIN_COVER,
  type NotCompared,
  type PolicyFigures,
  RECONCILED_FIGURES,
  type ReconciledFigure,
  type ReconciliationRequest,
} from '#contracts';
import type { PolicyCover, PolicyOnDate } from '../policy/policy-on-date.ts';
import type { Valuer } from '../reserves/valuer.ts';
import { type Held, type Subject, likelyCause, premiumOf } from './likely-cause.ts';

export type Tolerances = Omit<ReconciliationRequest, 'valuation'>;

/** One of the old system's figures beside Hoken's. */
export interface Comparison {
  /** Absent for a policy's several covers together. */
  cover: string | undefined;
  product: string;
  /** Of the cover's present term, from 1. */
  policyYear: number;
  figure: ReconciledFigure;
  old: string;
  hoken: string;
  /** Absent where they agree. */
  cause: LikelyCause | undefined;
}

export interface PolicyComparison {
  comparisons: Comparison[];
  coversLeftOut: { cover: string; reason: NotCompared }[];
}

const policyYearOf = (termStart: CalendarDate, date: CalendarDate): number =>
  completedYears(termStart, date) + 1;

/** Only a premium that follows from rates, on the terms that it was sold with, can be compared. */
const hasRate = ({ alone: { product, record } }: PolicyCover): boolean =>
  product.isRated && (record.status === 'in-force' || record.status === 'in-grace');

const isPaying = ({ alone }: PolicyCover): boolean =>
  alone.record.premiumMode === 'single' || alone.nextDueDate !== undefined;

/**
 * `held` is what the valuation stored for each cover. Hoken's premium is the product's own rate: the one on record is
 * the old system's, and would agree with itself.
 */
export function comparePolicy(
  policy: PolicyOnDate,
  held: ReadonlyMap<string, Held>,
  old: PolicyFigures,
  valuer: Valuer,
  { tolerance, relativeTolerance, withUnearned }: Tolerances,
): PolicyComparison {
  const valued = policy.covers.filter(({ id }) => held.has(id));
  const comparisons: Comparison[] = [];

  function compare(given: PolicyFigures['total'], all: PolicyCover[], cover: string | undefined): void {
    for (const figure of RECONCILED_FIGURES) {
      const text = given?.[figure];
      const covers =
        figure === 'premium'
          ? all.filter((one) => hasRate(one) && (cover !== undefined || isPaying(one)))
          : all;
      const [first] = all;
      if (text === undefined || !first || covers.length === 0) continue;
      const hoken = sumOf(
        covers.map(({ id, alone }) => {
          if (figure === 'premium') return premiumOf(alone);
          const { cashValue = 0, premiumReserve = 0, unearnedPremium = 0 } = held.get(id) ?? {};
          return figure === 'cashValue'
            ? new Amount(cashValue)
            : new Amount(premiumReserve).plus(withUnearned ? unearnedPremium : 0);
        }),
      );
      const allowed = Amount.max(tolerance, new Amount(text).abs().times(relativeTolerance));
      const subject: Subject = { policy, covers, held, valuer, figure, withUnearned };
      comparisons.push({
        cover,
        product: first.alone.product.ref.id,
        policyYear: policyYearOf(first.alone.cover.termStart, policy.date),
        figure,
        old: text,
        hoken: formatAmount(hoken, policy.record.currency),
        cause: hoken.minus(text).abs().lte(allowed)
          ? undefined
          : likelyCause(subject, Number(text), hoken.toNumber(), allowed.toNumber()),
      });
    }
  }

  compare(old.total, valued, valued.length === 1 ? MAIN_COVER : undefined);
  const coversLeftOut: PolicyComparison['coversLeftOut'] = [];
  const { covers: listed = [] } = old;
  for (const given of listed) {
    const own = valued.filter(({ id }) => id === given.id);
    compare(given, own, given.id);
    if (own.length === 0 && Number(given.reserve ?? 0) !== 0)
      coversLeftOut.push({ cover: given.id, reason: 'not-valued' });
  }
  // A rider's premium is often left to its product, so only the values are looked for. Additions are taken up as a cause.
  const wanted = (['cashValue', 'reserve'] as const).filter(
    (figure) => old.total?.[figure] === undefined && listed.some((given) => given[figure] !== undefined),
  );
  for (const { id } of valued) {
    const given = listed.find((one) => one.id === id);
    if (id !== ADDITIONS && wanted.some((figure) => given?.[figure] === undefined))
      coversLeftOut.push({ cover: id, reason: 'cover-without-figures' });
  }
  return { comparisons, coversLeftOut };
}
