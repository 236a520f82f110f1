import { Module } from '@nestjs/common';
import { CatalogueModule } from './catalogue/catalogue.module.ts';
import { DeclarationsModule } from './declarations/declarations.module.ts';
import { FiledTablesModule } from './filed-tables/filed-tables.module.ts';
import { MarketModule } from './market/market.module.ts';
import { QuotesModule } from './quotes/quotes.module.ts';
import { RateBookModule } from './rate-book/rate-book.module.ts';

@Module({
  imports: [
    CatalogueModule,
    FiledTablesModule,
    RateBookModule,
    MarketModule,
    DeclarationsModule,
    QuotesModule,
  ],
})
export class PricingModule {}
