import { InputError } from '#errors';
import { type Interest, interestInYear } from './basis.ts';
import { instalmentsAfter, instalmentsValue } from './instalments.ts';

const PLAN_TERMS = ['guaranteedMonths', 'claimCosts', 'forLife'] as const;
type PlanTerm = (typeof PLAN_TERMS)[number];

/** What a plan pays, for each unit of sum assured and before any bonus. */
export interface PlanBenefits {
  /** On a death in policy year `yearsGone` + 1 of `termYears`. `instalments` are a monthly income, valued at the death. */
  onDeath: ((yearsGone: number, termYears: number) => number) | 'instalments';
  /** To a life that reaches the end of the term. */
  atEnd: number;
  /** It has no term of its own, and runs to the end of the table. */
  isForLife: boolean;
  /** The terms of a product that only this plan has. */
  terms?: Partial<Record<PlanTerm, 'needed' | 'optional'>>;
}

const level = (): number => 1;

const PLANS = {
  term: { onDeath: level, atEnd: 0, isForLife: false },
  endowment: { onDeath: level, atEnd: 1, isForLife: false },
  // Nobody reaches its end, but values in its last year must run up to the sum, not down to 0.
  'whole-life': { onDeath: level, atEnd: 1, isForLife: true },
  'decreasing-term': { onDeath: (gone, years) => (years - gone) / years, atEnd: 0, isForLife: false },
  'family-income': {
    onDeath: 'instalments',
    atEnd: 0,
    isForLife: false,
    terms: { guaranteedMonths: 'optional' },
  },
  medical: {
    onDeath: () => 0,
    atEnd: 0,
    isForLife: false,
    terms: { claimCosts: 'needed', forLife: 'optional' },
  },
} satisfies Record<string, PlanBenefits>;

export type TraditionalPlan = keyof typeof PLANS;

/** The plans that the backward recursion prices. Nothing else in this library asks which plan a cover has. */
export const PLAN_BENEFITS: Record<TraditionalPlan, PlanBenefits> = PLANS;
export const TRADITIONAL_PLANS = Object.keys(PLANS) as [TraditionalPlan, ...TraditionalPlan[]];

/** Refuses a term that the plan has no use for, and the lack of one that it needs. */
export function checkPlanTerms(given: { plan: TraditionalPlan } & Partial<Record<PlanTerm, unknown>>): void {
  const { plan } = given;
  for (const term of PLAN_TERMS) {
    const use = PLAN_BENEFITS[plan].terms?.[term];
    if (given[term] === undefined ? use === 'needed' : use === undefined)
      throw new InputError({ code: use ? 'plan-needs-term' : 'term-not-for-plan', plan, term }, term);
  }
}

/** Whether a cover has no term, by its plan or by its product's choice. */
export function isForLife({ plan, forLife }: { plan: TraditionalPlan; forLife?: boolean }): boolean {
  return forLife ?? PLAN_BENEFITS[plan].isForLife;
}

type Benefits = { plan: TraditionalPlan; guaranteedMonths?: number };

/** The share of the sum assured that a death after `monthsGone` whole months is paid, before any bonus. Instalments are valued at that year's interest. */
export function deathShareInMonth(
  { plan, guaranteedMonths }: Benefits,
  interest: Interest,
  monthsGone: number,
  termYears: number,
): number {
  const { onDeath } = PLAN_BENEFITS[plan];
  const yearsGone = Math.floor(monthsGone / 12);
  return onDeath === 'instalments'
    ? instalmentsValue(
        instalmentsAfter(monthsGone, termYears, guaranteedMonths),
        interestInYear(interest, yearsGone + 1),
      )
    : onDeath(yearsGone, termYears);
}

/** The mean of `deathShareInMonth` over policy year `yearsGone` + 1. */
export function deathShare(
  cover: Benefits,
  interest: Interest,
  yearsGone: number,
  termYears: number,
): number {
  const { onDeath } = PLAN_BENEFITS[cover.plan];
  if (onDeath !== 'instalments') return onDeath(yearsGone, termYears);
  // Going back from the year's last month, each instalment more is paid at once, and the others a month later.
  const rate = interestInYear(interest, yearsGone + 1);
  const monthlyDiscount = (1 + rate) ** (-1 / 12);
  let count = instalmentsAfter(12 * yearsGone + 11, termYears, cover.guaranteedMonths);
  let [value, sum] = [instalmentsValue(count, rate), 0];
  for (let month = 11; month >= 0; month--) {
    if (instalmentsAfter(12 * yearsGone + month, termYears, cover.guaranteedMonths) > count) {
      count++;
      value = 1 + monthlyDiscount * value;
    }
    sum += value;
  }
  return sum / 12;
}
