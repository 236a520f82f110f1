import { type Amount, ZERO, addDays, nextDueDate, premiumsEnd, sumOf } from '#actuarial';
import { ADDITIONS, isRider } from '#contracts';
import type { Billing } from '../model/cover.ts';
import { type CoverWorth, type ValueProjection, type Worth, withoutZeros } from '../model/worth.ts';

/** Premiums go on until the last cover has been paid for, on the main cover's terms of grace. */
export function billedTogether(main: Billing, riders: Billing[]): Billing {
  const all = [main, ...riders];
  const last = all.reduce((a, b) => (premiumsEnd(b.schedule) > premiumsEnd(a.schedule) ? b : a));
  return {
    schedule: last.schedule,
    premiumDueOn: (dueDate) =>
      sumOf(all.map((one) => (nextDueDate(one.schedule, dueDate) ? one.premiumDueOn(dueDate) : ZERO))),
    graceEnd: main.graceEnd,
    renews: all.some(({ renews }) => renews),
  };
}

/** The main cover's parts stay its own, and the others' cash values are parts beside them. */
export function worthTogether(main: Worth, covers: CoverWorth[]): Worth {
  const cashValueOf = (isCounted: (id: string) => boolean): Amount =>
    sumOf(covers.filter(({ id }) => isCounted(id)).map(({ worth }) => worth.cashValue));
  return {
    ...main,
    cashValue: cashValueOf(() => true),
    parts: {
      ...main.parts,
      ...withoutZeros({
        riders: cashValueOf(isRider),
        paidUpAdditions: cashValueOf((id) => id === ADDITIONS),
      }),
    },
    unearnedPremium: sumOf(covers.map(({ worth }) => worth.unearnedPremium)),
    covers,
  };
}

/** Each cover counts to the end of its present term. */
export function projectedTogether(main: ValueProjection, others: ValueProjection[]): ValueProjection {
  return {
    ...main,
    valuesOn: (date) =>
      others.reduce((sum, { until, valuesOn }) => {
        const isOver = date >= until;
        const own = valuesOn(isOver ? addDays(until, -1) : date);
        return {
          premiumsToPay: sum.premiumsToPay.plus(own.premiumsToPay),
          cashValue: sum.cashValue.plus(isOver ? 0 : own.cashValue),
          reserve: sum.reserve.plus(isOver ? 0 : own.reserve),
        };
      }, main.valuesOn(date)),
  };
}
