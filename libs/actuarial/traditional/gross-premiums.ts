import { at } from '../curve.ts';
import { InputError } from '../input-error.ts';
import { type PresentValues, pureEndowment } from './present-values.ts';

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
}

export const PREMIUM_BASES = ['annual', 'monthly'] as const;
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

/** A year's premium on the annual base, or a month's on the monthly base, per unit of sum assured. */
export interface BasePremium {
  total: number;
  parts: Record<PremiumPart, number>;
}

/** 12·äₘ⁽¹²⁾, by the two-term Woolhouse formula. */
function monthlyPayments(values: PresentValues): number {
  return 12 * (at(values.premiumAnnuity, 0) - (11 / 24) * (1 - pureEndowment(values, 0, values.payingYears)));
}

function surchargeOn(loadings: Loadings, base: PremiumBase): number {
  return base === 'monthly' ? (loadings.monthlySurcharge ?? 0) : 0;
}

/** What is left of a premium after the loadings that are proportional to it. */
export function retainedShare(loadings: Loadings, base: PremiumBase): number {
  const { acquisitionPerPremium = 0, collection = 0, waiver = 0 } = loadings;
  const retained = 1 - collection - acquisitionPerPremium - waiver - surchargeOn(loadings, base);
  if (retained < 1e-9)
    throw new InputError('The loadings on the premium must add to less than 1.', 'loadings');
  return retained;
}

export function basePremium(values: PresentValues, loadings: Loadings, base: PremiumBase): BasePremium {
  const { acquisitionPerSum = 0, acquisitionPerPremium = 0, collection = 0, waiver = 0 } = loadings;
  const { maintenancePerSum = 0, paidUpMaintenancePerSum = 0 } = loadings;
  const benefits = at(values.benefits, 0);
  const maintenance =
    (maintenancePerSum - paidUpMaintenancePerSum) * at(values.premiumAnnuity, 0) +
    paidUpMaintenancePerSum * at(values.coverAnnuity, 0);
  const payments = base === 'monthly' ? monthlyPayments(values) : at(values.premiumAnnuity, 0);
  const total = (benefits + acquisitionPerSum + maintenance) / (retainedShare(loadings, base) * payments);
  return {
    total,
    parts: {
      net: benefits / payments,
      acquisition: acquisitionPerSum / payments + acquisitionPerPremium * total,
      maintenance: maintenance / payments,
      collection: collection * total,
      waiver: waiver * total,
      monthlySurcharge: surchargeOn(loadings, base) * total,
    },
  };
}
