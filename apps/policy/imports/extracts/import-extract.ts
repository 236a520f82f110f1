import type { CalendarDate } from '#actuarial';
import { type ImportRequest, type PolicyState, sameJson } from '#contracts';
import { InputError } from '#errors';
import { type Row, openRecords } from '#intake';
import { mapInSlices } from '#platform';
import { PolicyOnDate, type RowContext, administered, doubtsAbout, needsOfRows, policyFromRow } from '#rules';
import type { FromExtract } from '../../record/mirrored.ts';
import type { ImportOutcome, ImportRun } from '../staging/import-run.ts';
import { type Note, addNotes, headerOf, notesOnFault, notesOnUnread } from '../staging/notes.ts';
import { overlapping } from '../staging/overlap.ts';
import { makeNumbersPlain } from '../staging/policy-numbers.ts';
import { type StagedRow, Staging } from '../staging/staging.ts';
import { applyBook, stagedPolicy } from './apply-book.ts';
import { noteAbsentPolicies, noteTenfoldChange } from './book-checks.ts';
import { EXTRACT_CHECKS, EXTRACT_FIELDS } from './extract-fields.ts';
import { withPlainTerms, withTermForms } from './extract-terms.ts';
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

type Line = Row<typeof EXTRACT_FIELDS>;

function stageRecord(
  { row, values, currencyMarks = {} }: Extract<Line, { kind: 'record' }>,
  known: Known | undefined,
  { asAt, migrate }: ImportRequest,
  { catalogue, gives }: Pick<RowContext, 'catalogue' | 'gives'>,
): { staged: StagedRow<FromExtract>; doubts: ReturnType<typeof doubtsAbout> } {
  const read = policyFromRow(withPlainTerms(values), {
    catalogue,
    asAt,
    currencyMarks: Object.values<string>(currencyMarks),
    known: known?.extracted,
    gives,
  });
  const policy = migrate ? administered(new PolicyOnDate(read.policy, asAt, catalogue)) : read.policy;
  const staged = stagedPolicy(row, values.policyNumber, changeTo(known, policy, asAt), {
    policy,
    previous: known && { version: known.version, accountingMonth: known.accountingMonth, asOf: known.asOf },
    supplied: read.supplied,
    readings: read.readings.length > 0 ? read.readings : undefined,
  });
  return { staged, doubts: doubtsAbout(catalogue.product(policy.product), read, known?.policy) };
}

export async function importExtract(run: ImportRun, request: ImportRequest): Promise<ImportOutcome> {
  const { asAt, mapping } = request;
  const { catalogue } = run;
  const records = await openRecords(run.file, EXTRACT_FIELDS, mapping, EXTRACT_CHECKS);
  const { layout } = records;
  const defaulted = Object.keys(mapping.defaults).filter((field) => mapping.defaults[field]);
  const given = withTermForms([...Object.keys(layout.columns), ...defaulted]);
  const gives = (field: string): boolean => given.has(field);
  const staging = await Staging.open<FromExtract>(run);
  const knownPolicies = new KnownPolicies(run, gives);
  const products = new Set<string>();

  await overlapping(records.batches(), {
    async load(lines) {
      await makeNumbersPlain(run, lines);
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
          else {
            const read = stageRecord(line, knowns.get(line.values.policyNumber), request, {
              catalogue,
              gives,
            });
            staged = read.staged;
            for (const { field, message } of read.doubts)
              notes.push({ row, kind: 'warning', policyNumber, header: headerOf(field, layout), message });
          }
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
  await addNotes(
    run,
    records.doubts.map((doubt) => ({ ...doubt, kind: 'warning' })),
  );
  if (records.asAt && records.asAt.date !== asAt) {
    const { row, date } = records.asAt;
    await addNotes(run, [{ row, kind: 'warning', message: { code: 'title-gives-other-day', date, asAt } }]);
  }
  await noteAbsentPolicies(run, products, asAt);
  await noteTenfoldChange(run);
  return applyBook(run, staging, request, layout);
}
