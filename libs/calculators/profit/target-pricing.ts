import type { z } from 'zod';
import {
  type ProfitTarget,
  type TableLookup,
  bestPremium,
  demandAt,
  profitValue,
  solvePremium,
  targetSurplus,
} from '#actuarial';
import {
  type ProfitBasis,
  bestPriceInput,
  bestPriceOutput,
  targetPremiumInput,
  targetPremiumOutput,
} from '#contracts';
import { InputError } from '#errors';
import { unpublishedProduct } from '#rules';
import { calculator } from '../calculator.ts';
import { type ProfitModel, profitModel } from './model.ts';
import { amountText, measuresOf, yearlyTables } from './report.ts';
import { sourceTables } from './source-tables.ts';

function pricingModel(input: ProfitBasis, tables: TableLookup): ProfitModel {
  if (typeof input.product === 'object' && !unpublishedProduct(input.product, tables).isRated)
    throw new InputError({ code: 'no-premium-to-solve' }, 'product');
  return profitModel(input, tables);
}

function targetOf(target: z.infer<typeof targetPremiumInput>['target']): ProfitTarget {
  if (target.method === 'equation') return { ...target, yearlyProfit: Number(target.yearlyProfit) };
  return target.method === 'anderson' ? { ...target, profit: Number(target.profit) } : target;
}

export const targetPremium = calculator({
  name: 'target-premium',
  summary: "The premium that meets a profit target, by the equation, Hoskins' or Anderson's method",
  service: 'pricing',
  input: targetPremiumInput,
  output: targetPremiumOutput,
  calculate(input, tables) {
    const { currency, premium: trial, project, sourcesOf } = pricingModel(input, tables);
    const target = targetOf(input.target);
    const solved = solvePremium(
      (premium) => targetSurplus(project(premium), target, input.discountRate),
      trial,
    );
    const charged = Number(amountText(solved, currency));
    if (charged === 0)
      throw new InputError({ code: 'target-premium-rounds-to-zero', currency }, 'sumAssured');
    const projection = project(charged);
    const { warnings, ...measures } = measuresOf(projection, input, currency);
    return {
      currency,
      trialPremium: amountText(trial, currency),
      ...measures,
      ...yearlyTables(projection, input, currency),
      ...sourceTables(projection, sourcesOf(projection), input, currency),
      warnings,
    };
  },
});

export const bestPrice = calculator({
  name: 'best-price',
  summary: 'The premium that earns most when sales fall as the price rises',
  service: 'pricing',
  input: bestPriceInput,
  output: bestPriceOutput,
  calculate(input, tables) {
    const { currency, premium: current, project } = pricingModel(input, tables);
    const npvAt = (premium: number): number => profitValue(project(premium), input.discountRate).npv;
    const breakEven = solvePremium(npvAt, current);
    const best = bestPremium(npvAt, breakEven, input.elasticity);
    const prices = {
      'Break-even': breakEven,
      Current: current,
      '5% below best': 0.95 * best,
      Best: best,
      '5% above best': 1.05 * best,
    };
    return {
      currency,
      premium: amountText(best, currency),
      breakEvenPremium: amountText(breakEven, currency),
      prices: Object.entries(prices)
        .sort(([, a], [, b]) => a - b)
        .map(([price, premium]) => {
          const [sales, npv] = [demandAt(premium, current, input.elasticity), npvAt(premium)];
          return {
            price,
            premium: amountText(premium, currency),
            sales,
            npv: amountText(npv, currency),
            earnings: amountText(sales * npv, currency),
          };
        }),
    };
  },
});
