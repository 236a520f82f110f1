import type { ImportJob, ImportRequest, ImportSummary } from '#contracts';
import type { Origin } from '#platform';
import type { Import } from '../generated/client.ts';

export const UNFINISHED_IMPORT = { status: { in: ['reading', 'applying'] } };

export function importJobOf(row: Import): ImportJob {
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
    reason: row.reason ?? undefined,
    preview: (row.preview as ImportJob['preview'] | null) ?? undefined,
    summary: (row.summary as ImportSummary | null) ?? undefined,
    requestedAt: row.requestedAt.toISOString(),
    requestedBy: (row.origin as Origin).actor,
  };
}
