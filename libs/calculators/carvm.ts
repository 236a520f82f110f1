import type { z } from 'zod';
import {
  Amount,
  ZERO,
  annuityFactor,
  at,
  carvmReserve,
  carvmRows,
  deathRates,
  exactAmount,
  forCohort,
  formatAmounts,
  guaranteeFee,
  mortalityFrom,
  sumOf,
  valuationRate,
} from '#actuarial';
import { carvmInput, carvmOutput, valuationRateInput, valuationRateOutput } from '#contracts';
import { InputError } from '#errors';
import { calculator } from './calculator.ts';

function pastFees({ duration, accountValue, livingGuarantee }: z.infer<typeof carvmInput>): Amount {
  if (!livingGuarantee) return ZERO;
  const whole = Math.floor(duration);
  const { charge, accountValues: given } = livingGuarantee;
  if (given.length !== whole + 1)
    throw new InputError(
      { code: 'account-values-miscounted', count: whole + 1 },
      'livingGuarantee.accountValues',
    );
  return sumOf(
    given.map((opening, year) =>
      guaranteeFee(
        charge,
        new Amount(opening),
        new Amount(given[year + 1] ?? accountValue),
        year < whole ? 1 : duration - whole,
      ),
    ),
  );
}

export const carvm = calculator({
  name: 'carvm',
  summary: 'The US statutory reserve of a deferred annuity, with its guarantees (AG33, AG34, AG39)',
  service: 'reserving',
  input: carvmInput,
  output: carvmOutput,
  calculate(input, tables) {
    const { currency, issueAge, valuationRate: rate, freeWithdrawal, annuitisation, deathGuarantee } = input;
    const mortality = forCohort(mortalityFrom(input.mortality, tables), issueAge);
    const rates = deathRates(mortality, issueAge, input.maturityDuration, Math.floor(input.duration));
    const annuityRatio =
      annuitisation &&
      ((duration: number): number => {
        const age = issueAge + Math.floor(duration);
        const priced = {
          interest: annuitisation.interest,
          mortality: annuitisation.mortality
            ? forCohort(mortalityFrom(annuitisation.mortality, tables), issueAge)
            : mortality,
        };
        return (
          annuityFactor(annuitisation, { mortality, interest: rate }, age) /
          annuityFactor(annuitisation, priced, age)
        );
      });
    const contract = {
      ...input,
      accountValue: exactAmount(input.accountValue, currency, 'accountValue').toNumber(),
      deathRate: (year: number) => at(rates, year),
      freeWithdrawal: { share: freeWithdrawal, leftNow: freeWithdrawal },
      annuityRatio,
    };
    const death = deathGuarantee && {
      amountAt: () => Number(deathGuarantee.amount),
      charge: deathGuarantee.charge,
      mix: deathGuarantee.mix ?? { [String(deathGuarantee.assetClass)]: 1 },
    };
    const { amounts, base, withDeathGuarantee } = carvmReserve(
      contract,
      { death, livingFees: pastFees(input) },
      input,
    );
    return {
      currency,
      ...formatAmounts(amounts, currency),
      years: carvmRows(base, input),
      yearsWithDeathGuarantee: withDeathGuarantee && carvmRows(withDeathGuarantee, input),
    };
  },
});

export const usValuationRate = calculator({
  name: 'valuation-rate',
  summary: 'The US statutory valuation interest rate for an annuity',
  service: 'reserving',
  input: valuationRateInput,
  output: valuationRateOutput,
  calculate: (input) => valuationRate(input, input),
});
