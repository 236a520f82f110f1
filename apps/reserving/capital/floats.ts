import { at } from '#actuarial';

export const bytesOf = (floats: Float64Array): Uint8Array<ArrayBuffer> =>
  new Uint8Array(floats.slice().buffer);

/** A copy, because a driver's bytes need not be aligned. */
export const floatsOf = (bytes: Uint8Array): Float64Array => new Float64Array(new Uint8Array(bytes).buffer);

/** A figure for each year, scenario after scenario. */
export class YearlyTotals {
  years = 0;
  values: Float64Array = new Float64Array();

  constructor(private readonly scenarios: number) {}

  /** A part may run for fewer years, or more. */
  add(part: Float64Array): void {
    const years = part.length / this.scenarios;
    if (years > this.years) {
      const before = this.values;
      [this.years, this.values] = [years, new Float64Array(part.length)];
      this.add(before);
    }
    part.forEach((value, index) => {
      const place = Math.floor(index / years) * this.years + (index % years);
      this.values[place] = at(this.values, place) + value;
    });
  }
}

export function joined(parts: Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  let length = 0;
  for (const part of parts) {
    whole.set(part, length);
    length += part.length;
  }
  return whole;
}
