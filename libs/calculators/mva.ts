import { adjustmentRate, exactAmount, formatAmounts, surrenderAccount } from '#actuarial';
import { mvaInput, mvaOutput } from '#contracts';
import { calculator } from './calculator.ts';

export const mva = calculator({
  name: 'mva',
  summary: 'The market value adjustment and surrender value of an account',
  service: 'surrender',
  input: mvaInput,
  output: mvaOutput,
  calculate(input) {
    const { currency } = input;
    const accountValue = exactAmount(input.accountValue, currency, 'accountValue');
    const rate = adjustmentRate(input);
    const amounts = surrenderAccount(accountValue, { adjustment: rate, charge: input.chargeRate }, input);
    return { currency, adjustmentRate: rate, ...formatAmounts({ accountValue, ...amounts }, currency) };
  },
});
