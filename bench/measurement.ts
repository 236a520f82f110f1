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
}

export function measurement(figures: Omit<Measurement, 'ratio'>): Measurement {
  return { ...figures, ratio: figures.value / figures.baseline };
}
