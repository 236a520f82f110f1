import {
  Amount,
  CALIBRATION_YEARS,
  type Currency,
  type Hedge,
  type ProjectionTerms,
  type Requirement,
  formatAmount,
  formatAmounts,
  fromFloat,
} from '#actuarial';
import type { CapitalTerms, GuaranteeCapitalFigures, ScenarioResult } from '#contracts';
import { type Message, sentence } from '#errors';

export const projectionTermsOf = ({ lapse, expenses, incomeTakeUp }: CapitalTerms): ProjectionTerms => ({
  lapse,
  incomeTakeUp,
  expenses: { ...expenses, perPolicy: Number(expenses.perPolicy) },
});

export const hedgeOf = ({ hedge }: CapitalTerms): Hedge | undefined =>
  hedge && {
    ...hedge,
    puts: hedge.puts.map((put) => ({ ...put, notional: Number(put.notional), value: Number(put.value) })),
  };

export interface GuaranteedBook {
  policies: number;
  startingAssets: Amount;
  reserveHeld: Amount;
  livingGuaranteeReserve: Amount;
}

/** Reasons to doubt the figures. They follow from the figures alone, so a stored run's can be worded in any language. */
export function capitalWarnings(
  { policies, calibration }: Pick<GuaranteeCapitalFigures, 'policies' | 'calibration'>,
  currency: Currency,
  scenarioCount: number,
): Message[] {
  const missed = calibration.points.filter(({ passes }) => !passes).length;
  const warnings: (Message | false)[] = [
    policies === 0 && { code: 'no-variable-annuities', currency },
    missed > 0 && { code: 'calibration-points-missed', missed },
    calibration.points.at(-1)?.years !== CALIBRATION_YEARS.at(-1) && { code: 'calibration-incomplete' },
    scenarioCount < 1000 && { code: 'few-scenarios' },
  ];
  return warnings.filter((warning) => warning !== false);
}

/** A requirement as it is reported, for the calculator and for a run alike. Its warnings are in English. */
export function capitalFigures(
  requirement: Requirement,
  { policies, startingAssets, reserveHeld, livingGuaranteeReserve }: GuaranteedBook,
  terms: CapitalTerms,
): GuaranteeCapitalFigures & { scenarios: ScenarioResult[] } {
  const { currency, cteLevel, adequacyLevel } = terms;
  const money = (value: number): Amount => fromFloat(value, { currency });
  const deficiency = requirement.deficiency(cteLevel);
  const totalAssetRequirement = startingAssets.plus(money(deficiency.value));
  const capital = Amount.max(0, totalAssetRequirement.minus(reserveHeld));
  const required = money(requirement.livingDeficiency(adequacyLevel));
  const additionalReserve = Amount.max(0, required.minus(livingGuaranteeReserve));
  const { calibration } = requirement;
  return {
    policies,
    cteLevel,
    ...formatAmounts(
      {
        startingAssets,
        totalAssetRequirement,
        standardError: money(deficiency.standardError),
        reserveHeld,
        capital,
      },
      currency,
    ),
    assetAdequacy: {
      cteLevel: adequacyLevel,
      ...formatAmounts({ required, livingGuaranteeReserve, additionalReserve }, currency),
    },
    calibration,
    worstPaths: requirement.worstPaths.flatMap(({ scenario, path }) =>
      path.map((point) => ({ scenario, ...point, surplus: formatAmount(money(point.surplus), currency) })),
    ),
    scenarios: requirement.scenarios.map(({ scenario, deficiency: own, worstYear }) => ({
      scenario,
      ...formatAmounts({ requirement: startingAssets.plus(money(own)), deficiency: money(own) }, currency),
      worstYear,
    })),
    warnings: capitalWarnings({ policies, calibration }, currency, requirement.scenarios.length).map(
      (warning) => sentence(warning, 'en'),
    ),
  };
}
