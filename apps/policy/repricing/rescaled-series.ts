import type { CatalogueItem } from '#contracts';
import { FROM_EXTRACT } from '#rules';
import type { Tx } from '../infrastructure/tx.ts';

/**
 * Release 0.1.0 kept no readings, so the units that it bought would stay as they are under a new scale. When a series'
 * first day changes scale, each transaction that used the series gets a reading that is out of date.
 */
export async function markRescaled(tx: Tx, items: CatalogueItem[]): Promise<void> {
  const corrections = items.filter(({ kind, version }) => kind === 'unit-price' && version > 1);
  if (corrections.length === 0) return;
  const rescaled = await tx.$queryRaw<{ series: string; date: string }[]>`
    SELECT item.content ->> 'series' AS series, item.content ->> 'date' AS date
    FROM jsonb_to_recordset(${JSON.stringify(corrections)}::jsonb) AS item (id text COLLATE "C", version int, content jsonb)
    JOIN catalogue_items earlier ON (earlier.kind, earlier.id, earlier.version) = ('unit-price', item.id, item.version - 1)
    WHERE earlier.content -> 'quotedPer' IS DISTINCT FROM item.content -> 'quotedPer'
      AND NOT EXISTS (SELECT FROM catalogue_items WHERE kind = 'unit-price' AND id > (item.content ->> 'series') || ':' AND id < item.id)`;
  for (const { series, date } of rescaled)
    await tx.$executeRaw`
      INSERT INTO market_readings (policy_number, version, kind, series, wanted_date, seen_date, seen_version)
      SELECT policy_number, version, 'unit-price', ${series}, ${date}, '', 0 FROM policy_history
      WHERE (details -> 'market')::jsonb @> ${JSON.stringify([{ kind: 'unit-price', series }])}::jsonb
        AND transaction_type <> ALL (${FROM_EXTRACT}::text[])
      ON CONFLICT DO NOTHING`;
}

/** A new scale comes as a correction of each day. Until the last has come, units would be bought on one and sold on the other. */
export async function isPartlyRescaled(tx: Tx, funds: string[]): Promise<boolean> {
  if (funds.length === 0) return false;
  const mixed = await tx.$queryRaw<unknown[]>`
    SELECT fund FROM unnest(${funds}::text[]) AS fund, LATERAL (
      SELECT DISTINCT ON (id) coalesce(content ->> 'quotedPer', '1') AS per FROM catalogue_items
      WHERE kind = 'unit-price' AND id > fund || ':' AND id < fund || ';' ORDER BY id, version DESC) days
    GROUP BY fund HAVING min(per) <> max(per)`;
  return mixed.length > 0;
}
