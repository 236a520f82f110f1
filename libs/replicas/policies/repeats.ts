import { type PolicyVersion, sameJson } from '#contracts';
import { InputError } from '#errors';
import { type Sql, bulk } from '#platform';

/** Refuses a version that has come again with other content. One that is no longer kept cannot be compared. */
export async function checkRepeats(tx: Sql, repeats: PolicyVersion[]): Promise<void> {
  if (repeats.length === 0) return;
  const stored = await bulk(tx).$queryRaw<{ content: unknown }[]>`
    SELECT coalesce(
      (SELECT json_build_array(effective_date, accounting_month, policy) FROM current_policies WHERE policy_number = number AND version = wanted),
      (SELECT json_build_array(effective_date, accounting_month, policy) FROM whole_versions
       WHERE accounting_month = month AND policy_number = number AND version = wanted),
      (SELECT json_build_array(effective_date, accounting_month, policy) FROM versions_of(number) WHERE version = wanted LIMIT 1)) AS content
    FROM unnest(${repeats.map((one) => one.policyNumber)}::text[], ${repeats.map((one) => one.version)}::int[], ${repeats.map((one) => one.accountingMonth)}::text[])
      WITH ORDINALITY AS given (number, wanted, month, place)
    ORDER BY place`;
  for (const [
    index,
    { policyNumber, version, effectiveDate, accountingMonth, policy },
  ] of repeats.entries()) {
    const content = stored[index]?.content;
    if (content && !sameJson(content, [effectiveDate, accountingMonth, policy]))
      throw new InputError({ code: 'version-contradicted', policyNumber, version });
  }
}
