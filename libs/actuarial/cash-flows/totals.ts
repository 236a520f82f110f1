import { type Curve, at } from '../curve.ts';
import type { ProjectedPack } from './kernel.ts';
import { CLAIM_ITEMS, FLOW_ITEMS, type FlowItem, OUTGO_ITEMS } from './model.ts';
import type { Slot } from './packing.ts';

const NOTHING = new Float64Array();

export type Flows = Record<FlowItem, number>;

/** Each item, as `read` gives it by its place in `FLOW_ITEMS`. */
export function flowsFrom(read: (place: number) => number): Flows {
  const flows: Partial<Flows> = {};
  for (const [place, item] of FLOW_ITEMS.entries()) flows[item] = read(place);
  return flows as Flows;
}

/** The items, with all `claims` together and with `netCashFlow`, which is premiums less all that is paid out. */
export function withTotals(flows: Flows): Flows & Record<'claims' | 'netCashFlow', number> {
  const sum = (items: readonly FlowItem[]): number => items.reduce((total, item) => total + flows[item], 0);
  return Object.assign(flows, { claims: sum(CLAIM_ITEMS), netCashFlow: flows.premiums - sum(OUTGO_ITEMS) });
}

/** The monthly totals of some covers, under each stress. */
export class MonthlyFlows {
  /** `curves` are by stress, and then by item. Each is as long as it needs to be. */
  constructor(readonly curves: Curve[] = []) {}

  add(other: MonthlyFlows): void {
    other.curves.forEach((curve, place) => this.addCurve(place, curve));
  }

  /** Adds a slot of a pack, which was projected under each stress. */
  addSlot({ item, start, months }: Slot, stresses: ProjectedPack[]): void {
    stresses.forEach(({ totals }, stress) =>
      this.addCurve(
        stress * FLOW_ITEMS.length + FLOW_ITEMS.indexOf(item),
        totals.subarray(start, start + months),
      ),
    );
  }

  /** The months up to the last in which anything happens. */
  months(stress: number): number {
    return Math.max(...FLOW_ITEMS.map((_, place) => this.curve(stress, place).findLastIndex(Boolean) + 1));
  }

  inMonth(stress: number, month: number): Flows {
    return flowsFrom((place) => this.curve(stress, place)[month] ?? 0);
  }

  presentValues(stress: number, discounts: Curve): Flows {
    return flowsFrom((place) =>
      this.curve(stress, place).reduce((value, flow, month) => value + flow * at(discounts, month), 0),
    );
  }

  private curve(stress: number, place: number): Curve {
    return this.curves[stress * FLOW_ITEMS.length + place] ?? NOTHING;
  }

  private addCurve(place: number, flows: Curve): void {
    const { curves } = this;
    while (curves.length <= place) curves.push(NOTHING);
    let sums = curves[place] ?? NOTHING;
    if (sums.length < flows.length) {
      const longer = new Float64Array(flows.length);
      longer.set(sums);
      sums = curves[place] = longer;
    }
    for (let month = 0; month < flows.length; month++) sums[month] = at(sums, month) + at(flows, month);
  }
}
