import {
  CONTRACT_CLASSES,
  type CalendarDate,
  type ContractClass,
  type DatedCurve,
  type RatePeriod,
  standardRateHistory,
  yearOf,
} from '#actuarial';
import type { ValuationBasis, ValuationRule } from '#contracts';
import { InputError } from '#errors';
import { memoize } from '../model/memoize.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';

/** By series. */
export type CurveSeries = ReadonlyMap<string, DatedCurve[]>;

export type RateChange = RatePeriod & { contracts: ContractClass };

/** Yen contracts that are in no class of single premiums take the general rate, which is that of level premiums. */
function classOf({ product, record: { currency, premiumMode } }: PolicyOnDate): ContractClass {
  const single = premiumMode === 'single' ? product.singlePremiumClass : undefined;
  if (currency === 'JPY') return single ?? 'level-premium';
  if (currency === 'USD' && single) return 'single-premium-usd';
  throw new InputError({ code: 'contract-without-class', product: product.ref.id, currency });
}

/** Japan's standard rates on one version of a basis, and the yields that were known when a run began. */
export class StandardRates {
  private readonly histories = new Map<ContractClass, { until: CalendarDate; periods: RatePeriod[] }>();

  constructor(
    private readonly basis: ValuationBasis,
    private readonly curves: CurveSeries,
  ) {}

  /** The rate for the day that its term began: its issue, or its renewal. */
  of(policy: PolicyOnDate, named: NonNullable<ValuationRule['standardRate']>): number {
    return this.rateOn(named === 'by-contract' ? classOf(policy) : named, policy.cover.termStart);
  }

  /** For each class, the issue dates up to `date` on which its rate changed or became unknown. */
  changesTo(date: CalendarDate): RateChange[] {
    return CONTRACT_CLASSES.filter((contracts) => this.basis.standardRates?.[contracts]).flatMap(
      (contracts) =>
        this.historyTo(contracts, date)
          .filter(({ appliesFrom, rate }, index, all) => appliesFrom <= date && rate !== all[index - 1]?.rate)
          .map((period) => ({ contracts, ...period })),
    );
  }

  private readonly rateOn = memoize(100_000, (contracts: ContractClass, issued: CalendarDate): number => {
    const period = this.historyTo(contracts, issued).findLast(({ appliesFrom }) => appliesFrom <= issued);
    if (period?.rate !== undefined) return period.rate;
    const reason = period?.unknown ?? { code: 'standard-rate-unknown.none-declared' };
    throw new InputError({ code: 'standard-rate-unknown', contracts, issued, reason });
  });

  private historyTo(contracts: ContractClass, issued: CalendarDate): RatePeriod[] {
    const known = this.histories.get(contracts);
    if (known && issued <= known.until) return known.periods;
    const terms = this.basis.standardRates?.[contracts];
    if (!terms)
      throw new InputError({ code: 'standard-rates-not-in-basis', basis: this.basis.id, contracts });
    const until = `${yearOf(issued)}-12-31`;
    const periods = standardRateHistory(terms, this.curves.get(terms.series ?? '') ?? [], until);
    this.histories.set(contracts, { until, periods });
    return periods;
  }
}
