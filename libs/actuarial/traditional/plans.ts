/** What a plan pays, for each unit of sum assured and before any bonus. */
export interface PlanBenefits {
  /** On a death in policy year `yearsGone` + 1 of `termYears`. */
  onDeath: (yearsGone: number, termYears: number) => number;
  /** To a life that reaches the end of the term. */
  atEnd: number;
  /** It has no term of its own, and runs to the end of the table. */
  isForLife: boolean;
}

const level = (): number => 1;

/** The plans that the backward recursion prices. Nothing else in this library asks which plan a cover has. */
export const PLAN_BENEFITS = {
  term: { onDeath: level, atEnd: 0, isForLife: false },
  endowment: { onDeath: level, atEnd: 1, isForLife: false },
  // Nobody reaches its end, but values in its last year must run up to the sum, not down to 0.
  'whole-life': { onDeath: level, atEnd: 1, isForLife: true },
  'decreasing-term': { onDeath: (gone, years) => (years - gone) / years, atEnd: 0, isForLife: false },
} satisfies Record<string, PlanBenefits>;

export type TraditionalPlan = keyof typeof PLAN_BENEFITS;
export const TRADITIONAL_PLANS = Object.keys(PLAN_BENEFITS) as [TraditionalPlan, ...TraditionalPlan[]];

/** The share of the sum assured that a death in policy year `yearsGone` + 1 is paid, before any bonus. */
export function deathShare(plan: TraditionalPlan, yearsGone: number, termYears: number): number {
  const { onDeath }: PlanBenefits = PLAN_BENEFITS[plan];
  return onDeath(yearsGone, termYears);
}
