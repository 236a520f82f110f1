import type { Amount } from '#actuarial';
import type { MovementItem, ReserveExplanation } from '#contracts';
import type { PolicyOnDate } from '../values/policy-on-date.ts';
import type { BasisRule } from './rule.ts';

/** What a method makes of a policy, before the cash value floor. */
export interface Valued {
  method: string;
  basisReserve: Amount;
  /** What death would pay. */
  deathBenefit: Amount;
  /** The parts of a variable annuity's reserve. */
  parts?: Record<'separateAccount' | 'deathGuaranteeReserve' | 'livingGuaranteeReserve', Amount>;
  /** Guarantee reserves, which are held on top of the floor. */
  aboveFloor?: Amount;
  workings: () => Workings;
  /** What is expected to move the reserve, in the currency's unit, from here to the same policy `later`. */
  flowsTo?: (later: PolicyOnDate) => Partial<Record<MovementItem, number>>;
}

export type Workings = Pick<ReserveExplanation, 'factors' | 'years' | 'yearsWithDeathGuarantee'>;

export type Reserve = Omit<Valued, 'basisReserve'> & {
  rule: BasisRule;
  amounts: Record<
    'basisReserve' | 'cashValue' | 'premiumReserve' | 'unearnedPremium' | 'contingencyReserve',
    Amount
  >;
};
