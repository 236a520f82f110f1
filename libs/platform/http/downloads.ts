import { StreamableFile } from '@nestjs/common';
import type { ExportQuery } from '#contracts';
import { CONTENT_TYPES, type Cell, type Sheet, type SheetColumn, writeSheet, writeWorkbook } from '#intake';

/** A sheet whose columns are the named fields of `batches`, in that order. */
export function sheetOf<Name extends string>(
  name: string,
  kinds: Record<Name, SheetColumn['kind']>,
  batches: AsyncIterable<Partial<Record<NoInfer<Name>, Cell>>[]> | Partial<Record<NoInfer<Name>, Cell>>[][],
): Sheet {
  const headers = Object.keys(kinds) as Name[];
  async function* rows(): AsyncGenerator<Cell[][]> {
    for await (const batch of batches) yield batch.map((record) => headers.map((header) => record[header]));
  }
  return { name, columns: headers.map((header) => ({ header, kind: kinds[header] })), rows: rows() };
}

/** `fileStem` goes into a header, so it must hold no text of a user's. */
export function download(
  fileStem: string,
  { format }: ExportQuery,
  content: Sheet | Sheet[],
): StreamableFile {
  return new StreamableFile(Array.isArray(content) ? writeWorkbook(content) : writeSheet(format, content), {
    type: CONTENT_TYPES[format],
    disposition: `attachment; filename="${fileStem}.${format}"`,
  });
}
