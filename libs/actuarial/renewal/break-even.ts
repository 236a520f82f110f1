import { bisect } from '../finance/irr.ts';

const SCAN_STEPS = 1000;

/** A closed group of equal policies, whose owners renew less as the premium rises. */
export interface RenewingGroup {
  /** L in the formulas. */
  policiesAtIssue: number;
  /** l₀: those still in force, before any decline to renew. */
  policiesAtRenewal: number;
  /** l(s) as a polynomial in the level charged, constant first. It is held between 0 and l₀. */
  demand: number[];
  /** Δe: the profit on one renewal, valued on its date. */
  profitPerRenewal: number;
}

export interface SoldCap {
  strike: number;
  /** C·rⁿ: one policy's price, with interest to renewal. */
  accumulatedPrice: number;
}

function renewals({ demand, policiesAtRenewal }: RenewingGroup, level: number): number {
  const wanted = demand.reduceRight((sum, coefficient) => sum * level + coefficient, 0);
  return Math.min(policiesAtRenewal, Math.max(0, wanted));
}

/**
 * The whole group's profit, valued at renewal and in the unit of `profitPerRenewal`: where the premium follows
 * `level` freely, and where a cap on it was sold.
 */
export function renewalProfits(
  group: RenewingGroup,
  { strike, accumulatedPrice }: SoldCap,
  level: number,
): { withoutCap: number; withCap: number } {
  const charged = Math.min(level, strike);
  return {
    withoutCap: renewals(group, level) * group.profitPerRenewal,
    withCap:
      renewals(group, charged) * (group.profitPerRenewal - (level - charged)) +
      group.policiesAtIssue * accumulatedPrice,
  };
}

/**
 * The lowest premium level, as a multiple of today's rate, beyond which selling the cap earns less. It is undefined
 * if nobody renews at the cap.
 */
export function breakEvenLevel(group: RenewingGroup, cap: SoldCap): number | undefined {
  const renewingAtCap = renewals(group, cap.strike);
  if (renewingAtCap === 0) return undefined;
  const capPays = (level: number): boolean => {
    const { withCap, withoutCap } = renewalProfits(group, cap, level);
    return withCap >= withoutCap;
  };
  // The capped profit is nil this far above the strike. The curves may cross more than once on the way.
  const reach = group.profitPerRenewal + (group.policiesAtIssue * cap.accumulatedPrice) / renewingAtCap;
  const levelAt = (step: number): number => cap.strike + (reach * step) / SCAN_STEPS;
  let step = 1;
  while (step < SCAN_STEPS && capPays(levelAt(step))) step++;
  return bisect(capPays, levelAt(step - 1), levelAt(step));
}
