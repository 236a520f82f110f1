import { Module } from '@nestjs/common';
import { AuctionModule } from './auction/auction.module.ts';
import { JurisdictionsModule } from './jurisdictions/jurisdictions.module.ts';
import { PortfolioModule } from './portfolio/portfolio.module.ts';
import { SalesModule } from './sales/sales.module.ts';

@Module({
  imports: [JurisdictionsModule, SalesModule, AuctionModule, PortfolioModule],
})
export class SettlementModule {}
