import type { CalendarDate } from '#actuarial';
import { type ImportRequest, type PolicyState, sameJson } from '#contracts';
import { InputError } from '#errors';
import { type Row, openRecords } from '#intake';
import { mapInSlices } from '#platform';
import { PolicyOnDate, type RowContext, administered, needsOfRows, policyFromRow } from '#rules';
import type { FromExtract } from '../../record/mirrored.ts';
import type { ImportOutcome, ImportRun } from '../staging/import-run.ts';
import { type Note, englishPattern, notesOnFault, notesOnUnread } from '../staging/notes.ts';
import { overlapping } from '../staging/overlap.ts';
import { type StagedRow, Staging } from '../staging/staging.ts';
import { applyBook, stagedPolicy } from './apply-book.ts';
import { EXTRACT_FIELDS } from './extract-fields.ts';
import { type Known, KnownPolicies } from './known-policies.ts';

function changeTo(
  known: Known | undefined,
  policy: PolicyState,
  asAt: CalendarDate,
): StagedRow<unknown>['change'] {
  if (!known) return 'added';
  const { policyNumber, extracted } = known;
  const mirrored = known.policy.administration === 'mirrored';
  if (sameJson(extracted?.policy, policy) && (mirrored || extracted?.effectiveDate === asAt))
    return 'unchanged';
  if (!mirrored)
    throw new InputError({ code: 'extract-of-administered-policy', policyNumber }, 'policyNumber');
  if (known.asOf > asAt)
    throw new InputError({ code: 'extract-out-of-date', policyNumber, asOf: known.asOf }, 'policyNumber');
  return 'updated';
}

/** An extract may cover only some products, so only their policies can be missing from it. */
async function noteAbsentPolicies(
  { tx, id }: ImportRun,
  products: Set<string>,
  asAt: CalendarDate,
): Promise<void> {
  const note = { code: 'absent-from-file', date: '%1$s' } as const;
  await tx.$executeRaw`
    INSERT INTO import_notes (import_id, row, kind, policy_number, message, message_coded)
    SELECT ${id}::uuid, 0, 'absent', policy_number, format(${englishPattern(note)}, as_of),
           jsonb_build_object('code', ${note.code}::text, 'date', as_of)
    FROM (SELECT policy_number, as_of FROM policies JOIN policy_heads USING (policy_number, version)
          WHERE as_of < ${asAt}::text::date AND in_force AND mirrored
            AND NOT EXISTS (SELECT FROM staged WHERE key = policies.policy_number) OFFSET 0) absent
    WHERE (SELECT policy #>> '{product,id}' FROM current_policies WHERE policy_number = absent.policy_number) = ANY (${[...products]}::text[])`;
}

type Line = Row<typeof EXTRACT_FIELDS>;

function stageRecord(
  { row, values, currencyMarks = {} }: Extract<Line, { kind: 'record' }>,
  known: Known | undefined,
  { asAt, migrate }: ImportRequest,
  { catalogue, gives }: Pick<RowContext, 'catalogue' | 'gives'>,
): StagedRow<FromExtract> {
  const read = policyFromRow(values, {
    catalogue,
    asAt,
    currencyMarks: Object.values<string>(currencyMarks),
    known: known?.extracted,
    gives,
  });
  const policy = migrate ? administered(new PolicyOnDate(read.policy, asAt, catalogue)) : read.policy;
  return stagedPolicy(row, values.policyNumber, changeTo(known, policy, asAt), {
    policy,
    previous: known && { version: known.version, accountingMonth: known.accountingMonth, asOf: known.asOf },
    supplied: read.supplied,
    readings: read.readings.length > 0 ? read.readings : undefined,
  });
}

export async function importExtract(run: ImportRun, request: ImportRequest): Promise<ImportOutcome> {
  const { asAt, mapping } = request;
  const { catalogue } = run;
  const records = await openRecords(run.file, EXTRACT_FIELDS, mapping);
  const { layout } = records;
  const gives = (field: string): boolean => field in layout.columns || field in mapping.defaults;
  const staging = await Staging.open<FromExtract>(run);
  const knownPolicies = new KnownPolicies(run, gives);
  const products = new Set<string>();

  await overlapping(records.batches(), {
    async load(lines) {
      const read = lines.flatMap((line) => (line.kind === 'record' ? [line.values] : []));
      const knowns = await knownPolicies.find(read.map(({ policyNumber }) => policyNumber));
      const extracted = [...knowns.values()].flatMap((known) => known.extracted ?? []);
      await catalogue.load(needsOfRows(read, extracted, asAt));
      return { lines, knowns };
    },
    async plan({ lines, knowns }) {
      const rows: StagedRow<FromExtract>[] = [];
      const notes: Note[] = [];
      await mapInSlices(lines, (line) => {
        const { row } = line;
        const policyNumber = line.kind === 'ignored' ? undefined : line.values.policyNumber;
        let staged: StagedRow<FromExtract> | undefined;
        try {
          if (line.kind !== 'record') notes.push(...notesOnUnread(line, policyNumber));
          else
            staged = stageRecord(line, knowns.get(line.values.policyNumber), request, { catalogue, gives });
        } catch (error) {
          notes.push(...notesOnFault(error, { row, policyNumber }, layout));
        }
        if (staged?.content) products.add(staged.content.policy.product.id);
        if (policyNumber !== undefined) rows.push(staged ?? { row, policyNumber, key: policyNumber });
      });
      return { rowsRead: lines.length, rows, notes };
    },
    write: ({ rowsRead, rows, notes }) => staging.add(rowsRead, rows, notes),
  });
  await noteAbsentPolicies(run, products, asAt);
  return applyBook(run, staging, request, layout);
}
