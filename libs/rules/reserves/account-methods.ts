import {
  Amount,
  type CalendarDate,
  ZERO,
  accumulation,
  at,
  carvmReserve,
  carvmRows,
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
  liability: AccountLiability,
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
export function valueAtAccountValue(
  liability: AccountLiability,
  rule: BasisRule,
  policy: PolicyOnDate,
): Valued {
  const { accountValue, deathBenefit, isSeparate } = liability;
  return {
    method: 'account value',
    basisReserve: accountValue,
    deathBenefit,
    parts: isSeparate
      ? { separateAccount: accountValue, deathGuaranteeReserve: ZERO, livingGuaranteeReserve: ZERO }
      : undefined,
    workings: () => ({ factors: {} }),
    expected: { marketOn: (later) => expectedMarket(liability, rule, policy, later) },
  };
}

/** CARVM, with AG34 for a death guarantee and AG39 for a living one. */
export function valueByCarvm(liability: AccountLiability, rule: BasisRule, policy: PolicyOnDate): Valued {
  const {
    accountValue,
    deathBenefit,
    isSeparate,
    life: { sex, startAge },
  } = liability;
  const { denomination } = policy;
  const { contract, guarantees, annuity } = liability.carvmTerms();
  const basis = rule.basisFor(liability);
  const rates = rule.deathRates(
    guarantees.death ? 'guaranteeMortality' : 'mortality',
    sex,
    startAge,
    contract.maturityDuration,
  );
  const ratioAt = annuity && rule.annuityRatio(annuity, basis);
  const { amounts, base, withDeathGuarantee } = carvmReserve(
    {
      ...contract,
      deathRate: (year) => at(rates, year),
      valuationRate: basis.interest,
      annuityRatio: ratioAt && ((duration) => ratioAt(startAge + Math.floor(duration))),
    },
    guarantees,
    denomination,
  );
  const { baseReserve, deathGuaranteeReserve, livingGuaranteeReserve } = amounts;
  return {
    method: 'CARVM',
    basisReserve: amounts.reserve,
    deathBenefit,
    parts: isSeparate
      ? {
          separateAccount: Amount.min(baseReserve, accountValue),
          deathGuaranteeReserve,
          livingGuaranteeReserve,
        }
      : undefined,
    aboveFloor: deathGuaranteeReserve.plus(livingGuaranteeReserve),
    workings: () => ({
      factors: { duration: contract.duration, accountValue: contract.accountValue },
      years: carvmRows(base, denomination),
      yearsWithDeathGuarantee: withDeathGuarantee && carvmRows(withDeathGuarantee, denomination),
    }),
    expected: { marketOn: (later) => expectedMarket(liability, rule, policy, later) },
  };
}
