import { Body, Controller } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type PremiumQuote, type Proposal, premiumQuote, proposal } from '#contracts';
import { Clock, Database, Route, STAFF } from '#platform';
import { CatalogueLoader, Products } from '#replicas';
import { needOfProduct, quotePremium } from '#rules';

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
    const catalogue = await new CatalogueLoader(this.database.client, this.products).load([
      needOfProduct(request.product),
    ]);
    return quotePremium(
      catalogue.productOnSale(request.product, issueDate, request.productVersion),
      request,
      issueDate,
    );
  }
}
