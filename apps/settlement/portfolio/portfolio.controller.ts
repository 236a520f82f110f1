import { Controller, Param, Query, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import {
  type ExportQuery,
  type HealthContact,
  type InvestorPool,
  type UnderwriterRecord,
  exportQuery,
  faultMessage,
  healthContact,
  identifier,
  pool,
  underwriterRecord,
} from '#contracts';
import { Refusal } from '#errors';
import {
  type Caller,
  Clock,
  Database,
  Route,
  STAFF,
  Who,
  Write,
  type WriteRequest,
  download,
  found,
  once,
} from '#platform';
import { CatalogueReplica } from '#replicas';
import { needOn } from '#rules';
import type { Prisma } from '../generated/client.ts';
import { nextContactDate } from '../rules/rules.ts';
import { recordOf } from '../sales/sale-record.ts';
import { Sales } from '../sales/sales.ts';
import type { Tx } from '../tx.ts';
import { annualReport } from './annual-report.ts';
import { type SoldPolicy, holdingOf, resaleOf } from './holdings.ts';
import { poolOf } from './pool.ts';
import { underwriterRecordOf } from './underwriters.ts';

@ApiTags('settlement')
@Controller('v1')
export class PortfolioController {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: CatalogueReplica,
    private readonly sales: Sales,
    private readonly clock: Clock,
  ) {}

  @Route('GET', 'pool', {
    summary: 'Read the policies that you have bought: premiums due, value and yield',
    access: ['bidder'],
    returns: pool,
  })
  async pool(@Who() { subject }: Caller): Promise<InvestorPool> {
    const holdings = await this.holdings({ buyer: subject, status: { in: ['paid', 'final'] } });
    const today = this.clock.today();
    const catalogue = await this.catalogue.loader().load(holdings.map(({ policy }) => needOn(policy, today)));
    return poolOf(subject, holdings, today, catalogue);
  }

  @Route('POST', 'pool/:id/contacts', {
    summary: "Record that you are asking after the insured's health, if it is not too soon",
    access: ['bidder'],
    status: 201,
    returns: healthContact,
  })
  contact(
    @Param('id', { schema: identifier }) id: string,
    @Write() write: WriteRequest,
  ): Promise<HealthContact> {
    return once(this.database, write, async (tx) => {
      const sale = await this.sales.locked(tx, id);
      const { rules, offering } = found(
        sale.buyer === write.actor && sale.status === 'final' ? sale : undefined,
        `sale ${id}`,
      ).terms;
      if (await resaleOf(tx, sale)) throw new Refusal('policy-held', 'You have sold this policy on.');
      const date = this.clock.today();
      const last = await tx.contact.findFirst({ where: { saleId: id }, orderBy: { date: 'desc' } });
      const allowedOn = last ? nextContactDate(rules, offering, last.date) : date;
      if (date < allowedOn)
        throw new Refusal('contact-limit', `The insured may not be contacted again before ${allowedOn}.`);
      await tx.contact.createMany({ data: { saleId: id, date }, skipDuplicates: true });
      return { date, nextAllowedOn: nextContactDate(rules, offering, date) };
    });
  }

  @Route('GET', 'settlement/underwriters', {
    summary: 'Compare actual with predicted deaths, by underwriter',
    access: STAFF,
    returns: underwriterRecord,
  })
  async underwriters(): Promise<UnderwriterRecord> {
    return underwriterRecordOf(await this.holdings({ status: 'final' }), this.clock.today());
  }

  @Route('GET', 'settlement/annual-reports/:year', {
    summary: "Download a year's report of sales and deaths",
    access: STAFF,
    returns: 'file',
  })
  async report(
    @Param('year', { schema: z.string().regex(/^\d{4}$/, faultMessage({ code: 'expected-year' })) })
    year: string,
    @Query({ schema: exportQuery }) query: ExportQuery,
  ): Promise<StreamableFile> {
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
