import {
  type Currency,
  type Expenses,
  type ProfitSources,
  type Projection,
  type TableLookup,
  at,
  bondMarket,
  closingAge,
  deathRates,
  interestInYear,
  lapseRates,
  mortalityFrom,
  profitSources,
  projectProfits,
} from '#actuarial';
import type { ExpenseAssumptions, ProfitBasis, ProfitScenario } from '#contracts';
import { InputError } from '#errors';
import { required } from '#rules';
import { subjectOf } from './subject.ts';

const USUAL_BOND_YEARS = 10;

export interface ProfitModel {
  currency: Currency;
  /** As given, or else the product's. */
  premium: number;
  project: (premium?: number) => Projection;
  sourcesOf: (projection: Projection) => ProfitSources[];
}

function expensesOf(given: ExpenseAssumptions, multiplier = 1): Expenses {
  const cost = (name: Exclude<keyof ExpenseAssumptions, 'perPremiumByYear'>): number =>
    multiplier * Number(given[name] ?? 0);
  return {
    preContract: cost('preContract'),
    acquisitionPerSum: cost('acquisitionPerSum'),
    acquisitionPerFirstYear: cost('acquisitionPerFirstYear'),
    perPolicy: cost('perPolicy'),
    perPremium: cost('perPremium'),
    perPremiumByYear: given.perPremiumByYear?.map((share) => multiplier * share),
    perSum: cost('perSum'),
    paidUpPerSum: cost('paidUpPerSum'),
    perReserve: cost('perReserve'),
    perDeath: cost('perDeath'),
    perSurrender: cost('perSurrender'),
    inflation: given.inflation ?? 0,
  };
}

/** A request under one scenario, ready to be projected at any premium. */
export function profitModel(
  input: ProfitBasis,
  tables: TableLookup,
  scenario: ProfitScenario = {},
): ProfitModel {
  const { issueAge, earnedRate } = input;
  const subject = subjectOf(input, scenario, tables);
  const { currency, termYears } = subject;
  for (const field of ['shockLapse', 'rateSpike'] as const) {
    if ((scenario[field]?.year ?? 0) >= termYears)
      throw new InputError({ code: 'scenario-year-too-late', termYears }, `scenarios.${field}.year`);
  }
  const mortality = mortalityFrom(required(input.mortality ?? subject.mortality, 'mortality'), tables);
  const multiplier = (mortality.multiplier ?? 1) * (scenario.mortalityMultiplier ?? 1);
  // The lives may die out before the pricing table does.
  const yearsLived = Math.max(1, Math.min(termYears, (closingAge(mortality) ?? Infinity) - issueAge + 1));
  const market = bondMarket(
    {
      earnedRate,
      interestShift: scenario.interestShift ?? 0,
      marketRate: input.marketRate ?? interestInYear(earnedRate, 1),
      rateSpike: scenario.rateSpike,
      bondYears: input.bondYears ?? subject.bondYears ?? USUAL_BOND_YEARS,
    },
    termYears,
  );
  const experience = {
    ...market,
    deathRates: deathRates({ ...mortality, multiplier }, issueAge, yearsLived),
    deathTiming: input.deathTiming ?? subject.deathTiming ?? 'mid-year',
    claimCostMultiplier: scenario.claimCostMultiplier,
    lapseRate: lapseRates(
      { ...input.lapses, multiplier: scenario.lapseMultiplier, shock: scenario.shockLapse },
      market,
    ),
    expenses: expensesOf(
      { ...(input.expenses ?? subject.expenses), ...scenario.expenses },
      scenario.expenseMultiplier,
    ),
    capital: input.capital,
  };
  return {
    currency,
    premium: subject.premium,
    project: (premium = subject.premium) => projectProfits(subject.contract(premium, market), experience),
    sourcesOf(projection) {
      const { mortality: source, interest = earnedRate } = input.expected ?? {};
      const rates = deathRates(
        source ? mortalityFrom(source, tables) : mortality,
        issueAge,
        projection.years.length,
      );
      return profitSources(projection, experience.deathRates, (year) => ({
        interest: interestInYear(interest, year),
        deathRate: at(rates, year - 1),
        deathTiming: experience.deathTiming,
      }));
    },
  };
}
