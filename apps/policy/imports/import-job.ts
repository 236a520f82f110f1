import type { ImportJob, ImportRequest, ImportSummary, Role } from '#contracts';
import {
  type Language,
  sentence,
  sentenceColumns,
  storableJson,
  storedSentence,
  storedSentences,
} from '#errors';
import type { Origin } from '#platform';
import type { Import } from '../generated/client.ts';
import type { Tx } from '../infrastructure/tx.ts';
import type { ImportOutcome } from './staging/import-run.ts';

/** Who may start, and so cancel, each kind. */
export const IMPORTERS: Record<ImportJob['kind'], Role[]> = {
  policies: ['operator', 'actuary'],
  payments: ['operator'],
  'take-over': ['operator', 'actuary'],
  'product-move': ['operator'],
};

export const UNFINISHED_IMPORT = { status: { in: ['reading', 'applying'] } };

/** The messages of the faults and warnings are stored beside their English. */
type StoredSummary = ImportSummary & { faultsCoded?: unknown[]; warningsCoded?: unknown[] };

/** Held by the transaction that runs the import. */
export const importLock = (id: string): string => `import ${id}`;

/** Says whether the import was still unfinished. If not, the outcome that it has stands. */
export async function endImport(tx: Tx, id: string, outcome: ImportOutcome): Promise<boolean> {
  const { status, reason, summary, rowsApplied = 0, cancelledBy } = outcome;
  const stored = summary && {
    ...summary,
    faults: summary.faults.map((fault) => sentence(fault, 'en')),
    faultsCoded: storableJson(summary.faults),
    warnings: summary.warnings?.map((warning) => sentence(warning, 'en')),
    warningsCoded: summary.warnings && storableJson(summary.warnings),
  };
  const { count } = await tx.import.updateMany({
    where: { id, ...UNFINISHED_IMPORT },
    data: {
      status,
      rowsApplied,
      cancelledBy,
      summary: stored,
      ...(reason && sentenceColumns('reason', reason)),
    },
  });
  return count > 0;
}

function summaryOf(
  { faultsCoded, warningsCoded, ...summary }: StoredSummary,
  language: Language,
): ImportSummary {
  return {
    ...summary,
    faults: storedSentences(summary.faults, faultsCoded, language),
    warnings: summary.warnings && storedSentences(summary.warnings, warningsCoded, language),
  };
}

export function importJobOf(row: Import, language: Language): ImportJob {
  const { id, rowsRead, rowsApplied } = row;
  return {
    id,
    kind: row.kind as ImportJob['kind'],
    fileName: row.fileName ?? undefined,
    sha256: row.sha256 ?? undefined,
    asAt: (row.request as Partial<ImportRequest>).asAt,
    status: row.status as ImportJob['status'],
    rowsRead,
    rowsApplied,
    reason: storedSentence(row, 'reason', language),
    cancelledBy: row.cancelledBy ?? undefined,
    preview: (row.preview as ImportJob['preview'] | null) ?? undefined,
    summary: row.summary === null ? undefined : summaryOf(row.summary as StoredSummary, language),
    savedMappings: (row.savedMappings as string[] | null) ?? undefined,
    requestedAt: row.requestedAt.toISOString(),
    requestedBy: (row.origin as Origin).actor,
  };
}
