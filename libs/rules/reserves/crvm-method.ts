import {
  type CrvmReserve,
  type Figure,
  type LivePolicy,
  type Money,
  type ReserveCurve,
  type ReserveTiming,
  crvmReserve,
  deathBenefitIn,
  durationOn,
  grossPerSum,
  midYearReserve,
  monthsPaidFor,
  netPremiumsBetween,
  policyTime,
  reserveFlows,
  toFloat,
  unearnedPremiumIn,
  yearsIntoTerm,
} from '#actuarial';
import type { InsuranceLiability } from '../model/liability.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import type { BasisRule } from './basis-rule.ts';
import { flowsOfSum, pricingReserveOf, valueInsuranceBy, yearFactors } from './insurance-methods.ts';
import type { ReserveMovement, Valued } from './reserve.ts';

/**
 * What squares the reserve with the premiums that were paid. A mean reserve assumes them paid to the next anniversary,
 * and a mid-terminal one to today. Net premiums short of that are an asset, and those beyond it are unearned. What is
 * paid for later policy years is held in full.
 */
function premiumsOnAccount<M extends Figure>(
  money: Money<M>,
  live: LivePolicy<M>,
  curve: ReserveCurve,
  { paidTo, assumedTo, anniversary }: Record<'paidTo' | 'assumedTo' | 'anniversary', number>,
): Valued<M>['premiums'] {
  const net = (from: number, to: number): M =>
    money.scale(live.sumAssured, netPremiumsBetween(curve, from, to));
  const inAdvance = { unearnedMonths: Math.max(0, Math.round(12 * (paidTo - anniversary))) };
  return {
    deferred: net(paidTo, assumedTo),
    unearned: money.plus(
      net(assumedTo, Math.min(paidTo, anniversary)),
      unearnedPremiumIn(money, live, inAdvance),
    ),
  };
}

/** What holding no reserve below 0 adds, per unit of sum. */
const liftOf = (
  { curve, basic, deficiency }: CrvmReserve,
  timing: ReserveTiming,
  yearsGone: number,
): number => basic + deficiency - midYearReserve(curve, timing, yearsGone, -Infinity);

function valueByYear<M extends Figure>(
  money: Money<M>,
  liability: InsuranceLiability<M>,
  live: LivePolicy<M>,
  rule: BasisRule,
  { date }: PolicyOnDate,
): Valued<M> {
  const { sumAssured, issueDate, renewedAfterYears, paidToDate } = live;
  const { reserveTiming: timing = 'mean' } = rule.terms;
  const values = rule.valuesFor(liability);
  const paidTo = liability.keepsPremiums && paidToDate ? monthsPaidFor(live, paidToDate) / 12 : undefined;
  const premiums =
    paidTo === undefined ? undefined : { ...rule.crvmPremiumsFor(liability), gross: grossPerSum(live) };
  const { yearsGone } = liability.life;
  const reserve = crvmReserve(values, premiums, timing, yearsGone);
  const { curve } = reserve;
  const basic = money.scale(sumAssured, reserve.basic);
  const deficiencyReserve = money.scale(sumAssured, reserve.deficiency);

  // The reserve stands at the middle of the year, and so steps a whole year on each anniversary.
  const flowsTo = (later: PolicyOnDate): ReserveMovement => {
    const to = yearsIntoTerm(live, later.date);
    const flows = reserveFlows(curve, rule.basisFor(liability), undefined, 12 * yearsGone + 6, 12 * to + 6);
    if (timing === 'mean') flows.premiums += (curve.premiumIn(to) - curve.premiumIn(yearsGone)) / 2;
    const lifted =
      liftOf(crvmReserve(values, premiums, timing, to), timing, to) - liftOf(reserve, timing, yearsGone);
    return { ...flowsOfSum(live, flows), cashValueFloor: toFloat(sumAssured) * lifted };
  };
  const anniversary = yearsGone + 1;
  return {
    method: `CRVM ${timing}`,
    basisReserve: money.plus(basic, deficiencyReserve),
    deficiencyReserve,
    deathBenefit: deathBenefitIn(money, liability.live, date),
    premiums:
      paidTo === undefined
        ? undefined
        : premiumsOnAccount(money, live, curve, {
            paidTo,
            anniversary,
            assumedTo: timing === 'mean' ? anniversary : policyTime(issueDate, date) - renewedAfterYears,
          }),
    workings: () => ({
      factors: {
        ...yearFactors(reserve.basicCurve, yearsGone),
        ...(premiums && { modifiedPremium: premiums.modified, grossPremium: premiums.gross }),
        reservePerSum: reserve.basic,
        deficiencyPerSum: reserve.deficiency,
      },
    }),
    expected: { flowsTo },
    pricingReserve: () =>
      liability.keepsPremiums ? pricingReserveOf(live, durationOn(live, date).elapsedMonths) : 0,
  };
}

/** The Commissioners Reserve Valuation Method, mean or mid-terminal, with any deficiency reserve. */
export const valueByCrvm = valueInsuranceBy(valueByYear);
