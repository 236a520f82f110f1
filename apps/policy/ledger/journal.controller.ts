import { Controller, Param, Query, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type ExportQuery, type TrialBalance, exportQuery, month, trialBalance } from '#contracts';
import { Route, STAFF } from '#platform';
import { Journal } from './journal.ts';

@ApiTags('policy')
@Controller('v1/journal/:month')
export class JournalController {
  constructor(private readonly journal: Journal) {}

  @Route('GET', '', {
    summary: "Read a month's debits and credits by account",
    access: STAFF,
    returns: trialBalance,
  })
  totals(@Param('month', { schema: month }) wanted: string): Promise<TrialBalance> {
    return this.journal.trialBalance(wanted);
  }

  @Route('GET', 'lines', { summary: "Download a month's journal", access: STAFF, returns: 'file' })
  lines(
    @Param('month', { schema: month }) wanted: string,
    @Query({ schema: exportQuery }) query: ExportQuery,
  ): StreamableFile {
    return this.journal.download(wanted, query);
  }
}
