import type { Calculator } from './calculator.ts';
import { carvm, usValuationRate } from './carvm.ts';
import { mva } from './mva.ts';
import { policyValues } from './policy-values.ts';
import { endowmentYields, poolRisk, settlementSpread, settlementValue } from './settlements.ts';

export type { Calculator };

/** Each entry becomes `hoken calc <name>` and `POST /v1/<service>/calculators/<name>`. */
export const CALCULATORS: Calculator[] = [
  policyValues,
  mva,
  carvm,
  usValuationRate,
  settlementValue,
  poolRisk,
  settlementSpread,
  endowmentYields,
];
