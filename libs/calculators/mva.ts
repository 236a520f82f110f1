import { Amount, adjustmentRate, exactAmount, formatAmounts, scale, surrenderAccount } from '#actuarial';
import { mvaInput, mvaOutput } from '#contracts';
import { calculator } from './calculator.ts';

export const mva = calculator({
  name: 'mva',
  summary: 'The market value adjustment and surrender value of an account',
  service: 'surrender',
  input: mvaInput,
  output: mvaOutput,
  calculate(input) {
    const { currency, remainingMonths = 0, freeShare, limitTo, limitGainTo } = input;
    const given = (field: 'interestCredited' | 'minimumValue'): Amount | undefined =>
      input[field] === undefined ? undefined : exactAmount(input[field], currency, field);
    const accountValue = exactAmount(input.accountValue, currency, 'accountValue');
    const freeAmount = freeShare === undefined ? undefined : scale(accountValue, freeShare, input);
    const rate = adjustmentRate({ ...input, remainingMonths });
    const { adjustment, limitedTo, charge, surrenderValue } = surrenderAccount(
      accountValue,
      {
        ...{ adjustment: rate, charge: input.chargeRate, chargeFree: freeAmount, exemptsFree: true },
        ...{ limitTo, limitGainTo, interest: given('interestCredited') },
      },
      input,
    );
    const paid = Amount.max(surrenderValue, given('minimumValue') ?? 0);
    const minimumValueTopUp = input.minimumValue === undefined ? undefined : paid.minus(surrenderValue);
    return {
      currency,
      adjustmentRate: rate,
      limitedTo,
      ...formatAmounts(
        { accountValue, freeAmount, adjustment, charge, minimumValueTopUp, surrenderValue: paid },
        currency,
      ),
    };
  },
});
