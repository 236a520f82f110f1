import { Injectable } from '@nestjs/common';
import type {
  ImportSummary,
  Page,
  PageQuery,
  PaymentsRequest,
  SaveMappingRequest,
  SavedMapping,
} from '#contracts';
import {
  type Caller,
  Clock,
  Database,
  Problem,
  type WriteRequest,
  found,
  lock,
  once,
  pageOf,
  requireRole,
} from '#platform';
import type { SavedMapping as Stored } from '../../generated/client.ts';
import type { Tx } from '../../infrastructure/tx.ts';
import { IMPORTERS } from '../import-job.ts';

function savedMappingOf({ name, kind, mapping, fileName, savedAt, savedBy }: Stored): SavedMapping {
  return {
    name,
    kind: kind as SavedMapping['kind'],
    mapping: mapping as SavedMapping['mapping'],
    fileName,
    savedAt: savedAt.toISOString(),
    savedBy,
  };
}

/** Whoever may import a kind of file may save and remove its mappings. */
@Injectable()
export class SavedMappings {
  constructor(
    private readonly database: Database<Tx>,
    private readonly clock: Clock,
  ) {}

  async list({ cursor, limit }: PageQuery): Promise<Page<SavedMapping>> {
    const rows = await this.database.client.savedMapping.findMany({
      where: { name: { gt: cursor } },
      orderBy: { name: 'asc' },
      take: limit,
    });
    return { ...pageOf(rows, limit, ({ name }) => name), items: rows.map(savedMappingOf) };
  }

  async read(name: string, tx = this.database.client): Promise<SavedMapping> {
    return savedMappingOf(
      found(await tx.savedMapping.findUnique({ where: { name } }), { code: 'mapping-not-found', name }),
    );
  }

  /** It is saved from an import, which shows that it reads a file, and with what headers. */
  save(
    { name, importId: id }: SaveMappingRequest,
    caller: Caller,
    write: WriteRequest,
  ): Promise<SavedMapping> {
    return once(this.database, write, async (tx) => {
      const { kind, fileName, request, summary } = found(await tx.import.findUnique({ where: { id } }), {
        code: 'import-not-found',
        id,
      });
      const layout = (summary as ImportSummary | null)?.layout;
      if (!layout || fileName === null) throw new Problem('conflict', { code: 'mapping-not-proven' });
      requireRole(caller, IMPORTERS[kind as SavedMapping['kind']]);

      await lock(tx, `mapping ${name}`);
      if (await tx.savedMapping.findFirst({ where: { name, kind: { not: kind } } }))
        throw new Problem('conflict', { code: 'mapping-of-other-kind', name });
      const { mapping } = request as PaymentsRequest;
      const saved = {
        kind,
        mapping,
        signature: layout.signature ?? null,
        fileName,
        savedAt: this.clock.now(),
        savedBy: write.actor,
      };
      return savedMappingOf(
        await tx.savedMapping.upsert({ where: { name }, create: { name, ...saved }, update: saved }),
      );
    });
  }

  remove(name: string, caller: Caller, write: WriteRequest): Promise<SavedMapping> {
    return once(this.database, write, async (tx) => {
      await lock(tx, `mapping ${name}`);
      const saved = await this.read(name, tx);
      requireRole(caller, IMPORTERS[saved.kind]);
      await tx.savedMapping.delete({ where: { name } });
      return saved;
    });
  }
}
