import {
  Amount,
  type AssetClass,
  type Basis,
  type DeferredAnnuity,
  type FundMix,
  ZERO,
  annuityFactor,
  at,
  carvmReserve,
  carvmRows,
  completedYears,
  deathRates,
  policyTime,
  toFloat,
} from '#actuarial';
import type { VariableAnnuityProduct } from '#contracts';
import { InputError } from '#errors';
import { freeAllowanceOf, holdingsOf } from '../values/accounts.ts';
import { guaranteeFeesOf, guaranteeOf } from '../values/guarantees.ts';
import type { PolicyOnDate } from '../values/policy-on-date.ts';
import type { Valued } from './reserve.ts';
import type { BasisRule } from './rule.ts';

/** Each fund that a policy holds, with its class and its value today. */
export function classedHoldings(
  now: PolicyOnDate,
  terms: VariableAnnuityProduct,
): { fund: string; assetClass: AssetClass; value: number }[] {
  return holdingsOf(now).map(({ fund, units, price }) => {
    const assetClass = terms.funds.find(({ id }) => id === fund)?.assetClass;
    if (!assetClass) throw new InputError(`The product "${terms.id}" has no fund "${fund}".`);
    return { fund, assetClass, value: toFloat(units) * toFloat(price) };
  });
}

function fundMixOf(now: PolicyOnDate, terms: VariableAnnuityProduct): FundMix {
  const mix: FundMix = {};
  for (const { assetClass, value } of classedHoldings(now, terms))
    mix[assetClass] = (mix[assetClass] ?? 0) + value;
  return mix;
}

/** What the product's annuity is worth on the valuation basis, for each unit that it costs. */
function annuityRatio(now: PolicyOnDate, rule: BasisRule, valuation: Basis): DeferredAnnuity['annuityRatio'] {
  const {
    product,
    policy: {
      insured: { sex },
      issueAge,
    },
  } = now;
  if (!product.account.annuity) return undefined;
  const { id, version } = product.ref;
  const byAge = rule.remember(
    `annuity ${id} ${version} ${sex} ${JSON.stringify(valuation.interest)}`,
    (): (number | undefined)[] => [],
  );
  return (duration) => {
    const age = issueAge + Math.floor(duration);
    if (byAge[age] !== undefined) return byAge[age];
    const { form, basis } = product.annuity(sex);
    return (byAge[age] = annuityFactor(form, valuation, age) / annuityFactor(form, basis, age));
  };
}

function deferredAnnuityOf(now: PolicyOnDate, rule: BasisRule, accountValue: Amount): DeferredAnnuity {
  const { policy, date } = now;
  const {
    issueDate,
    issueAge,
    termYears = 0,
    deposit,
    insured: { sex },
  } = policy;
  const terms = now.product.account;
  const basis = rule.basisFor(now);
  const table =
    terms.plan === 'variable-annuity' && terms.deathGuarantee ? 'guaranteeMortality' : 'mortality';
  const rates = rule.remember(`rates ${table} ${sex} ${issueAge} ${termYears}`, () =>
    deathRates(rule.mortality(sex, table), issueAge, termYears),
  );
  const guaranteedRate =
    deposit && terms.plan === 'fixed-annuity'
      ? [
          { fromYear: 1, rate: deposit.rate },
          { fromYear: completedYears(issueDate, deposit.rateUntil) + 1, rate: terms.crediting.minimum },
        ]
      : undefined;
  const share = terms.freeWithdrawal;
  return {
    accountValue: toFloat(accountValue),
    duration: policyTime(issueDate, date),
    maturityDuration: termYears,
    deathRate: (year) => at(rates, year),
    valuationRate: basis.interest,
    guaranteedRate,
    assetCharge: terms.plan === 'variable-annuity' ? terms.assetCharge : 0,
    // Maturity pays the whole account.
    surrenderCharges: terms.surrenderCharges.slice(0, termYears),
    deathBenefit: terms.deathBenefit,
    freeWithdrawal:
      share > 0 && accountValue.gt(0)
        ? { share, leftNow: freeAllowanceOf(now, accountValue).dividedBy(accountValue).toNumber() }
        : undefined,
    annuityRatio: annuityRatio(now, rule, basis),
  };
}

export function valueAccount(now: PolicyOnDate, rule: BasisRule, accountValue: Amount): Valued {
  const terms = now.product.account;
  const variable = terms.plan === 'variable-annuity' ? terms : undefined;
  const guaranteed = guaranteeOf(now, 'deathGuarantee');
  const deathBenefit = Amount.max(accountValue, guaranteed);
  if (rule.terms.method !== 'carvm') {
    const parts = variable && {
      separateAccount: accountValue,
      deathGuaranteeReserve: ZERO,
      livingGuaranteeReserve: ZERO,
    };
    return {
      method: 'account value',
      basisReserve: accountValue,
      deathBenefit,
      parts,
      workings: () => ({ factors: {} }),
    };
  }

  const contract = deferredAnnuityOf(now, rule, accountValue);
  const amount = toFloat(guaranteed);
  const death = variable?.deathGuarantee && {
    amountAt:
      variable.deathGuarantee.rollUp === 0
        ? () => amount
        : (duration: number) => toFloat(guaranteeOf(now, 'deathGuarantee', Math.floor(duration))),
    charge: variable.deathGuarantee.charge,
    mix: fundMixOf(now, variable),
  };
  const { amounts, base, withDeathGuarantee } = carvmReserve(
    contract,
    { death, livingFees: guaranteeFeesOf(now, accountValue) },
    terms,
  );
  const { baseReserve, deathGuaranteeReserve, livingGuaranteeReserve } = amounts;
  return {
    method: 'CARVM',
    basisReserve: amounts.reserve,
    deathBenefit,
    parts: variable && {
      separateAccount: Amount.min(baseReserve, accountValue),
      deathGuaranteeReserve,
      livingGuaranteeReserve,
    },
    aboveFloor: deathGuaranteeReserve.plus(livingGuaranteeReserve),
    workings: () => ({
      factors: { duration: contract.duration, accountValue: contract.accountValue },
      years: carvmRows(base, terms),
      yearsWithDeathGuarantee: withDeathGuarantee && carvmRows(withDeathGuarantee, terms),
    }),
  };
}
