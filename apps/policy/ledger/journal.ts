import { Amount, type CalendarDate, type CalendarMonth, formatAmounts } from '#actuarial';
import type { PolicyVersion, Posting, TrialBalance } from '#contracts';
import type { Sheet } from '#intake';
import { type Sql, copyRows, inBatches, sheetOf } from '#platform';

export function postToLedger(tx: Sql, versions: PolicyVersion[]): Promise<void> {
  const lines = versions.flatMap((entry) =>
    (entry.transaction.postings ?? []).map((posting, index) => ({ entry, posting, line: index + 1 })),
  );
  return copyRows(tx, 'ledger_entries', lines, {
    accounting_month: ({ entry }) => entry.accountingMonth,
    policy_number: ({ entry }) => entry.policyNumber,
    version: ({ entry }) => entry.version,
    line: ({ line }) => line,
    effective_date: ({ entry }) => entry.effectiveDate,
    transaction: ({ entry }) => entry.transaction.type,
    debit: ({ posting }) => posting.debit,
    credit: ({ posting }) => posting.credit,
    currency: ({ entry }) => entry.policy.currency,
    amount: ({ posting }) => posting.amount,
  });
}

export async function accountTotals(sql: Sql, month: CalendarMonth): Promise<TrialBalance['accounts']> {
  const rows = await sql.$queryRaw<TrialBalance['accounts']>`
    SELECT currency, account, sum(debited)::text AS debits, sum(credited)::text AS credits
    FROM (SELECT currency, debit, credit, sum(amount) AS amount FROM ledger_entries WHERE accounting_month = ${month} GROUP BY 1, 2, 3) pairs,
         LATERAL (VALUES (debit, amount, 0), (credit, 0, amount)) AS side (account, debited, credited)
    GROUP BY currency, account ORDER BY currency, account`;
  return rows.map((row) => ({
    ...row,
    ...formatAmounts({ debits: new Amount(row.debits), credits: new Amount(row.credits) }, row.currency),
  }));
}

interface JournalLine extends Posting {
  policy: string;
  version: number;
  line: number;
  effectiveDate: CalendarDate;
  transaction: string;
  currency: string;
}

export function journalSheet(sql: Sql, month: CalendarMonth): Sheet {
  const lines = inBatches<JournalLine>(
    (last) => sql.$queryRaw`
      SELECT policy_number AS policy, version, line, effective_date::text AS "effectiveDate", transaction, debit, credit, currency, amount::text
      FROM ledger_entries
      WHERE accounting_month = ${month} AND (policy_number, version, line) > (${last?.policy ?? ''}, ${last?.version ?? 0}, ${last?.line ?? 0})
      ORDER BY policy_number, version, line LIMIT 5000`,
  );
  const columns = {
    policy: 'text',
    version: 'number',
    line: 'number',
    effectiveDate: 'date',
    transaction: 'text',
    debit: 'text',
    credit: 'text',
    currency: 'text',
    amount: 'number',
  } as const;
  return sheetOf(`Journal ${month}`, columns, lines);
}
