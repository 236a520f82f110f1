import type { CalendarDate, Figure, Money } from '#actuarial';
import type { MovementItem, ReserveExplanation } from '#contracts';
import type { MarketView } from '../market/market.ts';
import type { Liability } from '../model/liability.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import type { BasisRule } from './basis-rule.ts';

export type Workings = Pick<ReserveExplanation, 'factors' | 'years' | 'yearsWithDeathGuarantee'>;

/** Of a premium reserve, in the currency's unit. */
export type ReserveMovement = Partial<Record<MovementItem, number>>;

/** What a method makes of a liability, before the cash value floor. */
export interface Valued<M extends Figure> {
  method: string;
  basisReserve: M;
  /** What death would pay. */
  deathBenefit: M;
  /** The parts of the reserve of a separate account. */
  parts?: Record<'separateAccount' | 'deathGuaranteeReserve' | 'livingGuaranteeReserve', M>;
  /** Guarantee reserves, which are held on top of the floor. */
  aboveFloor?: M;
  /** The part of `basisReserve` that is held because the gross premium is too low. */
  deficiencyReserve?: M;
  /** Where the method assumes that premiums are paid to another day: what falls short of that, and what goes beyond. */
  premiums?: Record<'deferred' | 'unearned', M>;
  /** Whether it has a guarantee for which the method holds nothing. */
  hasUnreservedGuarantee?: true;
  workings: () => Workings;
  /**
   * What is expected to move the reserve. `flowsTo` gives the terms of a recursion, up to the same policy `later`.
   * An account has none, and is valued again in `marketOn` that day, with prices grown as the basis expects.
   */
  expected:
    { flowsTo: (later: PolicyOnDate) => ReserveMovement } | { marketOn: (date: CalendarDate) => MarketView };
  /** The reserve on the pricing basis, where there is one to measure strain against. */
  pricingReserve?: () => number;
  /** The yearly rate of lapse that the reserve counts on. */
  assumedLapseRate?: number;
}

/** The amounts that only CRVM gives. */
export const CRVM_AMOUNTS = ['deficiencyReserve', 'deferredPremium'] as const;

export interface Reserve<M extends Figure = Figure> {
  money: Money<M>;
  rule: BasisRule;
  liability: Liability<M>;
  valued: Valued<M>;
  amounts: Record<
    'basisReserve' | 'cashValue' | 'premiumReserve' | 'unearnedPremium' | 'contingencyReserve',
    M
  > &
    Partial<Record<(typeof CRVM_AMOUNTS)[number], M>>;
}
