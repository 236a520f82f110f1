import { equityQuantiles, fitRegimes } from '#actuarial';
import { equityFitInput, equityFitOutput, equityQuantilesInput, equityQuantilesOutput } from '#contracts';
import { calculator } from './calculator.ts';

export const equityQuantilesCalculator = calculator({
  name: 'equity-quantiles',
  summary: 'Exact quantiles of equity growth under two lognormal regimes',
  service: 'reserving',
  input: equityQuantilesInput,
  output: equityQuantilesOutput,
  calculate: ({ regimes, months, levels }) => ({ quantiles: equityQuantiles(regimes, months, levels) }),
});

export const equityFit = calculator({
  name: 'equity-fit',
  summary: 'Fit two lognormal regimes to monthly returns, by maximum likelihood',
  service: 'reserving',
  input: equityFitInput,
  output: equityFitOutput,
  calculate: ({ returns }) => ({ months: returns.length, ...fitRegimes(returns.map(Math.log1p)) }),
});
