import { Injectable } from '@nestjs/common';
import { type CatalogueItem, ITEM_PUBLISHED } from '#contracts';
import { type HistoryBatch, Republishes } from '#messaging';
import type { Tx } from '../infrastructure/tx.ts';

@Injectable()
export class CatalogueHistory {
  @Republishes(ITEM_PUBLISHED, { position: 0 })
  async items(tx: Tx, after = '0'): Promise<HistoryBatch<CatalogueItem>> {
    const rows = await tx.catalogueItem.findMany({
      where: { position: { gt: Number(after) } },
      orderBy: { position: 'asc' },
      take: 200,
    });
    const events = rows.map(
      (row) => ({ ...row, publishedAt: row.publishedAt.toISOString() }) as CatalogueItem,
    );
    return { events, last: rows.at(-1)?.position.toString() };
  }
}
