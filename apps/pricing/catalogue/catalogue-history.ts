import { Injectable } from '@nestjs/common';
import { type CatalogueItem, ITEM_PUBLISHED } from '#contracts';
import { Republisher } from '#messaging';
import type { Tx } from '../tx.ts';

@Injectable()
export class CatalogueHistory {
  constructor(republisher: Republisher<Tx>) {
    republisher.add(ITEM_PUBLISHED, async (tx, after = '0') => {
      const rows = await tx.catalogueItem.findMany({
        where: { position: { gt: Number(after) } },
        orderBy: { position: 'asc' },
        take: 200,
      });
      const events = rows.map(
        (row) => ({ ...row, publishedAt: row.publishedAt.toISOString() }) as CatalogueItem,
      );
      return { events, last: rows.at(-1)?.position.toString() };
    });
  }
}
