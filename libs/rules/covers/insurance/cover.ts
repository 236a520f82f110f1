import {
  Amount,
  type CalendarDate,
  type Figure,
  type LivePolicy,
  type Money,
  type RegularMode,
  addDays,
  addMonths,
  addYears,
  lastDayOf,
  maturityValue,
  monthAfter,
  monthOf,
  wholeMonthsBetween,
  wholeSumCost,
  yearOf,
  yearsIntoTerm,
} from '#actuarial';
import type { ChangeOf, TraditionalProduct } from '#contracts';
import { Refusal } from '#errors';
import type { CoverFlows, Outlook } from '../../model/cash-flows.ts';
import type { Billing, Cover, Due } from '../../model/cover.ts';
import type { Decision } from '../../model/decision.ts';
import type { Exposure } from '../../model/exposure.ts';
import type { Liability } from '../../model/liability.ts';
import { isOnWaiver } from '../../model/waiver.ts';
import type {
  Alteration,
  DeathClaim,
  NonForfeiture,
  PartialSurrender,
  ValueProjection,
  Worth,
} from '../../model/worth.ts';
import { alteration } from './alteration.ts';
import { insuranceFlows } from './cash-flows.ts';
import { insuranceExposure } from './exposure.ts';
import { type Insurance, endDateOf, extendedTermOf } from './insurance.ts';
import type { InsurancePlan } from './plan.ts';
import { followingTerm, heldGuarantee, renew } from './renewal.ts';
import {
  extendedCover,
  insuranceDeathClaim,
  insuranceProjection,
  insuranceWorth,
  insuranceWorthIn,
  reducedPaidUp,
  reduction,
} from './values.ts';

function graceEnd(
  terms: TraditionalProduct,
  mode: RegularMode,
  issueDate: CalendarDate,
  dueDate: CalendarDate,
): CalendarDate {
  const grace = terms.graceByMode?.[mode] ?? terms.grace;
  if ('days' in grace) return addDays(dueDate, grace.days);
  if ('months' in grace) return lastDayOf(monthAfter(monthOf(dueDate), grace.months));
  return addMonths(issueDate, wholeMonthsBetween(issueDate, dueDate) + grace.policyMonths);
}

/** The cover of any plan that the backward recursion prices. What it pays, year by year, is in `PLAN_BENEFITS`. */
export class InsuranceCover implements Cover {
  constructor(
    private readonly insurance: Insurance,
    private readonly plan: InsurancePlan,
  ) {}

  get termStart(): CalendarDate {
    const { issueDate, renewedAfterYears } = this.insurance;
    return renewedAfterYears > 0 ? addYears(issueDate, renewedAfterYears) : issueDate;
  }

  get endDate(): CalendarDate {
    return endDateOf(this.insurance);
  }

  get billing(): Billing | undefined {
    const { insurance } = this;
    const { state, rates, premiumMode, issueDate } = insurance;
    if (premiumMode === 'single') return undefined;
    return {
      schedule: insurance,
      // A premium that fell due before a renewal keeps its old amount.
      premiumDueOn: (dueDate) =>
        state.renewal && dueDate < this.termStart
          ? new Amount(state.renewal.previousPremium)
          : insurance.live.premium,
      graceEnd: (dueDate) => graceEnd(rates.terms, premiumMode, issueDate, dueDate),
      renews: followingTerm(insurance) !== undefined,
    };
  }

  worth(): Worth {
    return insuranceWorth(this.insurance);
  }

  deathClaim(excluded: boolean): DeathClaim {
    return insuranceDeathClaim(this.insurance, excluded);
  }

  maturityBenefit(): Amount {
    return extendedTermOf(this.insurance)?.pureEndowment ?? maturityValue(this.insurance.live);
  }

  goOn(): Decision | undefined {
    return renew(this.insurance);
  }

  steps(): Due[] {
    return [];
  }

  projection(): ValueProjection {
    return insuranceProjection(this.insurance);
  }

  liability<M extends Figure>(money: Money<M>): Liability<M> {
    const { state, rates, cell, day } = this.insurance;
    const live = this.insurance.liveIn(money);
    const { rateClass } = state;
    const isWaived = isOnWaiver(state);
    const keepsPremiums = !live.hasStoppedPremiums && !isWaived;
    return {
      form: 'insurance',
      worth: () => insuranceWorthIn(money, this.insurance, live),
      life: {
        sex: state.insured.sex,
        startAge: cell.issueAge,
        startYear: yearOf(state.issueDate) + this.insurance.renewedAfterYears,
        yearsGone: yearsIntoTerm(live, day.date),
      },
      mortalityMultiplier:
        rateClass === undefined ? 1 : (rates.terms.rateClasses?.[rateClass]?.multiplier ?? 1),
      interestGuarantee: { givenOn: this.termStart, years: live.priced.values.termYears },
      // No premium will come in, so the reserve is the whole value of the benefits.
      live: isWaived ? { ...live, paidToDate: undefined } : live,
      keepsPremiums,
      isPlain: keepsPremiums && !state.waiver && !state.conversion && !state.renewalGuarantee,
      extendedTerm: extendedTermOf(this.insurance),
      option: () => heldGuarantee(money, this.insurance),
    };
  }

  exposure(): Exposure {
    return insuranceExposure(this.insurance);
  }

  cashFlows(_money: unknown, outlook: Outlook): CoverFlows {
    return insuranceFlows(this.insurance, outlook);
  }

  reduceTo(sumAssured: string): PartialSurrender {
    return reduction(this.insurance, sumAssured);
  }

  alter(terms: ChangeOf<'alteration'>): Alteration {
    return alteration(this.insurance, terms);
  }

  nonForfeiture(debt: Amount, added: Amount): NonForfeiture {
    return {
      paidUpSum: () => reducedPaidUp(this.insurance, debt.minus(added)),
      valueToSpare: () => {
        const { live, day } = this.insurance;
        return Amount.max(
          0,
          this.worth().cashValue.plus(added).minus(debt).minus(wholeSumCost(live, day.date)),
        );
      },
      extendedTerm: () => {
        if (!this.plan.mayExtend)
          throw new Refusal({ code: 'extended-term-not-for-plan', plan: this.insurance.rates.terms.plan });
        return extendedCover(this.insurance, debt, added);
      },
    };
  }

  forSale(): LivePolicy {
    if (!this.plan.maySell)
      throw new Refusal({ code: 'sale-not-for-plan', plan: this.insurance.rates.terms.plan });
    return this.insurance.live;
  }
}
