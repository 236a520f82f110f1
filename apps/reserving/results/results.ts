import type { Currency } from '#actuarial';
import type { Sheet } from '#intake';
import { type Sql, inBatches, sheetOf } from '#platform';

/** A policy in force has either its amounts or an exception. */
export interface PolicyResult {
  policy: string;
  policyVersion: number;
  product: string;
  productVersion: number;
  currency: Currency;
  sumAssured: string;
  premium: string;
  basisReserve?: string;
  cashValue?: string;
  premiumReserve?: string;
  unearnedPremium?: string;
  exception?: string;
}

export async function storeResults(sql: Sql, valuation: number, results: PolicyResult[]): Promise<void> {
  await sql.$executeRaw`
    INSERT INTO valuation_results
    SELECT ${valuation}::int, * FROM json_to_recordset(${JSON.stringify(results)}::json) AS result (
      policy text, "policyVersion" int, product text, "productVersion" int, currency text, "sumAssured" numeric, premium numeric,
      "basisReserve" numeric, "cashValue" numeric, "premiumReserve" numeric, "unearnedPremium" numeric, exception text)`;
}

/** Exceptions are rows too, so that the file accounts for every policy in force. */
export function resultsSheet(sql: Sql, valuation: number): Sheet {
  const results = inBatches<PolicyResult>(
    (last) => sql.$queryRaw`
      SELECT policy_number AS policy, policy_version AS "policyVersion", product, product_version AS "productVersion", currency,
             sum_assured::text AS "sumAssured", premium::text, basis_reserve::text AS "basisReserve",
             cash_value::text AS "cashValue", premium_reserve::text AS "premiumReserve",
             unearned_premium::text AS "unearnedPremium", exception
      FROM valuation_results WHERE valuation = ${valuation} AND policy_number > ${last?.policy ?? ''}
      ORDER BY policy_number LIMIT 5000`,
  );
  const columns = {
    policy: 'text',
    policyVersion: 'number',
    product: 'text',
    productVersion: 'number',
    currency: 'text',
    sumAssured: 'number',
    premium: 'number',
    basisReserve: 'number',
    cashValue: 'number',
    premiumReserve: 'number',
    unearnedPremium: 'number',
    exception: 'text',
  } as const;
  return sheetOf('Policies', columns, results);
}
