import { ACTUARIAL_MESSAGES } from './messages/actuarial.ts';
import { CALCULATORS_MESSAGES } from './messages/calculators.ts';
import { CASH_VALUES_MESSAGES } from './messages/cash-values.ts';
import { CLI_MESSAGES } from './messages/cli.ts';
import { CONSOLE_MESSAGES } from './messages/console.ts';
import { CONTINGENCY_MESSAGES } from './messages/contingency.ts';
import { CORRECTIONS_MESSAGES } from './messages/corrections.ts';
import { COVERS_MESSAGES } from './messages/covers.ts';
import { EXTRACTS_MESSAGES } from './messages/extracts.ts';
import { FORMULAS_MESSAGES } from './messages/formulas.ts';
import { GENERAL_MESSAGES } from './messages/general.ts';
import { HOSTING_MESSAGES } from './messages/hosting.ts';
import { HTTP_MESSAGES } from './messages/http.ts';
import { IMPORTS_MESSAGES } from './messages/imports.ts';
import { INTAKE_MARKET_MESSAGES } from './messages/intake-market.ts';
import { INTAKE_MESSAGES } from './messages/intake.ts';
import { INTAKE_RECORDS_MESSAGES } from './messages/intake-records.ts';
import { INTAKE_TABLES_MESSAGES } from './messages/intake-tables.ts';
import { MONTH_END_MESSAGES } from './messages/month-end.ts';
import { PLATFORM_MESSAGES } from './messages/platform.ts';
import { POLICY_MESSAGES } from './messages/policy.ts';
import { PRICING_MESSAGES } from './messages/pricing.ts';
import { PROJECTIONS_MESSAGES } from './messages/projections.ts';
import { RECONCILIATION_MESSAGES } from './messages/reconciliation.ts';
import { RESERVING_MESSAGES } from './messages/reserving.ts';
import { REVIEW_MESSAGES } from './messages/review.ts';
import { RIDERS_MESSAGES } from './messages/riders.ts';
import { RULES_MESSAGES } from './messages/rules.ts';
import { SETTLEMENT_MESSAGES } from './messages/settlement.ts';
import { STANDARD_RESERVE_MESSAGES } from './messages/standard-reserve.ts';
import { SURRENDER_MESSAGES } from './messages/surrender.ts';
import { US_RESERVES_MESSAGES } from './messages/us-reserves.ts';
import { VALIDATION_MESSAGES } from './messages/validation.ts';

/** Every sentence that Hoken says, by code. Programs rely on the codes, so one that is released stays. */
export const MESSAGES = {
  ...ACTUARIAL_MESSAGES,
  ...CALCULATORS_MESSAGES,
  ...CASH_VALUES_MESSAGES,
  ...CLI_MESSAGES,
  ...CONSOLE_MESSAGES,
  ...CONTINGENCY_MESSAGES,
  ...CORRECTIONS_MESSAGES,
  ...COVERS_MESSAGES,
  ...EXTRACTS_MESSAGES,
  ...FORMULAS_MESSAGES,
  ...GENERAL_MESSAGES,
  ...HOSTING_MESSAGES,
  ...HTTP_MESSAGES,
  ...IMPORTS_MESSAGES,
  ...INTAKE_MARKET_MESSAGES,
  ...INTAKE_MESSAGES,
  ...INTAKE_RECORDS_MESSAGES,
  ...INTAKE_TABLES_MESSAGES,
  ...MONTH_END_MESSAGES,
  ...PLATFORM_MESSAGES,
  ...POLICY_MESSAGES,
  ...PRICING_MESSAGES,
  ...PROJECTIONS_MESSAGES,
  ...RECONCILIATION_MESSAGES,
  ...RESERVING_MESSAGES,
  ...REVIEW_MESSAGES,
  ...RIDERS_MESSAGES,
  ...RULES_MESSAGES,
  ...SETTLEMENT_MESSAGES,
  ...STANDARD_RESERVE_MESSAGES,
  ...SURRENDER_MESSAGES,
  ...US_RESERVES_MESSAGES,
  ...VALIDATION_MESSAGES,
};
