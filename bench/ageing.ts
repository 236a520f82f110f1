import { randomUUID } from 'node:crypto';
import { monthAfter, monthOf } from '#actuarial';
import { REPLICATION } from '#contracts';
import { AS_AT } from './book.ts';
import type { Cluster } from './cluster.ts';

// Writes the past of a book that has just been imported, straight into the tables and a month at a time, as the services
// would have. Each insurance policy's opening moves back, though not before its issue, and every premium since falls due
// and is paid. Its present state stays as it was, so the same work can be timed with and without the history.

const INSURANCE = `
  CREATE TEMPORARY TABLE aged AS
  SELECT *, greatest(0, (paid_months - 1 - months_between(issue_date, opened_on)) / step) AS premiums
  FROM (SELECT policy_number, currency, balances, premium, issue_date, step, greatest(issue_date, $1::date) AS opened_on,
               coalesce(months_between(issue_date, paid_to_date), 0) AS paid_months
        FROM policy.current_policies,
             LATERAL (SELECT (policy ->> 'issueDate')::date AS issue_date, policy ->> 'premium' AS premium,
                             CASE policy ->> 'premiumMode' WHEN 'monthly' THEN 1 WHEN 'half-yearly' THEN 6 WHEN 'annual' THEN 12 END AS step) terms
        WHERE step IS NOT NULL AND version = 1) insurance`;

const DUE_IN_MONTH = `
  CREATE TEMPORARY TABLE due AS
  SELECT aged.*, premiums + 1 - (paid_months - months) / step AS place,
         (issue_date + make_interval(months => months))::date AS due_on, (issue_date + make_interval(months => months + step))::date AS paid_to
  FROM aged, months_between(issue_date, $1::date) AS months
  WHERE (paid_months - months) % step = 0 AND (paid_months - months) / step BETWEEN 1 AND premiums ORDER BY policy_number`;

const KEPT_BY_ALL = `version, terms_version, effective_date, paid_to_date, grace_ends_on, accounting_month, policy_number, status, in_force, currency,
  balances`;

const PREMIUMS = `
  INSERT INTO policy.policy_history (${KEPT_BY_ALL}, transaction_type, postings, outline, details, recorded_by, recorded_at)
  SELECT 2 * place, 1, due_on, due_on, due_on + 45, $1, policy_number, 'in-grace', true, currency, balances, 'premium-due', NULL, NULL,
         format('{"amounts":{"due":"%s"},"changed":{"status":"in-grace","graceEndsOn":"%s"}}', premium, due_on + 45)::json, 'scheduler', due_on
  FROM due UNION ALL
  SELECT 2 * place + 1, 1, due_on, paid_to, NULL, $1, policy_number, 'in-force', true, currency, balances, 'premium-received',
         format('cash suspense %1$s,suspense premium-income %1$s', premium),
         format('{"importId":"%s","request":{"type":"premium","amount":"%s"}}', $2::uuid, premium)::json,
         format('{"amounts":{"received":"%1$s","applied":"%1$s"},"changed":{"status":"in-force","paidToDate":"%2$s"},"cleared":["graceEndsOn"]}',
                premium, paid_to)::json, 'bench', due_on
  FROM due`;

const RECEIPTS = `INSERT INTO policy.received_payments SELECT due_on, policy_number, premium::numeric, '' FROM due`;

/** They belong to no run, and only fill the table. */
const RESULTS = `
  INSERT INTO reserving.valuation_results (valuation, policy_number, policy_version, product, product_version, currency, sum_assured, premium,
                                           basis_reserve, cash_value, premium_reserve, unearned_premium, contingency_reserve)
  SELECT $1, policy_number, 1, 'whole-life', 1, currency, 10000000, premium::numeric, 1234567, 1134567, 1234567, 0, 5432
  FROM aged WHERE opened_on <= $2::date`;

const openings = (service: string): string => `
  UPDATE ${service}.policy_history history
  SET effective_date = opened_on, accounting_month = to_char(opened_on, 'YYYY-MM'),
      paid_to_date = CASE WHEN paid_to_date IS NOT NULL THEN issue_date + make_interval(months => paid_months - premiums * step) END
  FROM aged WHERE history.policy_number = aged.policy_number`;

const heads = (service: string): string => `
  UPDATE ${service}.policy_heads head
  SET version = 1 + 2 * premiums, received = 1 + 2 * premiums, checksum = policy.checksum_of(aged.policy_number, 1 + 2 * premiums),
      effective_date = latest, accounting_month = to_char(latest, 'YYYY-MM'), last_month = to_char(latest, 'YYYY-MM'),
      first_date = opened_on, first_month = to_char(opened_on, 'YYYY-MM')
  FROM aged, LATERAL (SELECT CASE premiums WHEN 0 THEN opened_on ELSE issue_date + make_interval(months => paid_months - step) END AS latest) last
  WHERE head.policy_number = aged.policy_number`;

export async function ageBook({ sql }: Cluster, months: number): Promise<void> {
  const monthAgo = (count: number): string => monthAfter(monthOf(AS_AT), -count);
  const services = ['policy', ...REPLICATION.policies.replicas];
  await sql.query(`
    CREATE FUNCTION months_between(a date, b date) RETURNS integer LANGUAGE sql IMMUTABLE
    RETURN 12 * (date_part('year', b) - date_part('year', a)) + date_part('month', b) - date_part('month', a)`);
  await sql.query(INSURANCE, [`${monthAgo(months)}-01`]);
  for (const service of services) await sql.query(openings(service));

  for (let ago = months; ago >= 0; ago--) {
    const month = monthAgo(ago);
    await sql.query(DUE_IN_MONTH, [`${month}-01`]);
    await sql.query(PREMIUMS, [month, randomUUID()]);
    await sql.query(RECEIPTS);
    for (const [service, columns] of [
      ['surrender', `${KEPT_BY_ALL}, transaction_type, postings, outline`],
      ['reserving', KEPT_BY_ALL],
    ])
      await sql.query(
        `INSERT INTO ${service}.policy_history (${columns}) SELECT ${columns} FROM policy.policy_history WHERE accounting_month = $1 AND version > 1 AND policy_number IN (SELECT policy_number FROM due)`,
        [month],
      );
    if (ago > 0) await sql.query(RESULTS, [-ago, `${month}-28`]);
    await sql.query('DROP TABLE due');
  }

  for (const service of services) await sql.query(heads(service));
  await sql.query(`
    UPDATE policy.policies SET version = 1 + 2 * premiums FROM aged WHERE policies.policy_number = aged.policy_number;
    DROP TABLE aged`);
}
