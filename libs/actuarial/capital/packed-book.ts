import { at } from '../curve.ts';
import {
  type GuaranteedPolicy,
  type ProjectionTerms,
  anniversariesBy,
  chargeHeld,
  longestTerm,
  monthlyRate,
  rolledUp,
} from './guaranteed-policy.ts';

/** Policies as kernel/guarantees.ts reads them. It passes cheaply between threads. */
export interface PackedBook {
  months: number;
  bytes: Uint8Array;
  /** Where each run of policies ends. A run fits the processor's cache. */
  runEnds: number[];
}

const RUN_BYTES = 256 * 1024;

/** Stands in for no guarantee at all, which the lapse rule would divide by. */
const LEAST_GUARANTEE = 1e-100;

/** The months at which a stretch ends: each anniversary, each projection year's end, and maturity. */
function stretchEnds({ remainingMonths, monthsToAnniversary }: GuaranteedPolicy): number[] {
  const ends: number[] = [];
  for (let start = 0; start < remainingMonths; start += 12) {
    for (const end of [start + monthsToAnniversary, start + 12])
      if (end < remainingMonths && end !== ends.at(-1)) ends.push(end);
  }
  return [...ends, remainingMonths];
}

const mostBytes = ({ holdings, remainingMonths, incomePayments }: GuaranteedPolicy): number =>
  136 + 16 * holdings.length + 128 * Math.ceil(remainingMonths / 12) + 8 * incomePayments.length;

/** Every field takes eight bytes: a float, or two counts. */
class Writer {
  readonly floats: Float64Array;
  private readonly counts: Uint32Array;
  length = 0;

  constructor(bytes: number) {
    this.floats = new Float64Array(bytes / 8);
    this.counts = new Uint32Array(this.floats.buffer);
  }

  count(first: number, second = 0): void {
    this.counts[2 * this.length] = first;
    this.counts[2 * this.length++ + 1] = second;
  }

  float(...values: number[]): void {
    for (const value of values) this.floats[this.length++] = value;
  }
}

function pack(
  writer: Writer,
  policy: GuaranteedPolicy,
  { lapse, expenses, incomeTakeUp }: ProjectionTerms,
): void {
  const { holdings, remainingMonths, surrenderCharges, death, maturity, income, incomePayments } = policy;
  const ends = stretchEnds(policy);
  const kept = 1 - policy.assetCharge / 12;
  const ratchets = [death, maturity, income].map(({ ratchet }) => Number(ratchet));
  const lastYear = anniversariesBy(policy, remainingMonths);
  writer.count(holdings.length, remainingMonths);
  writer.count(ends.length);
  writer.count(incomePayments.length);
  // Charges fall on the fund before they are taken, and the kernel sums it after.
  writer.float(kept, (policy.insurerCharge - expenses.ofFund) / 12 / kept, policy.livingCharge / 12 / kept);
  writer.float(expenses.perPolicy / 12, lapse.floor, chargeHeld(policy), ...ratchets, Math.max(...ratchets));
  writer.float(rolledUp(maturity, lastYear), rolledUp(income, lastYear), incomeTakeUp, policy.highestValue);
  for (const { index, value } of holdings) {
    writer.count(index);
    writer.float(value);
  }

  const lapsing = monthlyRate(lapse.rate);
  let start = 0;
  for (const end of ends) {
    const [year, nextYear] = [anniversariesBy(policy, start), anniversariesBy(policy, end)];
    const dying = monthlyRate(at(policy.deathRates, year));
    const goesOn = end < remainingMonths;
    const largest = Math.max(
      LEAST_GUARANTEE,
      rolledUp(death, year),
      rolledUp(maturity, year),
      rolledUp(income, year),
    );
    writer.count(end - start, Math.floor(start / 12));
    writer.float(
      dying,
      (1 - dying) * lapsing,
      surrenderCharges[year] ?? 0,
      goesOn ? (surrenderCharges[nextYear] ?? 0) : 0,
    );
    writer.float(rolledUp(death, year), largest, Number(goesOn && nextYear > year));
    start = end;
  }
  writer.float(...incomePayments);
}

/**
 * The policies and terms as the bytes that `projectBook` reads. Yearly decrements and charges become monthly ones
 * here.
 */
export function packBook(policies: GuaranteedPolicy[], terms: ProjectionTerms): PackedBook {
  const writer = new Writer(policies.reduce((bytes, policy) => bytes + mostBytes(policy), 0));
  const runEnds: number[] = [];
  policies.forEach((policy, index) => {
    pack(writer, policy, terms);
    const end = 8 * writer.length;
    if (end - (runEnds.at(-1) ?? 0) >= RUN_BYTES || index === policies.length - 1) runEnds.push(end);
  });
  return {
    months: longestTerm(policies),
    bytes: new Uint8Array(writer.floats.buffer, 0, 8 * writer.length),
    runEnds,
  };
}
