import {
  type CalendarDate,
  InputError,
  type PresentValues,
  type PricedCover,
  type StatutoryReserve,
  type TableLookup,
  mortalityFrom,
  statutoryReserve,
  valuationValues,
} from '#actuarial';
import { type RatedProduct, livePolicy, loadTables } from '#book';
import type { PolicyState, ValuationBasis, ValuationRule } from '#contracts';
import type { Sql } from '#platform';

/** Values policies on one version of a basis. */
export class Valuer {
  /** Curves by rule, kept for as long as their rating cell is. */
  private readonly rules: { rule: ValuationRule; curves: WeakMap<PricedCover, PresentValues> }[];

  private constructor(
    private readonly basis: ValuationBasis,
    private readonly tables: TableLookup,
  ) {
    this.rules = basis.rules.map((rule) => ({ rule, curves: new WeakMap() }));
  }

  static async load(sql: Sql, basis: ValuationBasis): Promise<Valuer> {
    return new Valuer(
      basis,
      await loadTables(
        sql,
        basis.rules.flatMap(({ mortality }) => Object.values(mortality)),
      ),
    );
  }

  value(policy: PolicyState, product: RatedProduct, date: CalendarDate): StatutoryReserve {
    const {
      issueDate,
      product: { id },
    } = policy;
    const match = this.rules.find(
      ({ rule: { issuedFrom = issueDate, issuedTo = issueDate, products } }) =>
        issuedFrom <= issueDate && issueDate <= issuedTo && (products?.includes(id) ?? true),
    );
    if (!match)
      throw new InputError(
        `The basis "${this.basis.id}" has no rule for the product "${id}" issued on ${issueDate}.`,
      );

    const { rule, curves } = match;
    const live = livePolicy(policy, product, date);
    let values = curves.get(live.priced);
    if (!values) {
      const mortality = mortalityFrom(rule.mortality[policy.insured.sex], this.tables);
      values = valuationValues(live.priced, { ...rule, mortality });
      curves.set(live.priced, values);
    }
    return statutoryReserve(live, values, date);
  }
}
