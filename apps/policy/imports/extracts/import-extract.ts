import type { CalendarDate } from '#actuarial';
import { type ImportRequest, type PolicyState, sameJson } from '#contracts';
import { InputError } from '#errors';
import { openRecords } from '#intake';
import { type Sql, bulk } from '#platform';
import { FROM_EXTRACT, PolicyOnDate, administered, needsOfRows, policyFromRow } from '#rules';
import type { Head } from '../../record/recorder.ts';
import type { ImportOutcome, ImportRun } from '../staging/import-run.ts';
import { type Note, englishPattern, notesOnFault, notesOnUnread } from '../staging/notes.ts';
import { type StagedRow, Staging } from '../staging/staging.ts';
import { type StagedPolicy, applyBook, stagedPolicy } from './apply-book.ts';
import { EXTRACT_FIELDS } from './extract-fields.ts';

interface Known extends Head {
  /** The latest version that came from outside. Null for a policy that was issued here. */
  extracted: { policy: PolicyState; effectiveDate: CalendarDate } | null;
}

async function knownPolicies(tx: Sql, policyNumbers: string[]): Promise<Map<string, Known>> {
  const rows = await bulk(tx).$queryRaw<Known[]>`
    SELECT policy_number AS "policyNumber", version, accounting_month AS "accountingMonth", as_of::text AS "asOf", policy,
           (SELECT json_build_object('policy', policy, 'effectiveDate', effective_date) FROM policy_versions earlier
            WHERE earlier.policy_number = policies.policy_number AND transaction ->> 'type' = ANY (${FROM_EXTRACT}::text[])
            ORDER BY version DESC LIMIT 1) AS extracted
    FROM policies JOIN policy_versions USING (policy_number, version) WHERE policy_number = ANY (${policyNumbers}::text[])`;
  return new Map(rows.map((row) => [row.policyNumber, row]));
}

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
    FROM policies JOIN policy_versions USING (policy_number, version)
    WHERE as_of < ${asAt}::text::date AND policies.in_force AND mirrored
      AND policy #>> '{product,id}' = ANY (${[...products]}::text[])
      AND NOT EXISTS (SELECT FROM staged WHERE key = policies.policy_number)`;
}

export async function importExtract(run: ImportRun, request: ImportRequest): Promise<ImportOutcome> {
  const { asAt, mapping, migrate } = request;
  const records = await openRecords(run.file, EXTRACT_FIELDS, mapping);
  const { layout } = records;
  const gives = (field: string): boolean => field in layout.columns || field in mapping.defaults;
  const staging = await Staging.open<StagedPolicy>(run);
  const products = new Set<string>();

  for await (const lines of records.batches()) {
    const read = lines.flatMap((line) => (line.kind === 'record' ? [line.values] : []));
    const knowns = await knownPolicies(
      run.tx,
      read.map(({ policyNumber }) => policyNumber),
    );
    const catalogue = await run.catalogue.load(
      needsOfRows(
        read,
        [...knowns.values()].map(({ policy }) => policy),
        asAt,
      ),
    );
    const rows: StagedRow<StagedPolicy>[] = [];
    const notes: Note[] = [];
    for (const line of lines) {
      const { row } = line;
      const policyNumber = line.kind === 'ignored' ? undefined : line.values.policyNumber;
      let staged: StagedRow<StagedPolicy> | undefined;
      if (line.kind === 'record') {
        const known = knowns.get(line.values.policyNumber);
        const currencyMarks = Object.values<string>(line.currencyMarks ?? {});
        try {
          const mirrored = policyFromRow(line.values, {
            catalogue,
            asAt,
            currencyMarks,
            known: known?.extracted?.policy,
            gives,
          });
          const policy = migrate ? administered(new PolicyOnDate(mirrored, asAt, catalogue)) : mirrored;
          const previous = known && { version: known.version, accountingMonth: known.accountingMonth };
          staged = stagedPolicy(row, line.values.policyNumber, changeTo(known, policy, asAt), {
            policy,
            previous,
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
