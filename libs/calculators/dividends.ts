import {
  ZERO,
  dividendBasis,
  dividendIn,
  exactAmount,
  formatAmounts,
  mortalityFrom,
  paidUpAddition,
  presentValues,
  round,
  scale,
} from '#actuarial';
import { dividendsInput, dividendsOutput } from '#contracts';
import { calculator } from './calculator.ts';
import { coverOfInput } from './policy-values.ts';

const NO_DIVIDEND = { mortality: ZERO, interest: ZERO, expense: ZERO, dividend: ZERO };

export const dividends = calculator({
  name: 'dividends',
  summary: "A policy's dividends on one scale, by their three sources",
  service: 'pricing',
  input: dividendsInput,
  output: dividendsOutput,
  calculate(input, tables) {
    const { currency, issueAge } = input;
    const sumAssured = exactAmount(input.sumAssured, currency, 'sumAssured');
    const basis = { ...input.basis, mortality: mortalityFrom(input.basis.mortality, tables) };
    const values = presentValues(coverOfInput(input), basis);
    const reserves = dividendBasis(values, basis, issueAge, input.reserve);

    let accumulated = ZERO;
    const years = Array.from({ length: values.termYears + 1 }, (_, year) => {
      const earned = year === 0 ? NO_DIVIDEND : dividendIn(year, reserves, input.scale, sumAssured, input);
      const interest = round(accumulated.times(input.scale.accumulationRate), input);
      accumulated = accumulated.plus(interest).plus(earned.dividend);
      const amounts = {
        netPremium: year === 0 ? ZERO : scale(sumAssured, reserves.netPremiumIn(year), input),
        reserve: scale(sumAssured, reserves.reserveAt(year), input),
        ...earned,
        accumulated,
        paidUpAddition: paidUpAddition(earned.dividend, values, year, input),
      };
      return { year, age: issueAge + year, ...formatAmounts(amounts, currency) };
    });
    return { currency, years };
  },
});
