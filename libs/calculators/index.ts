import type { Calculator } from './calculator.ts';
import { carvm, usValuationRate } from './carvm.ts';
import { cashFlows } from './cash-flows.ts';
import { dividends } from './dividends.ts';
import { equityFit, equityQuantilesCalculator } from './equity.ts';
import { guaranteeCapital } from './guarantee-capital.ts';
import { mva } from './mva.ts';
import { policyValues } from './policy-values.ts';
import { profitTest } from './profit/profit-test.ts';
import { bestPrice, targetPremium } from './profit/target-pricing.ts';
import { minimumBiasTariff, ratingFactors } from './rating.ts';
import { renewalOptionCalculator } from './renewal-option.ts';
import { endowmentYields, poolRisk, settlementSpread, settlementValue } from './settlements.ts';
import { minimumGuarantee, standardRate } from './standard-reserve.ts';
import { annuitantTable, graduation } from './table-making.ts';
import { usLifeValues } from './us-life-values.ts';

export { profitModel } from './profit/model.ts';
export { capitalFigures, capitalWarnings, hedgeOf, projectionTermsOf } from './capital-figures.ts';
export type { Calculator };

/** Each entry becomes `hoken calc <name>` and `POST /v1/<service>/calculators/<name>`. */
export const CALCULATORS: Calculator[] = [
  policyValues,
  dividends,
  profitTest,
  targetPremium,
  bestPrice,
  renewalOptionCalculator,
  graduation,
  annuitantTable,
  ratingFactors,
  minimumBiasTariff,
  mva,
  standardRate,
  minimumGuarantee,
  carvm,
  usValuationRate,
  usLifeValues,
  equityQuantilesCalculator,
  equityFit,
  guaranteeCapital,
  cashFlows,
  settlementValue,
  poolRisk,
  settlementSpread,
  endowmentYields,
];
