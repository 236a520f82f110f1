import {
  Amount,
  CALIBRATION_YEARS,
  type Hedge,
  type ProjectionTerms,
  type Requirement,
  formatAmount,
  formatAmounts,
  fromFloat,
} from '#actuarial';
import type { CapitalTerms, GuaranteeCapitalFigures, ScenarioResult } from '#contracts';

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

/** A requirement as it is reported, for the calculator and for a run alike. */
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
  const missed = calibration.points.filter(({ passes }) => !passes).length;
  const warnings = [
    policies === 0 && `There is no variable annuity in ${currency}.`,
    missed > 0 && `Calibration points that the equity scenarios miss: ${missed}.`,
    calibration.points.at(-1)?.years !== CALIBRATION_YEARS.at(-1) &&
      'Calibration needs ten years of the class "equity", so it is not complete.',
    requirement.scenarios.length < 1000 &&
      'With under 1,000 scenarios, check that more would give the same result.',
  ];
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
    warnings: warnings.filter((warning) => warning !== false),
  };
}
