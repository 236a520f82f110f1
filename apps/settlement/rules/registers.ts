import type { CalendarDate } from '#actuarial';
import type { Jurisdiction, Licence, PublishedJurisdiction } from '#contracts';
import type { Jurisdiction as JurisdictionRow } from '../generated/client.ts';
import type { Tx } from '../tx.ts';
import { checkLicence } from './rules.ts';

export function jurisdictionOf({ content, publishedAt, ...row }: JurisdictionRow): PublishedJurisdiction {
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
