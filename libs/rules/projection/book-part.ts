import {
  CURRENCIES,
  CoverPacker,
  type Currency,
  MonthlyFlows,
  type PackedCovers,
  type ProjectedPack,
  addOnMassLapse,
  yearOf,
} from '#actuarial';
import { type PolicyState, type ProjectionKey, isRider } from '#contracts';
import { statusOfCover } from '../model/state.ts';
import type { ModelledCover } from './projector.ts';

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

/** Some of a book's policies on their way through the kernel, and the groups that their covers fall in. */
export class BookPart {
  covers = 0;
  private readonly names: string[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly packer = new CoverPacker();
  private readonly keys;

  constructor(groupBy: ProjectionKey[]) {
    this.keys = groupBy.map((key) => KEYS[key]);
  }

  /** Returns its group. `cashValue` is today's. Its economy is its currency's place in `CURRENCIES`. */
  add(cover: ModelledCover, policy: PolicyState, cashValue: number): string {
    let name: string = policy.currency;
    for (const key of this.keys) name += `\t${key(cover, policy)}`;
    let group = this.numbers.get(name);
    if (group === undefined) this.numbers.set(name, (group = this.names.push(name) - 1));
    this.covers++;
    addOnMassLapse(cover.model.streams, 'surrenders', cashValue);
    this.packer.add(cover.model, CURRENCIES.indexOf(policy.currency), group);
    return this.names[group] ?? name;
  }

  packed(): PackedCovers {
    return this.packer.packed();
  }

  /** Adds what the kernel made of it to each group's monthly totals. */
  addTotals(byGroup: Map<string, MonthlyFlows>, stresses: ProjectedPack[]): void {
    for (const slot of this.packer.slots) {
      const name = this.names[slot.group] ?? '';
      const flows = byGroup.get(name) ?? new MonthlyFlows();
      byGroup.set(name, flows);
      flows.addSlot(slot, stresses);
    }
  }
}
