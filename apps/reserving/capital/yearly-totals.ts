import { at } from '#actuarial';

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
