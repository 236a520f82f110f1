import { InputError } from '#errors';
import { type RatingCell, levelsOf, pooledCells, totalOf } from './cells.ts';

const MOST_SWEEPS = 2000;
const TOLERANCE = 1e-12;

/** The two tariffs differ only in how a relativity is applied and taken away. */
const MODELS = {
  additive: { neutral: 0, apply: (a: number, b: number) => a + b, remove: (a: number, b: number) => a - b },
  multiplicative: {
    neutral: 1,
    apply: (a: number, b: number) => a * b,
    remove: (a: number, b: number) => a / b,
  },
};

export interface Tariff {
  /** Per unit of exposure, at the level of each factor that has the most exposure. */
  baseCost: number;
  relativities: { factor: string; level: string; exposure: number; claims: number; relativity: number }[];
  cells: (RatingCell & { fittedCost: number })[];
}

/**
 * A base cost per unit of exposure, and a relativity for each level, by Bailey's method: each level in turn is
 * corrected until the tariff reproduces the claims of every level.
 */
export function minimumBias(experience: RatingCell[], factors: string[], model: keyof typeof MODELS): Tariff {
  const { neutral, apply, remove } = MODELS[model];
  const whole = pooledCells(experience);
  const averageCost = whole.claims / whole.exposure;
  const cells = experience.map((cell) => ({ ...cell, fittedCost: averageCost }));
  const byFactor = factors.map((factor) =>
    levelsOf(cells, factor).map((level) => ({ factor, ...level, relativity: neutral })),
  );
  const levels = byFactor.flat();
  const empty = model === 'multiplicative' && levels.find(({ claims }) => claims === 0);
  if (empty)
    throw new InputError(
      { code: 'rating-level-without-claims', level: empty.level, factor: empty.factor },
      'cells',
    );

  for (let sweep = 0, worstBias = Infinity; worstBias > TOLERANCE; sweep++) {
    if (sweep === MOST_SWEEPS) throw new InputError({ code: 'tariff-does-not-converge' }, 'factors');
    worstBias = 0;
    for (const level of levels) {
      const actual = level.claims / level.exposure;
      const fitted = totalOf(level.cells, (cell) => cell.exposure * cell.fittedCost) / level.exposure;
      const correction = remove(actual, fitted);
      level.relativity = apply(level.relativity, correction);
      for (const cell of level.cells) cell.fittedCost = apply(cell.fittedCost, correction);
      worstBias = Math.max(worstBias, Math.abs(actual - fitted) / (actual + averageCost));
    }
  }

  let baseCost = averageCost;
  const relativities = byFactor.flatMap((own) => {
    const base = own.reduce((a, b) => (b.exposure > a.exposure ? b : a)).relativity;
    baseCost = apply(baseCost, base);
    return own.map(({ factor, level, exposure, claims, relativity }) => ({
      factor,
      level,
      exposure,
      claims,
      relativity: remove(relativity, base),
    }));
  });
  return { baseCost, relativities, cells };
}
