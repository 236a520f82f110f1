import { Amount, type AssetClass, type Formula, sumOf, unitsOf } from '#actuarial';
import type { Observation, PolicyState, VariableAnnuityProduct } from '#contracts';
import { InputError } from '#errors';
import { observed } from '../../market/market.ts';
import type { Allocation } from '../../model/cover.ts';
import { type VariableAnnuityState, has } from '../../model/state.ts';
import type { AnnuityAccount } from '../account/account.ts';

export type VariableAccount = AnnuityAccount<VariableAnnuityProduct, VariableAnnuityState>;

export function withUnits({
  terms,
  state,
  day,
  annuityOption,
}: AnnuityAccount<VariableAnnuityProduct>): VariableAccount {
  if (!has(state, 'units')) throw new InputError({ code: 'annuity-without-units' }, 'units');
  return { terms, state, day, annuityOption };
}

function unitPrice({ terms, day }: AnnuityAccount<VariableAnnuityProduct>, fund: string): string {
  return observed(day.catalogue, 'unit-price', fund, terms, day.date).price;
}

function assetClassOf({ id, funds }: VariableAnnuityProduct, fund: string, field?: string): AssetClass {
  const assetClass = funds.find((offered) => offered.id === fund)?.assetClass;
  if (assetClass) return assetClass;
  throw new InputError({ code: 'unknown-fund', id, fund, funds: funds.map((offered) => offered.id) }, field);
}

export function checkFunds(terms: VariableAnnuityProduct, named: string[], field: string): void {
  for (const fund of named) assetClassOf(terms, fund, field);
}

/** Each fund that the policy holds, with its class and its value today. */
export function holdingsOf(
  account: VariableAccount,
): { fund: string; assetClass: AssetClass; value: number }[] {
  return Object.entries(account.state.units).map(([fund, units]) => ({
    fund,
    assetClass: assetClassOf(account.terms, fund),
    value: Number(units) * Number(unitPrice(account, fund)),
  }));
}

/** Units times prices, not rounded. */
export function fundValue(account: VariableAccount): Formula {
  return (by) => {
    const { units } = account.state;
    let total = by.plus(0, 0);
    for (const fund in units) total = by.plus(total, by.times(unitPrice(account, fund), units[fund] ?? 0));
    return total;
  };
}

/** A product with one fund needs no allocation. */
export function unitsBought(
  account: AnnuityAccount<VariableAnnuityProduct>,
  value: Amount,
  allocation: Allocation | undefined,
): Record<string, string> {
  const { funds } = account.terms;
  const [only, another] = funds;
  const shares = allocation ?? (only && !another ? { [only.id]: 1 } : undefined);
  if (!shares)
    throw new InputError({ code: 'allocation-needed', funds: funds.map(({ id }) => id) }, 'allocation');
  checkFunds(account.terms, Object.keys(shares), 'allocation');
  const bought = Object.entries(shares)
    .filter(([, share]) => share > 0)
    .map(([fund, share]) => [fund, unitsOf(value.times(share).dividedBy(unitPrice(account, fund)))] as const);
  return Object.fromEntries(bought);
}

/** The shares in which units were bought at these prices. Nine places give back any that a person would ask for. */
export function allocationOf({ units = {} }: PolicyState, market: Observation[]): Allocation {
  const values = market.flatMap((seen) =>
    seen.kind === 'unit-price'
      ? [[seen.series, new Amount(seen.price).times(units[seen.series] ?? 0)] as const]
      : [],
  );
  const total = sumOf(values.map(([, value]) => value));
  return Object.fromEntries(
    values.map(([fund, value]) => [fund, value.dividedBy(total).toDecimalPlaces(9).toNumber()]),
  );
}
