import {
  type Duration,
  type LivePolicy,
  type Money,
  type ReserveCurve,
  assumedLapses,
  deathBenefitIn,
  durationOn,
  durationPaidTo,
  floats,
  interpolate,
  isLowValue,
  payableIn,
  reserveCurve,
  reserveFlows,
  unearnedPremiumIn,
  yearsIntoTerm,
} from '#actuarial';
import type { CatalogueView } from '../model/cover.ts';
import { statusOfCover } from '../model/state.ts';
import { PolicyOnDate } from '../policy/policy-on-date.ts';
import { flowsOfSum, lapseRateOf, pricingReserveOf } from './insurance-methods.ts';
import { differsOnlyByPremiums, floorOf } from './movement.ts';
import { risksOf } from './risk-measures.ts';
import { experienceOf, ratingOf } from './tally.ts';
import {
  type BookRow,
  type Contribution,
  type MonthContext,
  heldAtOpening,
  resultOf,
  strainOf,
} from './value-policy.ts';

function reservesAt(
  money: Money<number>,
  { sumAssured, priced }: LivePolicy<number>,
  curve: ReserveCurve,
  duration: Duration,
): Record<'basisReserve' | 'cashValue' | 'premiumReserve', number> {
  const { elapsedMonths } = duration;
  const basisReserve = money.scale(sumAssured, interpolate(curve.reserveAt, elapsedMonths / 12));
  const cashValue = payableIn(money, priced, sumAssured, elapsedMonths, isLowValue(duration));
  return { basisReserve, cashValue, premiumReserve: money.max(basisReserve, cashValue) };
}

/**
 * What `valuePolicy` gives for most of a book: plain insurance to which nothing happened but time and premiums. Both
 * ends then lie on one curve, which is found once. Any other policy gets undefined, and any fault is thrown.
 */
export function valueQuietMonth(
  catalogue: CatalogueView,
  row: BookRow,
  { valuer, openingDate, closingDate, analysis }: MonthContext,
): Contribution | undefined {
  const { policy, before } = row;
  if (!analysis || !before || statusOfCover(policy) !== 'in-force') return undefined;
  const onDate = new PolicyOnDate(policy, closingDate, catalogue);
  if (!onDate.product.isRated || !differsOnlyByPremiums(before, policy)) return undefined;
  const money = floats(onDate.denomination);
  const liability = onDate.cover.liability(money);
  const rule = valuer.ruleFor(onDate);
  if (liability.form !== 'insurance' || !liability.isPlain || rule.terms.method !== 'standard')
    return undefined;

  const { live, life } = liability;
  const values = rule.valuesFor(liability);
  const yearsGone = yearsIntoTerm(live, openingDate);
  if (yearsGone < 0 || life.yearsGone >= Math.min(values.termYears, live.priced.values.termYears))
    return undefined;

  const paidBefore = live.paidToDate && before.paidToDate;
  const from = durationPaidTo(live, paidBefore, openingDate);
  const to = durationOn(live, closingDate);
  const curve = reserveCurve(live, values, rule.terms);
  const opening = reservesAt(money, live, curve, from);
  const closing = reservesAt(money, live, curve, to);
  const { basisReserve, cashValue, premiumReserve } = closing;
  const deathBenefit = deathBenefitIn(money, live, closingDate);
  const result = resultOf(row, money, {
    basisReserve,
    cashValue,
    premiumReserve,
    unearnedPremium: unearnedPremiumIn(money, live, to),
    contingencyReserve: valuer.contingency(money, premiumReserve, deathBenefit),
  });

  const lapses = assumedLapses(live.priced);
  const expected = {
    deathRate: rule.deathRate(life, yearsGone),
    rating: ratingOf(liability),
    lapseRate: lapseRateOf(live, paidBefore, from, lapses),
  };
  const entry = experienceOf(before, openingDate, opening, expected, policy.status);
  const flows = flowsOfSum(
    live,
    reserveFlows(curve, rule.basisFor(liability), lapses, from.elapsedMonths, to.elapsedMonths),
  );
  const held = heldAtOpening(row, opening.premiumReserve, analysis);
  entry.amounts = {
    opening: held,
    changeOfBasis: analysis.basisChanged ? opening.premiumReserve - held : 0,
    premiums: flows.premiums,
    interest: flows.interest,
    mortalityCost: flows.mortalityCost,
    assumedLapses: flows.assumedLapses,
    cashValueFloor: floorOf(closing) - floorOf(opening),
    marketMoves: 0,
    policyChanges: 0,
    closing: premiumReserve,
    strain: strainOf(closing, pricingReserveOf(live, to.elapsedMonths)),
    surrenderGain: entry.amounts.surrenderGain,
  };
  entry.risks = risksOf(liability, rule, premiumReserve, deathBenefit);
  return { result, entries: [entry], standIns: [] };
}
