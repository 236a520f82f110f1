import type { PolicyVersion } from '#contracts';
import { type Sql, copyRows } from '#platform';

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
