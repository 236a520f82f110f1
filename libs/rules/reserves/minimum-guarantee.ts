import {
  ASSET_CLASSES,
  type Figure,
  type Money,
  guaranteeReserveIn,
  guaranteeValues,
  interestInYear,
  mixVolatility,
  toFloat,
} from '#actuarial';
import { InputError } from '#errors';
import type { AccountLiability } from '../model/liability.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import { valueAtAccountValue } from './account-methods.ts';
import type { BasisRule } from './basis-rule.ts';
import type { Valued } from './reserve.ts';

/**
 * The account value. Where the rule has `minimumGuarantee`, the general account also holds what the guarantees will
 * cost beyond their fees. Where it has not, a policy with a guarantee is marked.
 */
export function valueWithGuarantees<M extends Figure>(
  money: Money<M>,
  liability: AccountLiability<M>,
  rule: BasisRule,
  policy: PolicyOnDate,
): Valued<M> {
  const plain = valueAtAccountValue(money, liability, rule, policy);
  const { guarantees } = policy.product.design;
  if (!guarantees.death && !guarantees.living) return plain;
  const { minimumGuarantee: terms, annuitantMortality } = rule.terms;
  const exposure = terms && policy.cover.exposure();
  if (!terms || exposure?.test !== 'guarantees') return { ...plain, hasUnreservedGuarantee: true };

  const basis = rule.basisFor(liability);
  const named = Object.keys(terms.volatilities);
  const classes = [...named, ...ASSET_CLASSES];
  const model = exposure.model({
    classes,
    funds: terms.funds,
    mortality: { male: basis.mortality, female: basis.mortality },
    annuitants:
      annuitantMortality && rule.variant(undefined, 'annuitantMortality').basisFor(liability).mortality,
    assetChargeKept: 0,
  });
  const held = model.holdings.filter(({ value }) => value > 0);
  const unnamed = held.find(({ index }) => index >= named.length);
  if (unnamed)
    throw new InputError({ code: 'volatility-missing', name: String(classes[unnamed.index]), names: named });

  const { accountValue } = liability;
  const volatility = mixVolatility(held, Object.values(terms.volatilities));
  const values = guaranteeValues(
    { ...model, holdings: [{ index: 0, value: toFloat(accountValue) }] },
    { interest: interestInYear(basis.interest, 1), volatility, scenarios: terms.scenarios, seed: terms.seed },
  );
  const { benefits, fees, reserve, deathGuaranteeReserve, livingGuaranteeReserve } = guaranteeReserveIn(
    money,
    values,
  );
  return {
    ...plain,
    method: 'standard guarantee',
    basisReserve: money.plus(accountValue, reserve),
    parts: { separateAccount: accountValue, deathGuaranteeReserve, livingGuaranteeReserve },
    aboveFloor: reserve,
    workings: () => ({
      factors: {
        remainingMonths: model.remainingMonths,
        monthsToAnniversary: model.monthsToAnniversary,
        volatility,
        guaranteeBenefits: toFloat(benefits),
        guaranteeFeesToCome: toFloat(fees),
        ...(values.standardError !== undefined && { standardError: values.standardError }),
      },
    }),
  };
}
