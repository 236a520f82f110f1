import { z } from 'zod';
import { allocation, identifier, share } from './fields.ts';
import { faultMessage } from './issue-messages.ts';

export const volatilities = z
  .record(identifier, share)
  .refine((given) => Object.keys(given).length <= 100, faultMessage({ code: 'too-many-volatilities' }))
  .describe('The yearly volatility of each class of asset.');

export const ratchetSimulation = {
  scenarios: z
    .int()
    .min(100)
    .max(10_000)
    .multipleOf(2)
    .default(1000)
    .describe('For a ratchet. They come in mirrored pairs.'),
  seed: z.int32().default(1),
};

export const minimumGuaranteeTerms = z
  .strictObject({
    volatilities,
    funds: z
      .record(identifier, allocation)
      .default({})
      .describe("The mix of classes in a fund, or in its asset class. By default, its asset class's own."),
    ...ratchetSimulation,
  })
  .refine(
    (terms) =>
      Object.values(terms.funds).every((mix) =>
        Object.keys(mix).every((name) => Object.hasOwn(terms.volatilities, name)),
      ),
    { path: ['funds'], ...faultMessage({ code: 'expected-classes-with-volatility' }) },
  )
  .describe("Reserve for variable annuities' guarantees by Japan's standard method.")
  .meta({ id: 'MinimumGuaranteeTerms' });
