import {
  type Amount,
  adjustedPremium,
  amountOfInsurance,
  crvmPremiums,
  crvmReserve,
  exactAmount,
  formatAmounts,
  minimumCashValues,
  mortalityFrom,
  presentValues,
  scale,
  terminalReserve,
} from '#actuarial';
import { usLifeValuesInput, usLifeValuesOutput } from '#contracts';
import { calculator } from './calculator.ts';
import { cashValueBasisOf, coverOfInput } from './policy-values.ts';

export const usLifeValues = calculator({
  name: 'us-life-values',
  summary: 'The US statutory reserves (CRVM) and minimum cash values of a life policy',
  service: 'reserving',
  input: usLifeValuesInput,
  output: usLifeValuesOutput,
  calculate(input, tables) {
    const { currency, issueAge, grossPremium, allowance } = input;
    const sumAssured = exactAmount(input.sumAssured, currency, 'sumAssured');
    const amount = (perSum: number): Amount => scale(sumAssured, perSum, input);
    const cover = coverOfInput(input);
    const basis = { ...input.basis, mortality: mortalityFrom(input.basis.mortality, tables) };
    const values = presentValues(cover, basis);
    const { firstYear, modified } = crvmPremiums(values, basis, issueAge);
    const gross =
      grossPremium === undefined
        ? Infinity
        : exactAmount(grossPremium, currency, 'grossPremium').dividedBy(sumAssured).toNumber();
    const toCome = values.singlePremium ? undefined : { firstYear, modified, gross };

    const during = (year: number): Record<string, Amount> => {
      const mean = crvmReserve(values, toCome, 'mean', year - 1);
      const midTerminal = crvmReserve(values, toCome, 'mid-terminal', year - 1);
      return {
        meanReserve: amount(mean.basic),
        meanDeficiency: amount(mean.deficiency),
        midTerminalReserve: amount(midTerminal.basic),
        midTerminalDeficiency: amount(midTerminal.deficiency),
      };
    };

    const lawBasis = cashValueBasisOf(input, basis, tables) ?? basis;
    const onLaw = presentValues(cover, lawBasis);
    const insured = amountOfInsurance(cover, lawBasis.interest, onLaw.termYears, input.averagingYears);
    const minimums = minimumCashValues(onLaw, allowance, insured);
    const years = Array.from({ length: values.termYears + 1 }, (_, year) => {
      const reserve = terminalReserve(values, year, modified);
      const amounts = {
        crvmReserve: amount(reserve),
        deficiencyReserve: amount(terminalReserve(values, year, Math.min(modified, gross)) - reserve),
        // The valuation table may run past the end of the other.
        minimumCashValue: amount(minimums[Math.min(year, onLaw.termYears)] ?? 0),
        ...(year > 0 && during(year)),
      };
      return { year, age: issueAge + year, ...formatAmounts(amounts, currency) };
    });
    const premiums = {
      netPremium: amount(values.netPremium),
      firstYearPremium: amount(firstYear),
      modifiedPremium: amount(modified),
      adjustedPremium: amount(adjustedPremium(onLaw, allowance, insured)),
    };
    return { currency, ...formatAmounts(premiums, currency), years };
  },
});
