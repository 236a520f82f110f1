import { Controller } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type BookSummary, bookSummary } from '#contracts';
import { Route, STAFF } from '#platform';
import { BookSummaryReader } from './book-summary.ts';

@ApiTags('policy')
@Controller('v1/policy/summary')
export class SummaryController {
  constructor(private readonly summary: BookSummaryReader) {}

  @Route('GET', '', {
    summary: 'Count the policies, and the work that is open',
    access: STAFF,
    returns: bookSummary,
  })
  read(): Promise<BookSummary> {
    return this.summary.read();
  }
}
