import {
  type CalendarDate,
  type Currency,
  type Economy,
  MOST_YEARS,
  type ProjectedCover,
  type TableLookup,
  addMonths,
  at,
  decimals,
  floats,
  growthByMonth,
  mortalityFrom,
} from '#actuarial';
import {
  MAIN_COVER,
  type PolicyState,
  type ProjectionAssumptions,
  type Rider,
  isInForce,
  isRider,
} from '#contracts';
import { InputError } from '#errors';
import { riderRenewal } from '../lifecycle/riders.ts';
import { type CoverFlows, type DatedScale, type Outlook, SharedCurves } from '../model/cash-flows.ts';
import { type CoverRecord, coverRecords, hasSeveralCovers, riderRecord } from '../model/cover-records.ts';
import type { CatalogueView } from '../model/cover.ts';
import { memoize } from '../model/memoize.ts';
import { PolicyOnDate } from '../policy/policy-on-date.ts';
import { Behaviour } from './behaviour.ts';

export type Economies = Partial<Record<Currency, Economy>>;

/** Its series is its product. */
export type ProductScale = DatedScale & { series: string };

export interface ModelledCover extends CoverRecord {
  model: ProjectedCover;
}

interface Assumed {
  behaviour: Behaviour;
  outlook: Outlook;
  /** The share of a renewable cover that goes on into each further term. */
  renewing: number;
  /** The same of the main cover. */
  mainRenewing: number;
}

/** The term that follows a cover's, and the share that goes on into it, given the cover on the day that its term ends. */
type NextTerm = (
  atEnd: PolicyOnDate,
  assumed: Assumed,
) => [record: PolicyState | undefined, renewing: number];

function flowsOf({ cover, denomination }: PolicyOnDate, outlook: Outlook): CoverFlows {
  try {
    return cover.cashFlows(floats(denomination), outlook);
  } catch (error) {
    // An amount that a float cannot hold exactly.
    if (error instanceof RangeError) return cover.cashFlows(decimals(denomination), outlook);
    throw error;
  }
}

/** The flows of a cover's present term, and of each renewal. */
function withRenewals(first: PolicyOnDate, assumed: Assumed, nextTerm: NextTerm): CoverFlows {
  const { outlook } = assumed;
  const flows = flowsOf(first, outlook);
  for (let term = first, share = 1, { renews } = flows; renews;) {
    const [record, renewing] = nextTerm(term.on(term.endDate), assumed);
    share *= renewing;
    if (!record || share === 0) break;
    term = new PolicyOnDate(record, term.endDate, term.catalogue);
    const later = flowsOf(term, outlook);
    for (const one of later.streams) one.amount *= share;
    flows.streams.push(...later.streams);
    flows.months = flows.lapseMonths = later.months;
    renews = later.renews;
  }
  return flows;
}

function renewedMain({ cover, record }: PolicyOnDate): PolicyState | undefined {
  const change = cover.goOn?.()?.change;
  return change && { ...record, ...change };
}

const nextMainTerm: NextTerm = (atEnd, { renewing }) => [renewedMain(atEnd), renewing];

/** The main cover in the term that runs on from `date`, with the renewals until then. */
function mainFrom(main: PolicyOnDate, date: CalendarDate): PolicyOnDate {
  const record =
    main.endDate <= date && main.billing?.renews ? renewedMain(main.on(main.endDate)) : undefined;
  return record ? mainFrom(new PolicyOnDate(record, main.endDate, main.catalogue), date) : main;
}

/** Turns the policies of one month-end into what the kernel projects. */
export class Projector {
  private readonly shared = new SharedCurves();

  constructor(
    private readonly assumptions: ProjectionAssumptions,
    private readonly tables: TableLookup,
    private readonly economies: Economies,
    private readonly date: CalendarDate,
    private readonly scales: ProductScale[],
  ) {}

  /** Each cover that is in force, the main one first. */
  coversOf(policy: PolicyState, catalogue: CatalogueView): ModelledCover[] {
    if (!hasSeveralCovers(policy))
      return [this.modelled({ id: MAIN_COVER, record: policy }, policy, catalogue)];
    return coverRecords(policy)
      .filter(({ record }) => isInForce(record.status))
      .map((cover) => this.modelled(cover, policy, catalogue));
  }

  private modelled(
    { id, record }: CoverRecord,
    policy: PolicyState,
    catalogue: CatalogueView,
  ): ModelledCover {
    const role = id === MAIN_COVER ? 'main' : isRider(id) ? 'rider' : 'additions';
    const assumed = this.assumedFor(role, policy.product.id, record.currency, record.product.id);
    const cover = new PolicyOnDate(record, this.date, catalogue);
    const rider = role === 'rider' ? policy.riders?.find((one) => one.id === id) : undefined;
    const flows = rider
      ? this.riderFlows(cover, rider, new PolicyOnDate(policy, this.date, catalogue), assumed)
      : withRenewals(cover, assumed, nextMainTerm);
    return { id, record, model: assumed.behaviour.applyTo(flows) };
  }

  private riderFlows(cover: PolicyOnDate, rider: Rider, policy: PolicyOnDate, assumed: Assumed): CoverFlows {
    let main = policy.covers[0].alone;
    const flows = withRenewals(cover, assumed, (atEnd, { renewing, mainRenewing }) => {
      main = mainFrom(main, atEnd.date);
      const renewed = riderRenewal(atEnd, main.endDate);
      return [
        renewed && riderRecord(policy.record, { ...rider, ...renewed }),
        main.cover.termStart === atEnd.date ? Math.min(renewing, mainRenewing) : renewing,
      ];
    });
    const { issueDate } = policy.state;
    // One that was added in the course of this policy year earns no dividend for it.
    const gone = ((flows.life.monthsBegun - 1) % 12) + 1;
    const isNew =
      rider.addedOn !== undefined && rider.addedOn > addMonths(issueDate, flows.life.monthsBegun - gone);
    if (isNew)
      for (const one of flows.streams) if (one.item === 'dividends') one.from = Math.max(one.from, 13 - gone);
    return flows;
  }

  /** A rider dies and lapses as its main cover does, unless its own product is given other rates. It never lapses less. */
  private readonly assumedFor = memoize(
    Infinity,
    (
      role: 'main' | 'rider' | 'additions',
      mainProduct: string,
      currency: Currency,
      product: string,
    ): Assumed => {
      const { products, currencies, ...book } = this.assumptions;
      const economy = this.economies[currency];
      const inCurrency = currencies[currency];
      if (!economy || !inCurrency) throw new InputError({ code: 'currency-not-assumed', currency });
      const termsOf = (id: string): (typeof products)[string] =>
        (Object.hasOwn(products, id) && products[id]) || {};
      const own = { ...book, ...termsOf(product) };
      const main = { ...book, ...termsOf(mainProduct) };
      const { mortality, mortalityMultiplier, lapseRates } = { ...main, ...termsOf(product) };
      const {
        perPolicy = 0,
        perRider = 0,
        ofPremium = 0,
        ofFund = 0,
      } = { ...inCurrency.expenses, ...own.expenses };
      const perCover = Number({ main: perPolicy, rider: perRider, additions: 0 }[role]);
      return {
        behaviour: new Behaviour({
          mortality: {
            male: mortalityFrom(mortality.male, this.tables),
            female: mortalityFrom(mortality.female, this.tables),
          },
          mortalityMultiplier,
          lapseRates: Array.from({ length: MOST_YEARS }, (_, year) =>
            Math.max(...[lapseRates, main.lapseRates].map((rates) => rates[year] ?? rates.at(-1) ?? 0)),
          ),
          claimCostMultiplier: own.claimCostMultiplier,
          costs: { perCover, ofPremium, ofFund, commissionRates: own.commissionRates },
        }),
        outlook: {
          date: this.date,
          dividends: own.dividends
            ? [{ ...own.dividends, date: this.date }]
            : this.scales.filter(({ series }) => series === product),
          creditedRate: own.creditedRate,
          fundGrowth: growthByMonth((year) => own.fundReturn ?? at(economy.forwards, year)),
          shared: this.shared,
        },
        renewing: 1 - own.renewalLapseRate,
        mainRenewing: 1 - main.renewalLapseRate,
      };
    },
  );
}
