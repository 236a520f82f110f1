import { Injectable, type StreamableFile } from '@nestjs/common';
import type { ExportQuery, HealthContact, InvestorPool, UnderwriterRecord } from '#contracts';
import { Refusal } from '#errors';
import { type Caller, Clock, Database, type WriteRequest, download, found, once } from '#platform';
import { CatalogueReplica } from '#replicas';
import { needOn } from '#rules';
import type { Prisma } from '../generated/client.ts';
import type { Tx } from '../infrastructure/tx.ts';
import { nextContactDate } from '../jurisdictions/rules.ts';
import { SaleLifecycle } from '../sales/sale-lifecycle.ts';
import { recordOf } from '../sales/sale-record.ts';
import { annualReport } from './annual-report.ts';
import { type SoldPolicy, holdingOf, resaleOf } from './holdings.ts';
import { poolOf } from './pool.ts';
import { underwriterRecordOf } from './underwriters.ts';

/** The policies that were sold, as their buyers and the regulator see them. */
@Injectable()
export class Portfolio {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: CatalogueReplica,
    private readonly lifecycle: SaleLifecycle,
    private readonly clock: Clock,
  ) {}

  async pool({ subject }: Caller): Promise<InvestorPool> {
    const holdings = await this.holdings({ buyer: subject, status: { in: ['paid', 'final'] } });
    const today = this.clock.today();
    const catalogue = await this.catalogue.loader().load(holdings.map(({ policy }) => needOn(policy, today)));
    return poolOf(subject, holdings, today, catalogue);
  }

  recordContact(id: string, write: WriteRequest): Promise<HealthContact> {
    return once(this.database, write, async (tx) => {
      const sale = await this.lifecycle.locked(tx, id);
      const { rules, offering } = found(
        sale.buyer === write.actor && sale.status === 'final' ? sale : undefined,
        { code: 'sale-not-found', id },
      ).terms;
      if (await resaleOf(tx, sale)) throw new Refusal({ code: 'policy-held' });
      const date = this.clock.today();
      const last = await tx.contact.findFirst({ where: { saleId: id }, orderBy: { date: 'desc' } });
      const allowedOn = last ? nextContactDate(rules, offering, last.date) : date;
      if (date < allowedOn) throw new Refusal({ code: 'contact-limit', allowedOn });
      await tx.contact.createMany({ data: { saleId: id, date }, skipDuplicates: true });
      return { date, nextAllowedOn: nextContactDate(rules, offering, date) };
    });
  }

  async underwriters(): Promise<UnderwriterRecord> {
    return underwriterRecordOf(await this.holdings({ status: 'final' }), this.clock.today());
  }

  async downloadAnnualReport(year: string, query: ExportQuery): Promise<StreamableFile> {
    return download(
      `settlements-${year}`,
      query,
      annualReport(await this.holdings({ paidOn: { lte: `${year}-12-31` } }), year),
    );
  }

  private async holdings(where: Prisma.SaleWhereInput): Promise<SoldPolicy[]> {
    const { client } = this.database;
    const holdings: SoldPolicy[] = [];
    for (const row of await client.sale.findMany({ where, orderBy: { serial: 'asc' } }))
      holdings.push(await holdingOf(client, recordOf(row)));
    return holdings;
  }
}
