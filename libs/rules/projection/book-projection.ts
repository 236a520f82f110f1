import {
  CURRENCIES,
  CoverPacker,
  type Currency,
  type Curve,
  type Economy,
  FLOW_ITEMS,
  MINOR_UNITS,
  MonthlyFlows,
  type Stress,
  addOnMassLapse,
  projectCovers,
  yearOf,
} from '#actuarial';
import { type PolicyState, type ProjectionKey, isRider } from '#contracts';
import { statusOfCover } from '../model/state.ts';
import { projectedAmount } from './figures.ts';
import type { Economies, ModelledCover } from './projector.ts';

/** What a cover can be grouped by. None holds a tab. */
const KEYS: Record<ProjectionKey, (cover: ModelledCover, policy: PolicyState) => string> = {
  product: ({ record }) => record.product.id,
  mainProduct: (_, { product }) => product.id,
  cover: ({ id }) => (isRider(id) ? 'rider' : id),
  issueYear: ({ record }) => String(yearOf(record.issueDate)),
  sex: ({ record }) => record.insured.sex,
  ageBand: ({ record: { issueAge } }) => `${issueAge - (issueAge % 10)}-${issueAge - (issueAge % 10) + 9}`,
  status: ({ record }) => statusOfCover(record),
  premiumMode: ({ record }) => record.premiumMode,
  channel: ({ record }) => record.channel ?? '',
  rateClass: ({ record }) => record.rateClass ?? '',
};

/** A group's currency, and its value of each key that the run groups by. */
export function groupNamed(name: string): { currency: Currency; values: string[] } {
  const [currency, ...values] = name.split('\t');
  return { currency: currency as Currency, values };
}

/** What a valuation found for a cover. */
export type HeldForCover = Record<'cashValue' | 'reserve', number>;

export interface GroupFlows {
  name: string;
  covers: number;
  /** As an amount. */
  reserveHeld: string;
  flows: MonthlyFlows;
}

interface Group {
  name: string;
  number: number;
  covers: number;
  /** In minor units, so that the sum is exact. */
  held: number;
  flows: MonthlyFlows;
}

export interface BookTerms {
  economies: Economies;
  groupBy: ProjectionKey[];
  /** The first is the base. */
  stresses: Stress[];
}

/** So many months of streams take the kernel about eight milliseconds, and a few megabytes. */
const PACK_WORK = 1e7;

/** Projects covers as they are added, a pack at a time, and gathers what they add up to. */
export class BookProjection {
  private readonly groups = new Map<string, Group>();
  private readonly keys;
  private readonly economies: (Economy | undefined)[];
  private readonly packer = new CoverPacker();
  private readonly packs: { first: number; columns: Curve[] }[] = [];
  private projected = 0;

  constructor(private readonly terms: BookTerms) {
    this.keys = terms.groupBy.map((key) => KEYS[key]);
    this.economies = CURRENCIES.map((currency) => terms.economies[currency]);
  }

  get groupCount(): number {
    return this.groups.size;
  }

  /** Returns the name of its group. */
  add(cover: ModelledCover, policy: PolicyState, { cashValue, reserve }: HeldForCover): string {
    const { currency } = policy;
    let name: string = currency;
    for (const key of this.keys) name += `\t${key(cover, policy)}`;
    let group = this.groups.get(name);
    if (!group) {
      group = { name, number: this.groups.size, covers: 0, held: 0, flows: new MonthlyFlows() };
      this.groups.set(name, group);
    }
    group.covers++;
    group.held += Math.round(reserve * MINOR_UNITS[currency]);
    addOnMassLapse(cover.model.streams, 'surrenders', cashValue);
    this.packer.add(cover.model, CURRENCIES.indexOf(currency), group.number);
    if (this.packer.streamMonths * this.terms.stresses.length > PACK_WORK) this.projectPack();
    return group.name;
  }

  /** `presentValues` has a column for each stress and then each item, with a row for each cover. One that no cover has is empty. */
  results(): { groups: GroupFlows[]; presentValues: Curve[] } {
    this.projectPack();
    const { packs, projected, terms } = this;
    const presentValues = Array.from({ length: terms.stresses.length * FLOW_ITEMS.length }, (_, column) => {
      const values = new Float64Array(packs.some(({ columns }) => columns[column]?.length) ? projected : 0);
      if (values.length > 0) for (const { first, columns } of packs) values.set(columns[column] ?? [], first);
      return values;
    });
    const groups = [...this.groups.values()].map(({ name, covers, held, flows }) => {
      const { currency } = groupNamed(name);
      return { name, covers, reserveHeld: projectedAmount(held / MINOR_UNITS[currency], currency), flows };
    });
    return { groups, presentValues };
  }

  private projectPack(): void {
    const pack = this.packer.take();
    const stresses = projectCovers(pack, this.economies, this.terms.stresses);
    const groups = [...this.groups.values()];
    for (const slot of pack.slots) groups[slot.group]?.flows.addSlot(slot, stresses);
    this.packs.push({
      first: this.projected,
      columns: stresses.flatMap(({ presentValues }) => presentValues),
    });
    this.projected += pack.count;
  }
}
