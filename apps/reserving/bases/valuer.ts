import {
  Amount,
  type Basis,
  InputError,
  type PresentValues,
  type PricedCover,
  type TableLookup,
  addYears,
  coverEnd,
  extendedTermValue,
  paidUpValue,
  presentValues,
  valuationReserve,
  valuationValues,
} from '#actuarial';
import { type PolicyOnDate, annuityWorth, basisFor, extendedCoverOf, loadTables, worthOf } from '#book';
import type { PolicyState, ValuationBasis, ValuationRule } from '#contracts';
import type { Sql } from '#platform';

export interface Reserve {
  /** On the valuation basis, before any floor. */
  basisReserve: Amount;
  cashValue: Amount;
  /** The greater of the two. */
  premiumReserve: Amount;
  unearnedPremium: Amount;
}

interface Rule {
  terms: ValuationRule;
  /** Kept for as long as their rating cell is. */
  paying: WeakMap<PricedCover, PresentValues>;
  paidUp: WeakMap<PricedCover, PresentValues>;
}

/** Values policies on one version of a basis. */
export class Valuer {
  private readonly rules: Rule[];

  private constructor(
    private readonly basis: ValuationBasis,
    private readonly tables: TableLookup,
  ) {
    this.rules = basis.rules.map((terms) => ({ terms, paying: new WeakMap(), paidUp: new WeakMap() }));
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

  value(now: PolicyOnDate): Reserve {
    const { cashValue, unearnedPremium, parts } = worthOf(now);
    const basisReserve = parts.accountValue ?? this.reserveOf(now);
    return { basisReserve, cashValue, premiumReserve: Amount.max(basisReserve, cashValue), unearnedPremium };
  }

  private reserveOf(now: PolicyOnDate): Amount {
    const { policy, date } = now;
    const rule = this.ruleFor(policy);
    const basis = (): Basis => basisFor(rule.terms, policy.insured.sex, this.tables);
    if (policy.status === 'annuity') return annuityWorth(now, basis());

    const { live } = now;
    const { priced } = live;
    const extended = extendedCoverOf(now);
    const paying = !extended && policy.status !== 'paid-up';
    const curves = paying ? rule.paying : rule.paidUp;
    const values =
      curves.get(priced) ??
      (paying ? valuationValues(priced, basis()) : presentValues(priced.cover, basis()));
    curves.set(priced, values);
    if (date >= coverEnd({ ...live, priced: { ...priced, values } }))
      throw new InputError('The insured has outlived the valuation table.');
    if (extended) return extendedTermValue(live, extended, values, date);
    return paying ? valuationReserve(live, values, date) : paidUpValue(live, values, date);
  }

  /** A renewed term counts as issued on the day of its renewal. */
  private ruleFor({ issueDate, renewal, product: { id } }: PolicyState): Rule {
    const issued = renewal ? addYears(issueDate, renewal.afterYears) : issueDate;
    const rule = this.rules.find(
      ({ terms: { issuedFrom = issued, issuedTo = issued, products } }) =>
        issuedFrom <= issued && issued <= issuedTo && (products?.includes(id) ?? true),
    );
    if (!rule)
      throw new InputError(
        `The basis "${this.basis.id}" has no rule for the product "${id}" issued on ${issued}.`,
      );
    return rule;
  }
}
