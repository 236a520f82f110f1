import { sampleQuantile } from '../simulation/random.ts';

export const CALIBRATION_YEARS = [1, 5, 10] as const;

/** The Academy's 2003 calibration points: a level, and what 1 grows to in each of those years. */
const POINTS = [
  [0.005, 0.65, 0.54, 0.6],
  [0.01, 0.69, 0.62, 0.72],
  [0.025, 0.76, 0.75, 0.93],
  [0.05, 0.83, 0.87, 1.13],
  [0.1, 0.9, 1.03, 1.41],
  [0.9, 1.34, 2.67, 5.55],
  [0.95, 1.41, 3.01, 6.57],
  [0.975, 1.47, 3.31, 7.55],
  [0.99, 1.54, 3.71, 8.91],
  [0.995, 1.59, 4, 10],
] as const;

/** The model that the points came from misses their rounded values by up to 1.6%. */
const ALLOWANCE = 0.02;

export interface CalibrationPoint {
  years: number;
  level: number;
  printed: number;
  simulated: number;
  /** As a share of the printed point. Above 0 the simulated tail is too thin. */
  gap: number;
  tolerance: number;
  passes: boolean;
}

/**
 * Each calibration point against the sample's quantile, and whether all pass. A tail may be too thin by 2% plus two
 * sampling errors. `wealth` has what 1 in equity grows to in each scenario, for as many calibration years as the
 * scenarios reach.
 */
export function calibrate(wealth: number[][]): { passes: boolean; points: CalibrationPoint[] } {
  const points = wealth.flatMap((sample, column) => {
    const sorted = Float64Array.from(sample).sort();
    return POINTS.map(([level, ...row]) => {
      const printed = Number(row[column]);
      const { value: simulated, standardError } = sampleQuantile(sorted, level);
      const gap = (simulated / printed - 1) * Math.sign(0.5 - level);
      const tolerance = ALLOWANCE + (2 * standardError) / printed;
      return {
        years: Number(CALIBRATION_YEARS[column]),
        level,
        printed,
        simulated,
        gap,
        tolerance,
        passes: gap <= tolerance,
      };
    });
  });
  return {
    passes: wealth.length === CALIBRATION_YEARS.length && points.every(({ passes }) => passes),
    points,
  };
}
