import { Injectable } from '@nestjs/common';
import type { CalendarDate } from '#actuarial';
import { type Jurisdiction, type Licence, type PublishedJurisdiction, sameJson } from '#contracts';
import { Clock, Database, type WriteRequest, found, lock, once } from '#platform';
import type { Jurisdiction as JurisdictionRow } from '../generated/client.ts';
import type { Tx } from '../infrastructure/tx.ts';
import { checkLicence } from './rules.ts';

function jurisdictionOf({ content, publishedAt, ...row }: JurisdictionRow): PublishedJurisdiction {
  return { ...row, publishedAt: publishedAt.toISOString(), content: content as Jurisdiction };
}

export async function latestJurisdiction(tx: Tx, id: string): Promise<PublishedJurisdiction | undefined> {
  const row = await tx.jurisdiction.findFirst({ where: { id }, orderBy: { version: 'desc' } });
  return row ? jurisdictionOf(row) : undefined;
}

/** Checks a licence where the rules need one, and returns the name that its holder goes by. */
export async function licensedName(
  tx: Tx,
  rules: Jurisdiction,
  kind: Licence['kind'],
  holder: string,
  today: CalendarDate,
): Promise<string> {
  const held = await tx.licence.findUnique({
    where: { holder_kind_jurisdiction: { holder, kind, jurisdiction: rules.id } },
  });
  checkLicence(rules, kind, holder, held, today);
  return held?.name ?? holder;
}

/** The registers of jurisdictions' rules and of licences. */
@Injectable()
export class Registers {
  constructor(
    private readonly database: Database<Tx>,
    private readonly clock: Clock,
  ) {}

  publishJurisdiction(content: Jurisdiction, write: WriteRequest): Promise<PublishedJurisdiction> {
    return once(this.database, write, async (tx) => {
      await lock(tx, 'jurisdictions');
      const latest = await latestJurisdiction(tx, content.id);
      if (latest && sameJson(latest.content, content)) return latest;
      const data = {
        id: content.id,
        version: (latest?.version ?? 0) + 1,
        publishedAt: this.clock.now(),
        publishedBy: write.actor,
        content,
      };
      return jurisdictionOf(await tx.jurisdiction.create({ data }));
    });
  }

  async readJurisdiction(id: string): Promise<PublishedJurisdiction> {
    return found(await latestJurisdiction(this.database.client, id), { code: 'jurisdiction-not-found', id });
  }

  recordLicence(request: Licence, write: WriteRequest): Promise<Licence> {
    return once(this.database, write, async (tx) => {
      const { holder, kind, jurisdiction: id } = request;
      found(await latestJurisdiction(tx, id), { code: 'jurisdiction-not-found', id });
      const data = { ...request, recordedBy: write.actor };
      await tx.licence.upsert({
        where: { holder_kind_jurisdiction: { holder, kind, jurisdiction: id } },
        create: data,
        update: data,
      });
      return request;
    });
  }
}
