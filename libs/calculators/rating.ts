import type { z } from 'zod';
import { type RatingCell, levelsOf, minimumBias, pooledCells, rankFactors } from '#actuarial';
import { minimumBiasInput, minimumBiasOutput, ratingFactorsInput, ratingFactorsOutput } from '#contracts';
import { InputError, type Message } from '#errors';
import { calculator } from './calculator.ts';

function cellsOf({ factors, cells }: z.infer<typeof ratingFactorsInput>): RatingCell[] {
  if (cells.every(({ claims }) => claims === 0)) throw new InputError({ code: 'no-claims-to-rate' }, 'cells');
  return cells.map(({ levels, ...cell }, index) => {
    if (levels.length !== factors.length)
      throw new InputError({ code: 'cell-levels-miscounted', cell: index + 1, factors }, 'cells');
    return { ...cell, levels: Object.fromEntries(factors.map((factor, at) => [factor, String(levels[at])])) };
  });
}

export const ratingFactors = calculator({
  name: 'rating-factors',
  summary: 'Rating factors ranked by variance and by information gain',
  service: 'pricing',
  input: ratingFactorsInput,
  output: ratingFactorsOutput,
  calculate(input) {
    const cells = cellsOf(input);
    const wrong = cells.findIndex(({ claims, exposure }) => claims > exposure);
    if (wrong >= 0) throw new InputError({ code: 'claims-exceed-lives', cell: wrong + 1 }, 'cells');
    return {
      ...rankFactors(cells, input.factors),
      levels: input.factors.flatMap((factor) =>
        levelsOf(cells, factor).map(({ level, exposure, claims }) => ({
          factor,
          level,
          exposure,
          claims,
          rate: claims / exposure,
        })),
      ),
    };
  },
});

export const minimumBiasTariff = calculator({
  name: 'minimum-bias',
  summary: 'An additive or multiplicative tariff that balances on every level of every factor',
  service: 'pricing',
  input: minimumBiasInput,
  output: minimumBiasOutput,
  calculate(input) {
    const tariff = minimumBias(cellsOf(input), input.factors, input.model);
    const whole = pooledCells(tariff.cells);
    const averageCost = whole.claims / whole.exposure;
    const cells = tariff.cells.map(({ levels, exposure, claims, fittedCost }) => ({
      levels: input.factors.map((factor) => levels[factor]).join(', '),
      exposure,
      actualCost: claims / exposure,
      fittedCost,
      relativeCost: fittedCost / averageCost,
    }));
    const warnings = cells
      .filter(({ fittedCost }) => fittedCost < 0)
      .map(({ levels }): Message => ({ code: 'negative-tariff-cost', levels }));
    return { averageCost, ...tariff, cells, warnings };
  },
});
