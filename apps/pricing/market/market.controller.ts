import { Controller, Param, Query, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import {
  type CatalogueContent,
  type DayQuery,
  type MarketKind,
  type MarketPublication,
  type Observation,
  dayQuery,
  identifier,
  marketItemId,
  marketPublication,
  observation,
  priceImport,
  unitPrice,
  validate,
  yieldCurve,
  yieldImport,
} from '#contracts';
import { type Message, sentence } from '#errors';
import { LIMITS, readUnitPrices, readYieldCurves } from '#intake';
import {
  Database,
  Route,
  STAFF,
  TakesUpload,
  Write,
  type WriteRequest,
  found,
  once,
  withUpload,
} from '#platform';
import { catalogueReach, findObservation } from '#replicas';
import { Catalogue } from '../catalogue/catalogue.ts';
import type { Tx } from '../tx.ts';

@ApiTags('pricing')
@Controller('v1')
export class MarketController {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: Catalogue,
  ) {}

  @Route('POST', 'yield-curves', {
    summary: 'Import yield curves, adding new days and correcting others',
    access: ['actuary', 'operator'],
    status: 201,
    returns: marketPublication,
  })
  @TakesUpload(yieldImport)
  importCurves(@Req() request: FastifyRequest, @Write() write: WriteRequest): Promise<MarketPublication> {
    return withUpload(
      { request, write },
      { schema: yieldImport, maxBytes: LIMITS.tableFileBytes },
      async ({ file, options }, upload) => {
        const { curves, warnings } = await readYieldCurves(file, options);
        return this.publish(
          upload,
          'yield-curve',
          curves.map((curve) => validate(yieldCurve, { series: options.id, ...curve })),
          warnings,
        );
      },
    );
  }

  @Route('POST', 'unit-prices', {
    summary: 'Import unit prices, adding new days and correcting others',
    access: ['actuary', 'operator'],
    status: 201,
    returns: marketPublication,
  })
  @TakesUpload(priceImport)
  importPrices(@Req() request: FastifyRequest, @Write() write: WriteRequest): Promise<MarketPublication> {
    return withUpload(
      { request, write },
      { schema: priceImport, maxBytes: LIMITS.tableFileBytes },
      async ({ file, options }, upload) => {
        const { prices, warnings } = await readUnitPrices(file, options);
        return this.publish(
          upload,
          'unit-price',
          prices.map(({ fund, ...price }) => validate(unitPrice, { series: fund, ...price })),
          warnings,
        );
      },
    );
  }

  @Route('GET', 'yield-curves/:id', { summary: 'Read a yield curve', access: STAFF, returns: observation })
  curve(
    @Param('id', { schema: identifier }) id: string,
    @Query({ schema: dayQuery }) query: DayQuery,
  ): Promise<Observation> {
    return this.read('yield-curve', id, query);
  }

  @Route('GET', 'unit-prices/:fund', {
    summary: "Read a fund's unit price",
    access: STAFF,
    returns: observation,
  })
  price(
    @Param('fund', { schema: identifier }) fund: string,
    @Query({ schema: dayQuery }) query: DayQuery,
  ): Promise<Observation> {
    return this.read('unit-price', fund, query);
  }

  private async read(kind: MarketKind, series: string, { date }: DayQuery): Promise<Observation> {
    const seen = await findObservation(this.database.client, kind, series, date ?? '9999');
    return found(seen, `${kind} "${series}"${date === undefined ? '' : ` for ${date} or before`}`);
  }

  private publish<Kind extends MarketKind>(
    write: WriteRequest,
    kind: Kind,
    days: CatalogueContent<Kind>[],
    warnings: Message[],
  ): Promise<MarketPublication> {
    const dates = days.map(({ date }) => date).sort();
    return once(this.database, write, async (tx) => {
      const published = await this.catalogue.publishAll(
        tx,
        write,
        kind,
        days.map((content) => ({ id: marketItemId(content), content })),
      );
      const added = published.filter(({ version }) => version === 1).length;
      return {
        series: [...new Set(days.map(({ series }) => series))],
        firstDate: String(dates[0]),
        lastDate: String(dates.at(-1)),
        added,
        corrected: published.length - added,
        unchanged: days.length - published.length,
        position: (await catalogueReach(tx)).highest,
        warnings: warnings.map((warning) => sentence(warning, 'en')),
      };
    });
  }
}
