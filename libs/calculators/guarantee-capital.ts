import {
  EQUITY,
  Requirement,
  classNames,
  exactAmount,
  fromFloat,
  fundGenerator,
  interestScenario,
  longestTerm,
  monthsNeeded,
  monthsRead,
  mortalityFrom,
  packBook,
  projectBook,
  startingAssetsOf,
} from '#actuarial';
import { type GuaranteeCapitalInput, guaranteeCapitalInput, guaranteeCapitalOutput } from '#contracts';
import { InputError } from '#errors';
import { calculator } from './calculator.ts';
import { capitalFigures, capitalWarnings, hedgeOf, projectionTermsOf } from './capital-figures.ts';
import { policyFrom } from './guaranteed-contract.ts';

/** A calculator answers while its caller waits. A larger job is a capital run. */
const MOST_POLICY_MONTHS = 2e8;
const MOST_SCENARIO_DRAWS = 5e6;

/** Each scenario's fund growth. It must reach `needed` months, and a model also gives the `wanted` ones. */
function growthOf(
  { scenarios, seed }: GuaranteeCapitalInput,
  needed: number,
  wanted: number,
): Float64Array[][] {
  if (!Array.isArray(scenarios)) {
    const generate = fundGenerator(scenarios, seed);
    return Array.from({ length: scenarios.count }, (_, index) => generate(index + 1, wanted));
  }
  const months = scenarios[0]?.length ?? 0;
  return scenarios.map((factors, index) => {
    if (factors.length < needed || factors.length !== months)
      throw new InputError(
        { code: 'scenario-length-wrong', needed, months: factors.length },
        `scenarios.${index}`,
      );
    return [Float64Array.from(factors)];
  });
}

export const guaranteeCapital = calculator({
  name: 'guarantee-capital',
  summary: 'The assets and capital that variable annuity guarantees need, by CTE over scenarios',
  service: 'reserving',
  input: guaranteeCapitalInput,
  output: guaranteeCapitalOutput,
  calculate(input, tables) {
    const { currency, scenarios: given } = input;
    const [classes, count] = Array.isArray(given)
      ? [[EQUITY], given.length]
      : [classNames(given), given.count];
    const mortality = mortalityFrom(input.mortality, tables);
    const annuitants = mortalityFrom(input.annuitantMortality ?? input.mortality, tables);
    const policies = input.policies.map((listed) => policyFrom(listed, mortality, annuitants, classes));
    const hedge = hedgeOf(input);
    const term = longestTerm(policies);
    const months = monthsRead(Math.ceil(term / 12), hedge);
    if (
      policies.length * count * term > MOST_POLICY_MONTHS ||
      classes.length * count * months > MOST_SCENARIO_DRAWS
    )
      throw new InputError({ code: 'too-many-policy-scenarios' });

    const scenarios = growthOf(input, monthsNeeded(term, hedge), months).map((growth, index) => ({
      growth,
      interest: interestScenario(input.discountRate, input.seed, index + 1, months),
    }));
    const requirement = new Requirement(
      projectBook(packBook(policies, projectionTermsOf(input)), scenarios),
      classes,
      hedge,
    );
    for (const scenario of scenarios) requirement.add(scenario);
    const startingAssets = fromFloat(startingAssetsOf(policies), input);
    const book = {
      policies: policies.length,
      startingAssets,
      reserveHeld:
        input.reserveHeld === undefined
          ? startingAssets
          : exactAmount(input.reserveHeld, currency, 'reserveHeld'),
      livingGuaranteeReserve: exactAmount(input.livingGuaranteeReserve, currency, 'livingGuaranteeReserve'),
    };
    const figures = capitalFigures(requirement, book, input);
    return { currency, ...figures, warnings: capitalWarnings(figures, currency, count) };
  },
});
