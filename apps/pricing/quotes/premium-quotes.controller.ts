import { Body, Controller } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type PremiumQuote, type Proposal, premiumQuote, proposal } from '#contracts';
import type { Language } from '#errors';
import { AcceptLanguage, Route, STAFF } from '#platform';
import { PremiumQuotes } from './premium-quotes.ts';

@ApiTags('pricing')
@Controller('v1/premium-quotes')
export class PremiumQuotesController {
  constructor(private readonly quotes: PremiumQuotes) {}

  @Route('POST', '', {
    summary: 'Quote a premium, with its breakdown and yearly values',
    access: STAFF,
    returns: premiumQuote,
  })
  quote(
    @Body({ schema: proposal }) request: Proposal,
    @AcceptLanguage() language: Language,
  ): Promise<PremiumQuote> {
    return this.quotes.quote(request, language);
  }
}
