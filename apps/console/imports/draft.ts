import { client } from '../api/client.ts';
import { path } from '../parts/address.ts';

export interface Mapping {
  /** Null keeps a field from reading any column. */
  columns: Record<string, string | null>;
  defaults: Record<string, string | null>;
  values: Record<string, Record<string, string | null>>;
  scales?: Record<string, number>;
  ignore?: string[];
  excelDates?: boolean;
  sheet?: string;
  encoding?: string;
  dateOrder?: string;
  decimalMark?: string;
  rateUnit?: string;
}

/** A file and how to read it. It lasts as long as the page, since a browser cannot open a file again by itself. */
export interface Draft {
  file: File;
  kind: 'policies' | 'payments';
  asAt: string;
  migrate: boolean;
  mapping: Mapping;
}

export const NO_MAPPING: Mapping = { columns: {}, defaults: {}, values: {} };

/** The draft behind each dry run, so that what is confirmed is exactly what was checked. */
export const DRAFTS = new Map<string, Draft>();

/** Uploads the draft, and gives the address of its job. */
export async function startImport(
  draft: Draft,
  how: { dryRun: true } | { skipBadRows: boolean },
): Promise<string> {
  const { file, kind, asAt, migrate, mapping } = draft;
  const form = new FormData();
  form.set('options', JSON.stringify({ mapping, ...how, ...(kind === 'policies' && { asAt, migrate }) }));
  form.set('file', file);
  const { data } = await client.POST(kind === 'policies' ? '/v1/imports' : '/v1/imports/payments', {
    body: form as never,
  });
  const id = data?.id ?? '';
  if ('dryRun' in how) DRAFTS.set(id, draft);
  else DRAFTS.clear();
  return path`/imports/${id}`;
}
