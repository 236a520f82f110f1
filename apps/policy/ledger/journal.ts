import { Injectable, type StreamableFile } from '@nestjs/common';
import { Amount, type CalendarDate, type CalendarMonth, formatAmounts } from '#actuarial';
import type { ExportQuery, Posting, TrialBalance } from '#contracts';
import type { Sheet } from '#intake';
import { Database, type Sql, download, inBatches, sheetOf } from '#platform';
import type { Tx } from '../infrastructure/tx.ts';

async function accountTotals(sql: Sql, month: CalendarMonth): Promise<TrialBalance['accounts']> {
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

function journalSheet(sql: Sql, month: CalendarMonth): Sheet {
  const lines = inBatches<JournalLine>(
    (last) => sql.$queryRaw`
      SELECT policy_number AS policy, version, line, effective_date::text AS "effectiveDate", transaction, debit, credit, currency, amount::text
      FROM ledger_entries
      WHERE accounting_month = ${month} AND policy_number >= ${last?.policy ?? ''}
        AND (policy_number, version, line) > (${last?.policy ?? ''}, ${last?.version ?? 0}, ${last?.line ?? 0})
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

@Injectable()
export class Journal {
  constructor(private readonly database: Database<Tx>) {}

  async trialBalance(wanted: string): Promise<TrialBalance> {
    const { client } = this.database;
    const shut = await client.period.findFirst({ where: { month: { gte: wanted }, shutAt: { not: null } } });
    return { month: wanted, closed: shut !== null, accounts: await accountTotals(client, wanted) };
  }

  download(wanted: string, query: ExportQuery): StreamableFile {
    return download(`journal-${wanted}`, query, journalSheet(this.database.client, wanted));
  }
}
