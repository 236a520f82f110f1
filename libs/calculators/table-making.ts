import {
  type GraduatedAge,
  deathRates,
  graduate,
  improvementAt,
  improvementYears,
  lifetimeYears,
  mortalityFrom,
  projectCauses,
  totalOf,
} from '#actuarial';
import { annuitantTableInput, annuitantTableOutput, graduationInput, graduationOutput } from '#contracts';
import type { Message } from '#errors';
import { calculator } from './calculator.ts';

/** Below this, a 95% interval is wider than 30% of the crude rate either way. */
const FEWEST_CREDIBLE_DEATHS = (1.96 / 0.3) ** 2;
const FIRST_RISING_AGE = 30;

function graduationWarnings(ages: GraduatedAge[]): Message[] {
  const agesWhere = (test: (row: GraduatedAge, index: number) => boolean): number[] =>
    ages.filter(test).map(({ age }) => age);
  const warnings = [
    {
      code: 'too-few-deaths',
      ages: agesWhere(({ deaths = 0, law }) => law === undefined && deaths < FEWEST_CREDIBLE_DEATHS),
    },
    { code: 'graduated-rate-zero', ages: agesWhere(({ rate }) => rate === 0) },
    {
      code: 'graduated-rate-falls',
      ages: agesWhere(
        ({ age, rate }, index) => age > FIRST_RISING_AGE && rate < (ages[index - 1]?.rate ?? 0),
      ),
    },
  ] satisfies Message[];
  return warnings.filter((warning) => warning.ages.length > 0);
}

export const graduation = calculator({
  name: 'graduation',
  summary: 'A mortality table from deaths and exposures, with each stage shown',
  service: 'pricing',
  input: graduationInput,
  output: graduationOutput,
  calculate(input) {
    const { makeham, ages } = graduate(input);
    return {
      actualDeaths: totalOf(ages, ({ deaths = 0 }) => deaths),
      expectedDeaths: totalOf(ages, ({ exposure = 0, rate }) => exposure * rate),
      makeham,
      ages,
      warnings: graduationWarnings(ages),
    };
  },
});

export const annuitantTable = calculator({
  name: 'annuitant-table',
  summary: "An annuitants' table, from a base table and its future improvement",
  service: 'pricing',
  input: annuitantTableInput,
  output: annuitantTableOutput,
  calculate(input, tables) {
    const { trends, improvement: scale } = input;
    const groups = trends?.groups.map(({ age, causes }) => {
      const years = improvementYears(input, age);
      return { age, years, ...projectCauses(causes, trends.observedYears, years) };
    });
    const known =
      groups ??
      scale?.rates.map((improvement, index) => ({ age: scale.startAge + index, improvement })) ??
      [];
    const mortality = { ...mortalityFrom(input.mortality, tables), select: undefined, selection: undefined };
    const fromAge = input.fromAge ?? ('startAge' in mortality ? mortality.startAge : 0);
    const rates = deathRates(mortality, fromAge, lifetimeYears(mortality, fromAge));
    const ages = Array.from(rates, (base, index) => {
      const age = fromAge + index;
      const [improvement, years] = [improvementAt(known, age), improvementYears(input, age)];
      const improved = Math.min(1, base * (1 - improvement) ** years);
      const closes = index === rates.length - 1;
      return { age, base, improvement, years, improved, rate: closes ? 1 : improved * input.safetyFactor };
    });
    return { groups, ages };
  },
});
