import {
  type Basis,
  type CalendarDate,
  type Cover,
  type CrvmPremiums,
  type Figure,
  type Mortality,
  type PresentValues,
  type TableLookup,
  annuityFactor,
  at,
  crvmPremiums,
  deathRates,
  forCohort,
  lifeRates,
  mortalityFrom,
  presentValues,
  tidyRate,
  valuationRate,
  valuationValues,
  yearOf,
  yieldAverages,
} from '#actuarial';
import { type Sex, type ValuationRule, type WhatIf, mortalitySources } from '#contracts';
import { InputError, orInputError } from '#errors';
import type { AnnuityOption, InsuranceLiability, Liability } from '../model/liability.ts';
import { memoize } from '../model/memoize.ts';

export type YieldSeries = { date: CalendarDate; rate: number }[];

type Life = Liability['life'];

type TableName = 'mortality' | 'guaranteeMortality';

export type LifeTable = 'mortality' | 'annuitantMortality' | 'medicalMortality';

const RESULTS_KEPT = 50_000;

/** One rule of a basis, under a run's what-if, with the curves that it has worked out. */
export class BasisRule {
  /** Whether its rates depend on the calendar year. If not, policies of every year share their curves. */
  private readonly isGenerational: boolean;
  private readonly annuityRatios = new WeakMap<AnnuityOption, Map<Basis, (age: number) => number>>();
  private readonly modifiedPremiums = new WeakMap<PresentValues, CrvmPremiums>();

  /** `number` is its place in the basis, from 1. */
  constructor(
    readonly number: number,
    readonly terms: ValuationRule,
    private readonly tables: TableLookup,
    private readonly yields: YieldSeries,
    private readonly whatIf: WhatIf,
  ) {
    this.isGenerational = mortalitySources(terms).some(
      ({ improvement }) => improvement?.baseYear !== undefined,
    );
  }

  /** q for each of so many years from a life's start, with no rate class. */
  deathRates(table: TableName, life: Life, years: number): Float64Array {
    return this.rates(table, life.sex, this.yearKey(life), life.startAge, years);
  }

  /** q in the year that a life has reached. */
  deathRate(life: Life, yearsGone = life.yearsGone): number {
    return (this.ratesReached(life.sex, this.yearKey(life), life.startAge)[yearsGone] ??= at(
      this.deathRates('mortality', life, yearsGone + 1),
      yearsGone,
    ));
  }

  basisFor(liability: Liability): Basis {
    const rate = this.terms.interest === undefined ? this.statutoryRate(liability) : undefined;
    const { life, mortalityMultiplier } = liability;
    const startAge = this.isGenerational ? life.startAge : 0;
    return this.basis(life.sex, mortalityMultiplier, rate, this.yearKey(life), startAge);
  }

  /** Cover that is paid up has no lapses to assume, and CRVM allows none. */
  valuesFor(liability: InsuranceLiability<Figure>): PresentValues {
    const {
      keepsPremiums,
      live: { priced, hasStoppedPremiums },
    } = liability;
    const curves = this.curves(keepsPremiums, this.yearKey(liability.life), this.statutoryRate(liability));
    // Waived premiums count as paid, so that cover keeps every benefit.
    const { cover } = (hasStoppedPremiums ? priced.paidUp : undefined) ?? priced;
    let values = curves.get(cover);
    if (!values) {
      const basis = this.basisFor(liability);
      values =
        keepsPremiums && this.terms.method !== 'crvm'
          ? valuationValues(priced, basis)
          : presentValues(cover, basis);
      curves.set(cover, values);
    }
    return values;
  }

  crvmPremiumsFor(liability: InsuranceLiability<Figure>): CrvmPremiums {
    const values = this.valuesFor(liability);
    const premiums =
      this.modifiedPremiums.get(values) ??
      crvmPremiums(values, this.basisFor(liability), liability.life.startAge);
    this.modifiedPremiums.set(values, premiums);
    return premiums;
  }

  /** By the age at which it starts, what a product's annuity is worth on `basis` for each unit that it costs. */
  annuityRatio(option: AnnuityOption, basis: Basis): (age: number) => number {
    const known = this.annuityRatios.get(option)?.get(basis);
    if (known) return known;
    const byAge: number[] = [];
    const ratio = (age: number): number =>
      (byAge[age] ??= annuityFactor(option.form, basis, age) / annuityFactor(option.form, option.basis, age));
    const byBasis = this.annuityRatios.get(option) ?? new Map<Basis, typeof ratio>();
    this.annuityRatios.set(option, byBasis.set(basis, ratio));
    return ratio;
  }

  /** This rule for the policies that share a standard rate, and a table in place of `mortality`. It has its own curves. */
  readonly variant = memoize(
    RESULTS_KEPT,
    (standardRate: number | undefined, table: LifeTable): BasisRule => {
      const { interest, mortality } = this.terms;
      const terms = {
        ...this.terms,
        interest: standardRate ?? interest,
        mortality: this.terms[table] ?? mortality,
      };
      return new BasisRule(this.number, terms, this.tables, this.yields, this.whatIf);
    },
  );

  /** By the years gone, as far as they have been asked for. */
  private readonly ratesReached = memoize<[Sex, number | undefined, number], number[]>(
    RESULTS_KEPT,
    () => [],
  );

  /** By whether premiums are kept, the year, and any statutory rate. */
  private readonly curves = memoize<
    [boolean, number | undefined, number | undefined],
    WeakMap<Cover, PresentValues>
  >(RESULTS_KEPT, () => new WeakMap());

  private readonly rates = memoize(
    RESULTS_KEPT,
    (table: TableName, sex: Sex, startYear: number | undefined, startAge: number, years: number) =>
      deathRates(forCohort(this.mortality(table, sex, 1), startAge, startYear), startAge, years),
  );

  private yearKey({ startYear }: Life): number | undefined {
    return this.isGenerational ? startYear : undefined;
  }

  private mortality(table: TableName, sex: Sex, rating: number): Mortality {
    const mortality = mortalityFrom((this.terms[table] ?? this.terms.mortality)[sex], this.tables);
    return {
      ...mortality,
      multiplier: (mortality.multiplier ?? 1) * (this.whatIf.mortalityMultiplier ?? 1) * rating,
    };
  }

  private readonly basis = memoize(
    RESULTS_KEPT,
    (
      sex: Sex,
      rating: number,
      statutoryRate: number | undefined,
      startYear: number | undefined,
      startAge: number,
    ): Basis => {
      const { interestShift = 0 } = this.whatIf;
      const stated = this.terms.interest ?? statutoryRate;
      if (stated === undefined) throw new InputError({ code: 'rule-without-interest', rule: this.number });
      const interest =
        typeof stated === 'number'
          ? tidyRate(stated + interestShift)
          : stated.map((step) => ({ ...step, rate: step.rate + interestShift }));
      return {
        mortality: forCohort(this.mortality('mortality', sex, rating), startAge, startYear),
        interest,
        deathTiming: this.terms.deathTiming,
        claimCostMultiplier: this.terms.claimCostMultiplier,
      };
    },
  );

  private readonly averages = memoize(RESULTS_KEPT, (series: string, year: number) =>
    yieldAverages(series, this.yields, year),
  );

  /** A lack is kept too, since finding it means following the rates of every year before. */
  private readonly lifeRates = memoize(RESULTS_KEPT, (year: number) => {
    const { lifeRate } = this.terms;
    return lifeRate ? orInputError(() => lifeRates(lifeRate, this.yields, year).rates) : [];
  });

  private statutoryRate({ form, interestGuarantee: { givenOn, years } }: Liability): number | undefined {
    if (this.terms.lifeRate) {
      const { guaranteeYears = years } = this.terms.lifeRate;
      const rates = this.lifeRates(yearOf(givenOn));
      if (rates instanceof InputError) throw rates;
      return rates.find(({ upToYears = Infinity }) => guaranteeYears <= upToYears)?.valuation;
    }
    if (!this.terms.valuationRate) return undefined;
    const { series, guaranteeYears = years, ...stated } = this.terms.valuationRate;
    const terms = {
      ...stated,
      guaranteeYears,
      ...(form === 'annuity' && { planType: 'immediate' as const }),
    };
    return valuationRate(terms, this.averages(series, yearOf(givenOn))).rate;
  }
}
