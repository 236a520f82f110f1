import { Controller, Param, Query, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type ExportQuery, type TrialBalance, exportQuery, month, trialBalance } from '#contracts';
import { Database, Route, STAFF, download } from '#platform';
import type { Tx } from '../tx.ts';
import { accountTotals, journalSheet } from './journal.ts';

@ApiTags('policy')
@Controller('v1/journal/:month')
export class JournalController {
  constructor(private readonly database: Database<Tx>) {}

  @Route('GET', '', {
    summary: "Read a month's debits and credits by account",
    access: STAFF,
    returns: trialBalance,
  })
  async totals(@Param('month', { schema: month }) wanted: string): Promise<TrialBalance> {
    const { client } = this.database;
    const shut = await client.period.findFirst({ where: { month: { gte: wanted }, shutAt: { not: null } } });
    return { month: wanted, closed: shut !== null, accounts: await accountTotals(client, wanted) };
  }

  @Route('GET', 'lines', { summary: "Download a month's journal", access: STAFF, returns: 'file' })
  lines(
    @Param('month', { schema: month }) wanted: string,
    @Query({ schema: exportQuery }) query: ExportQuery,
  ): StreamableFile {
    return download(`journal-${wanted}`, query, journalSheet(this.database.client, wanted));
  }
}
