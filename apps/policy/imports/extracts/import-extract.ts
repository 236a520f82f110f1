import type { CalendarDate } from '#actuarial';
import { type ImportRequest, type PolicyState, sameJson } from '#contracts';
import { InputError } from '#errors';
import { openRecords } from '#intake';
import { PolicyOnDate, administered, needsOfRows, policyFromRow } from '#rules';
import type { FromExtract } from '../../record/mirrored.ts';
import type { ImportOutcome, ImportRun } from '../staging/import-run.ts';
import { type Note, englishPattern, notesOnFault, notesOnUnread } from '../staging/notes.ts';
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

export async function importExtract(run: ImportRun, request: ImportRequest): Promise<ImportOutcome> {
  const { asAt, mapping, migrate } = request;
  const records = await openRecords(run.file, EXTRACT_FIELDS, mapping);
  const { layout } = records;
  const gives = (field: string): boolean => field in layout.columns || field in mapping.defaults;
  const staging = await Staging.open<FromExtract>(run);
  const knownPolicies = new KnownPolicies(run, gives);
  const products = new Set<string>();

  for await (const lines of records.batches()) {
    const read = lines.flatMap((line) => (line.kind === 'record' ? [line.values] : []));
    const knowns = await knownPolicies.find(read.map(({ policyNumber }) => policyNumber));
    const catalogue = await run.catalogue.load(
      needsOfRows(
        read,
        [...knowns.values()].flatMap(({ extracted }) => extracted ?? []),
        asAt,
      ),
    );
    const rows: StagedRow<FromExtract>[] = [];
    const notes: Note[] = [];
    for (const line of lines) {
      const { row } = line;
      const policyNumber = line.kind === 'ignored' ? undefined : line.values.policyNumber;
      let staged: StagedRow<FromExtract> | undefined;
      if (line.kind === 'record') {
        const known = knowns.get(line.values.policyNumber);
        const currencyMarks = Object.values<string>(line.currencyMarks ?? {});
        try {
          const {
            policy: mirrored,
            supplied,
            readings,
          } = policyFromRow(line.values, {
            catalogue,
            asAt,
            currencyMarks,
            known: known?.extracted,
            gives,
          });
          const policy = migrate ? administered(new PolicyOnDate(mirrored, asAt, catalogue)) : mirrored;
          const previous = known && {
            version: known.version,
            accountingMonth: known.accountingMonth,
            asOf: known.asOf,
          };
          staged = stagedPolicy(row, line.values.policyNumber, changeTo(known, policy, asAt), {
            policy,
            previous,
            supplied,
            readings: readings.length > 0 ? readings : undefined,
          });
          products.add(policy.product.id);
        } catch (error) {
          notes.push(...notesOnFault(error, { row, policyNumber }, layout));
        }
      } else {
        notes.push(...notesOnUnread(line, policyNumber));
      }
      if (policyNumber !== undefined) rows.push(staged ?? { row, policyNumber, key: policyNumber });
    }
    await staging.add(lines.length, rows, notes);
  }
  await noteAbsentPolicies(run, products, asAt);
  return applyBook(run, staging, request, layout);
}
