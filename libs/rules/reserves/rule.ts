import { LRUCache } from 'lru-cache';
import {
  type Basis,
  type CalendarDate,
  type Mortality,
  type PresentValues,
  type PricedCover,
  type TableLookup,
  at,
  deathRates,
  mortalityFrom,
  presentValues,
  tidyRate,
  valuationRate,
  valuationValues,
  wholeMonthsBetween,
  yieldAverages,
} from '#actuarial';
import type { Sex, ValuationRule, WhatIf } from '#contracts';
import { InputError } from '#errors';
import type { PolicyOnDate } from '../values/policy-on-date.ts';

export type YieldSeries = { date: CalendarDate; rate: number }[];

/** One rule of a basis, under a run's what-if, with the curves that it has worked out. */
export class BasisRule {
  private readonly curves = {
    paying: new WeakMap<PricedCover, PresentValues>(),
    paidUp: new WeakMap<PricedCover, PresentValues>(),
  };
  private readonly remembered = new LRUCache<string, { value: unknown }>({ max: 50_000 });

  constructor(
    readonly number: number,
    readonly terms: ValuationRule,
    private readonly tables: TableLookup,
    private readonly yields: YieldSeries,
    private readonly whatIf: WhatIf,
  ) {}

  remember<Value>(key: string, work: () => Value): Value {
    const known = this.remembered.get(key) ?? { value: work() };
    this.remembered.set(key, known);
    return known.value as Value;
  }

  mortality(sex: Sex, table: 'mortality' | 'guaranteeMortality' = 'mortality'): Mortality {
    return this.remember(`${table} ${sex}`, () => {
      const mortality = mortalityFrom((this.terms[table] ?? this.terms.mortality)[sex], this.tables);
      return {
        ...mortality,
        multiplier: (mortality.multiplier ?? 1) * (this.whatIf.mortalityMultiplier ?? 1),
      };
    });
  }

  deathRate(sex: Sex, issueAge: number, year: number): number {
    return this.remember(`q ${sex} ${issueAge} ${year}`, () =>
      at(deathRates(this.mortality(sex), issueAge, year + 1), year),
    );
  }

  basisFor(now: PolicyOnDate): Basis {
    const { interestShift = 0 } = this.whatIf;
    const stated = this.terms.interest ?? this.statutoryRate(now);
    const interest =
      typeof stated === 'number'
        ? tidyRate(stated + interestShift)
        : stated.map((step) => ({ ...step, rate: step.rate + interestShift }));
    const { insured, rateClass } = now.policy;
    const table = this.mortality(insured.sex);
    const rating =
      rateClass === undefined ? 1 : (now.product.traditional.rateClasses?.[rateClass]?.multiplier ?? 1);
    return {
      mortality: rating === 1 ? table : { ...table, multiplier: (table.multiplier ?? 1) * rating },
      interest,
      deathTiming: this.terms.deathTiming,
    };
  }

  /** Cover that is paid up has no lapses to assume. */
  valuesFor(now: PolicyOnDate, kind: 'paying' | 'paidUp'): PresentValues {
    const { priced } = now.live;
    let values = this.curves[kind].get(priced);
    if (!values) {
      values =
        kind === 'paying'
          ? valuationValues(priced, this.basisFor(now))
          : presentValues(priced.cover, this.basisFor(now));
      this.curves[kind].set(priced, values);
    }
    return values;
  }

  private statutoryRate({ policy: { annuity, deposit, issueDate } }: PolicyOnDate): number {
    if (!this.terms.valuationRate) throw new InputError(`Rule ${this.number} has no interest rate.`);
    const { series, ...stated } = this.terms.valuationRate;
    const year = Number((annuity?.startDate ?? issueDate).slice(0, 4));
    const guaranteeYears =
      stated.guaranteeYears ?? (deposit ? wholeMonthsBetween(deposit.rateFrom, deposit.rateUntil) / 12 : 0);
    const averages = this.remember(`averages ${year}`, () => yieldAverages(series, this.yields, year));
    return valuationRate({ ...stated, guaranteeYears, ...(annuity && { planType: 'immediate' }) }, averages)
      .rate;
  }
}
