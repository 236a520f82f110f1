import { Body, Controller } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { CatalogueReader, Products } from '#book';
import { type PremiumQuote, type Proposal, premiumQuote, proposal } from '#contracts';
import { Clock, Database, Route, STAFF } from '#platform';
import { quotePremium } from './premium-quote.ts';

@ApiTags('pricing')
@Controller('v1/premium-quotes')
export class PremiumQuotesController {
  constructor(
    private readonly database: Database,
    private readonly products: Products,
    private readonly clock: Clock,
  ) {}

  @Route('POST', '', {
    summary: 'Quote a premium, with its breakdown and yearly values',
    access: STAFF,
    returns: premiumQuote,
  })
  async quote(@Body({ schema: proposal }) request: Proposal): Promise<PremiumQuote> {
    const issueDate = request.issueDate ?? this.clock.today();
    return new CatalogueReader(this.database.client, this.products).run((catalogue) =>
      quotePremium(
        catalogue.productOnSale(request.product, issueDate, request.productVersion),
        request,
        issueDate,
      ),
    );
  }
}
