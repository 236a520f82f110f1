import { InputError } from '#errors';
import { at } from '../curve.ts';
import { type PresentValues, pureEndowment } from './present-values.ts';
import { netLevelReserve } from './reserves.ts';

export interface Loadings {
  /** α */
  acquisitionPerSum?: number;
  /** α′ */
  acquisitionPerPremium?: number;
  /** β, each year while premiums are paid */
  maintenancePerSum?: number;
  /** β′, each year after that */
  paidUpMaintenancePerSum?: number;
  /** γ */
  collection?: number;
  /** δ */
  waiver?: number;
  /** ξ, on the monthly base only */
  monthlySurcharge?: number;
  /** k, of the older form P(1 + k) + c. Its c is β. */
  netPremiumMarkup?: number;
  /** Each year, on the reserve at its end. */
  maintenancePerReserve?: number;
  /** K, once, on a year's premiums. */
  acquisitionPerFirstYear?: number;
}

export const PREMIUM_BASES = ['annual', 'monthly', 'continuous'] as const;
export type PremiumBase = (typeof PREMIUM_BASES)[number];

export const PREMIUM_PARTS = [
  'net',
  'acquisition',
  'maintenance',
  'collection',
  'waiver',
  'monthlySurcharge',
] as const;
export type PremiumPart = (typeof PREMIUM_PARTS)[number];

/** A month's premium on the monthly base, and a year's on the others, per unit of sum assured. */
export interface BasePremium {
  total: number;
  parts: Record<PremiumPart, number>;
}

/** The value of the payments: äₘ, 12·äₘ⁽¹²⁾ or āₘ, the last two by the two-term Woolhouse formula. */
function paymentsOn(values: PresentValues, base: PremiumBase): number {
  const annuity = at(values.premiumAnnuity, 0);
  if (base === 'annual') return annuity;
  const ended = 1 - pureEndowment(values, 0, values.payingYears);
  return base === 'monthly' ? 12 * (annuity - (11 / 24) * ended) : annuity - ended / 2;
}

/** The value at issue of the reserves held at each year-end. */
function reservesHeld(values: PresentValues): number {
  return values.persistence.reduceRight(
    (later, factor, year) => factor * (Math.max(0, netLevelReserve(values, year + 1)) + later),
    0,
  );
}

function surchargeOn(loadings: Loadings, base: PremiumBase): number {
  return base === 'monthly' ? (loadings.monthlySurcharge ?? 0) : 0;
}

/** The share of a premium that is left after the loadings proportional to it: 1 − γ − α′ − δ, and − ξ on the monthly base. */
export function retainedShare(loadings: Loadings, base: PremiumBase): number {
  const { acquisitionPerPremium = 0, collection = 0, waiver = 0 } = loadings;
  const retained = 1 - collection - acquisitionPerPremium - waiver - surchargeOn(loadings, base);
  if (retained < 1e-9) throw new InputError({ code: 'loadings-reach-premium' }, 'loadings');
  return retained;
}

/**
 * The unrounded gross premium per unit of sum, with its parts: a month's on the monthly base, and a year's on the
 * others. It is (A + α + the value of maintenance) over the value of the premiums that are kept.
 */
export function basePremium(values: PresentValues, loadings: Loadings, base: PremiumBase): BasePremium {
  const { acquisitionPerSum = 0, acquisitionPerPremium = 0, collection = 0, waiver = 0 } = loadings;
  const {
    maintenancePerSum = 0,
    paidUpMaintenancePerSum = 0,
    netPremiumMarkup = 0,
    maintenancePerReserve = 0,
  } = loadings;
  const benefits = at(values.benefits, 0);
  const maintenance =
    (maintenancePerSum - paidUpMaintenancePerSum) * at(values.premiumAnnuity, 0) +
    paidUpMaintenancePerSum * at(values.coverAnnuity, 0) +
    netPremiumMarkup * benefits +
    (maintenancePerReserve && maintenancePerReserve * reservesHeld(values));
  const payments = paymentsOn(values, base);
  const firstYear = (loadings.acquisitionPerFirstYear ?? 0) * (base === 'monthly' ? 12 : 1);
  const kept = retainedShare(loadings, base) * payments - firstYear;
  if (kept < 1e-9) throw new InputError({ code: 'loadings-leave-nothing' }, 'loadings');
  const total = (benefits + acquisitionPerSum + maintenance) / kept;
  return {
    total,
    parts: {
      net: benefits / payments,
      acquisition: (acquisitionPerSum + firstYear * total) / payments + acquisitionPerPremium * total,
      maintenance: maintenance / payments,
      collection: collection * total,
      waiver: waiver * total,
      monthlySurcharge: surchargeOn(loadings, base) * total,
    },
  };
}
