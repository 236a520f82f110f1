import {
  type CalendarDate,
  type DeferredAnnuity,
  type Figure,
  type Money,
  accumulation,
  at,
  carvmAmountsIn,
  carvmRows,
  carvmTables,
  interestInYear,
  policyTime,
} from '#actuarial';
import type { MarketView } from '../market/market.ts';
import type { AccountLiability } from '../model/liability.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import type { BasisRule } from './basis-rule.ts';
import type { Valued } from './reserve.ts';

/** The market as it was when the account was valued, with unit prices grown to `later` as the basis expects. */
function expectedMarket(
  liability: AccountLiability<Figure>,
  rule: BasisRule,
  policy: PolicyOnDate,
  later: CalendarDate,
): MarketView {
  const { issueDate } = policy.state;
  const rate =
    interestInYear(rule.basisFor(liability).interest, liability.life.yearsGone + 1) - liability.assetCharge;
  const growth = accumulation(rate, policyTime(issueDate, later) - policyTime(issueDate, policy.date));
  return {
    observe(kind, series, date) {
      const seen = policy.catalogue.observe(kind, series, liability.marketDay);
      return seen?.kind === 'unit-price'
        ? { ...seen, date, price: String(Number(seen.price) * growth) }
        : seen && { ...seen, date };
    },
  };
}

/** The account value, with nothing for its guarantees. */
export function valueAtAccountValue<M extends Figure>(
  money: Money<M>,
  liability: AccountLiability<M>,
  rule: BasisRule,
  policy: PolicyOnDate,
): Valued<M> {
  const { accountValue, deathBenefit, isSeparate } = liability;
  return {
    method: 'account value',
    basisReserve: accountValue,
    deathBenefit,
    parts: isSeparate
      ? {
          separateAccount: accountValue,
          deathGuaranteeReserve: money.zero,
          livingGuaranteeReserve: money.zero,
        }
      : undefined,
    workings: () => ({ factors: {} }),
    expected: { marketOn: (later) => expectedMarket(liability, rule, policy, later) },
  };
}

/** CARVM, with AG34 for a death guarantee and AG39 for a living one. */
export function valueByCarvm<M extends Figure>(
  money: Money<M>,
  liability: AccountLiability<M>,
  rule: BasisRule,
  policy: PolicyOnDate,
): Valued<M> {
  const { accountValue, deathBenefit, isSeparate, life } = liability;
  const { denomination } = policy;
  const { contract, deathGuarantee, livingFees, annuity } = liability.carvmTerms();
  const basis = rule.basisFor(liability);
  const rates = rule.deathRates(
    deathGuarantee ? 'guaranteeMortality' : 'mortality',
    life,
    contract.maturityDuration,
  );
  const ratioAt = annuity && rule.annuityRatio(annuity, basis);
  const onBasis: DeferredAnnuity = Object.assign(contract, {
    deathRate: (year: number) => at(rates, year),
    valuationRate: basis.interest,
    annuityRatio: ratioAt && ((duration: number) => ratioAt(life.startAge + Math.floor(duration))),
  });
  const amounts = carvmAmountsIn(money, onBasis, deathGuarantee, livingFees);
  const { baseReserve, deathGuaranteeReserve, livingGuaranteeReserve } = amounts;
  return {
    method: 'CARVM',
    basisReserve: amounts.reserve,
    deathBenefit,
    parts: isSeparate
      ? {
          separateAccount: money.min(baseReserve, accountValue),
          deathGuaranteeReserve,
          livingGuaranteeReserve,
        }
      : undefined,
    aboveFloor: money.plus(deathGuaranteeReserve, livingGuaranteeReserve),
    workings() {
      const { base, withDeathGuarantee } = carvmTables(onBasis, deathGuarantee);
      return {
        factors: { duration: contract.duration, accountValue: contract.accountValue },
        years: carvmRows(base, denomination),
        yearsWithDeathGuarantee: withDeathGuarantee && carvmRows(withDeathGuarantee, denomination),
      };
    },
    expected: { marketOn: (later) => expectedMarket(liability, rule, policy, later) },
  };
}
