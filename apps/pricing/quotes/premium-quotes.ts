import { Injectable } from '@nestjs/common';
import type { PremiumQuote, Proposal } from '#contracts';
import type { Language } from '#errors';
import { Clock, Database } from '#platform';
import { CatalogueLoader, Products } from '#replicas';
import { needOfProposal, quoteProposal } from '#rules';

@Injectable()
export class PremiumQuotes {
  constructor(
    private readonly database: Database,
    private readonly products: Products,
    private readonly clock: Clock,
  ) {}

  async quote(request: Proposal, language: Language): Promise<PremiumQuote> {
    const issueDate = request.issueDate ?? this.clock.today();
    const catalogue = await new CatalogueLoader(this.database.client, this.products).load([
      needOfProposal(request),
    ]);
    return quoteProposal(catalogue, request, issueDate, language);
  }
}
