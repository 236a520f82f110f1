import type { z } from 'zod';
import {
  type Mortality,
  at,
  breakEvenLevel,
  deathRates,
  mortalityFrom,
  mortalityGuaranteeCosts,
  renewalOptionPrice,
  renewalProfits,
  tidyRate,
  upProbability,
} from '#actuarial';
import { renewalOptionInput, renewalOptionOutput } from '#contracts';
import { InputError, type Message, messageOf } from '#errors';
import { calculator } from './calculator.ts';

type Input = z.infer<typeof renewalOptionInput>;
type Output = z.infer<typeof renewalOptionOutput>;

/** Each input is moved this far either way. `down` follows `up`, unless it is given. */
const SHIFTS = [
  ['strike', 0.1],
  ['level', 0.1],
  ['interest', 0.005],
  ['up', 0.01],
  ['down', 0.01],
  ['years', 5],
  ['issueAge', 10],
] as const;

const priceOf = (input: Input, mortality: Mortality): number =>
  renewalOptionPrice(input, deathRates(mortality, input.issueAge, input.years));

function sensitivitiesOf(
  input: Input,
  mortality: Mortality,
  base: number,
): Pick<Output, 'sensitivities'> & { warnings: Message[] } {
  const sensitivities: Output['sensitivities'] = [];
  const warnings: Message[] = [];
  for (const [name, shift] of SHIFTS) {
    const given = input[name] ?? 1 / input.up;
    for (const value of [given - shift, given + shift].map(tidyRate)) {
      if (!renewalOptionInput.shape[name].safeParse(value).success) continue;
      try {
        const price = priceOf({ ...input, [name]: value }, mortality);
        sensitivities.push({ input: name, value, price, change: price - base });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        warnings.push({ code: 'sensitivity-not-priced', name, value, reason: messageOf(error) });
      }
    }
  }
  return { sensitivities, warnings };
}

function compare({ comparison: group, strike, interest, years }: Input, price: number): Output['comparison'] {
  if (!group) return undefined;
  const cap = { strike, accumulatedPrice: (group.price ?? price) * (1 + interest) ** years };
  return {
    breakEvenLevel: breakEvenLevel(group, cap),
    profits: group.levels.map((level) => ({ level, ...renewalProfits(group, cap, level) })),
  };
}

export const renewalOptionCalculator = calculator({
  name: 'renewal-option',
  summary: 'The price of a cap on a renewal premium, and the cost of guaranteeing mortality',
  service: 'pricing',
  input: renewalOptionInput,
  output: renewalOptionOutput,
  calculate(input, tables) {
    const mortality = mortalityFrom(input.mortality, tables);
    const rates = deathRates(mortality, input.issueAge, input.years);
    const price = renewalOptionPrice(input, rates);
    const { sensitivities, warnings } = sensitivitiesOf(input, mortality, price);
    return {
      price,
      uncoupledPrice: renewalOptionPrice({ ...input, coupled: false }, rates),
      coupledPrice: renewalOptionPrice({ ...input, coupled: true }, rates),
      years: mortalityGuaranteeCosts(input, rates).map((guaranteeCost, year) => ({
        policyYear: year + 1,
        deathRate: at(rates, year),
        upProbability: upProbability(input, at(rates, year), year),
        guaranteeCost,
      })),
      sensitivities,
      comparison: compare(input, price),
      warnings,
    };
  },
});
