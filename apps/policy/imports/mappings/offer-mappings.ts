import { type Mapping, sameJson } from '#contracts';
import { signaturesIn } from '#intake';
import type { ImportRun } from '../staging/import-run.ts';

/** Notes on the import which other mappings were saved for its file's headers. None is applied unasked. */
export async function offerMappings(
  { client, id, file }: ImportRun,
  kind: string,
  used: Mapping,
): Promise<void> {
  const saved = await client.savedMapping.findMany({
    where: { kind, signature: { not: null } },
    orderBy: { name: 'asc' },
  });
  const byEncoding = new Map<Mapping['encoding'], string[]>();
  const names: string[] = [];
  for (const { name, mapping, signature } of saved) {
    if (sameJson(mapping, used)) continue;
    const encoding = used.encoding ?? (mapping as Mapping).encoding;
    const signatures = byEncoding.get(encoding) ?? (await signaturesIn(file, { encoding }));
    byEncoding.set(encoding, signatures);
    if (signatures.includes(signature ?? '')) names.push(name);
  }
  if (names.length > 0) await client.import.update({ where: { id }, data: { savedMappings: names } });
}
