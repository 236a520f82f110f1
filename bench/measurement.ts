/** A figure beside its baseline from the same run. */
export interface Measurement {
  name: string;
  unit: string;
  value: number;
  baseline: number;
  ratio: number;
  peakRssMb: number;
  baselineIs: string;
  details?: Record<string, number>;
  values?: number[];
  ratios?: number[];
  agedMonths?: number;
  onKafka?: boolean;
  withoutRiders?: boolean;
  /** In the book: its policies and their riders. */
  covers?: number;
  /** The figure of the same book with its riders and no history, on the Postgres log. */
  firstValue?: number;
  /** Against that. */
  slowdown?: number;
}

export function measurement(figures: Omit<Measurement, 'ratio'>): Measurement {
  return { ...figures, ratio: figures.value / figures.baseline };
}

/** The run whose ratio is the middle one, with every run's figure and ratio beside it. */
export async function medianOf(runs: number, measure: () => Promise<Measurement>): Promise<Measurement> {
  const first = await measure();
  const all = [first];
  while (all.length < runs) all.push(await measure());
  return {
    ...(all.toSorted((a, b) => a.ratio - b.ratio)[Math.floor(runs / 2)] ?? first),
    peakRssMb: Math.max(...all.map(({ peakRssMb }) => peakRssMb)),
    values: all.map(({ value }) => value),
    ratios: all.map(({ ratio }) => ratio),
  };
}

/** How many times as long as `fresh` the same work took. */
export function slowdownOf(aged: Measurement, fresh: Measurement): number {
  const [later, earlier] = [middleValue(aged), middleValue(fresh)];
  return aged.unit.endsWith('a second') ? earlier / later : later / earlier;
}

function middleValue({ value, values = [] }: Measurement): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? value;
}
