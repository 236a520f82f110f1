import { Controller, Param, Query, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type RateBookQuery, identifier, rateBookQuery } from '#contracts';
import { Route, STAFF } from '#platform';
import { RateBookExport } from './rate-book-export.ts';

@ApiTags('pricing')
@Controller('v1/products/:id')
export class RateBookController {
  constructor(private readonly rateBook: RateBookExport) {}

  @Route('GET', 'rate-book', {
    summary: 'Download the premium for every age, sex and term, as XLSX',
    access: STAFF,
    returns: 'file',
  })
  download(
    @Param('id', { schema: identifier }) id: string,
    @Query({ schema: rateBookQuery }) query: RateBookQuery,
  ): Promise<StreamableFile> {
    return this.rateBook.download(id, query);
  }
}
