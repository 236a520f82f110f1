import type { ImportRequest } from '#contracts';
import { openRecords } from '#intake';
import { mapInSlices } from '#platform';
import { needsOfRows } from '#rules';
import type { FromExtract } from '../../record/mirrored.ts';
import type { ImportOutcome, ImportRun } from '../staging/import-run.ts';
import { addNotes } from '../staging/notes.ts';
import { overlapping } from '../staging/overlap.ts';
import { Staging } from '../staging/staging.ts';
import { applyBook } from './apply-book.ts';
import { noteAbsentPolicies, noteTenfoldChange } from './book-checks.ts';
import { withIssueDates } from './elapsed-months.ts';
import { EXTRACT_CHECKS, EXTRACT_FIELDS } from './extract-fields.ts';
import { withTermForms } from './extract-terms.ts';
import { KnownPolicies } from './known-policies.ts';
import { hasOldFigures, publishOldFigures } from './old-figures.ts';
import { PolicyCovers, type RecordLine } from './policy-covers.ts';
import { type Line, linesAsTheyCome, linesByPolicy } from './policy-lines.ts';
import { GROUPS, checkRiderUnits, inGroup, isRiderRow, withRiderGroups } from './rider-columns.ts';
import { stagePolicy } from './stage-policy.ts';

const recordsOf = (lines: Line[]): RecordLine[] => lines.filter((line) => line.kind === 'record');

export async function importExtract(run: ImportRun, request: ImportRequest): Promise<ImportOutcome> {
  const { asAt } = request;
  const { catalogue } = run;
  const mapping = withRiderGroups(request.mapping);
  const records = await openRecords(run.file, EXTRACT_FIELDS, mapping, EXTRACT_CHECKS);
  const { layout } = records;
  checkRiderUnits(layout, mapping);
  const fields = [
    ...Object.keys(layout.columns),
    ...Object.keys(mapping.defaults).filter((field) => mapping.defaults[field]),
  ];
  const hasMonths = fields.includes('elapsedMonths');
  if (hasMonths) fields.push('issueDate');
  const source = hasMonths ? withIssueDates(records, asAt) : records;
  const given = withTermForms(fields);
  if (given.has('mainPremium') || given.has('totalPremium')) given.add('premium');
  const gives = (field: string): boolean => given.has(field);
  const covers = new PolicyCovers(layout, fields);
  const productFields = ['product', ...GROUPS.map((group) => inGroup(group, 'product'))].filter(gives);
  const hasRiders = covers.hasSeveralRows || productFields.length > 1;
  const productsOn = ({ values }: RecordLine): string[] =>
    productFields.flatMap((name) => (values as Record<string, string | undefined>)[name] ?? []);
  const withFigures = hasOldFigures(fields);
  const staging = await Staging.open<FromExtract>(run);
  const knownPolicies = new KnownPolicies(run, gives);
  const products = new Set<string>();

  await overlapping((covers.hasSeveralRows ? linesByPolicy : linesAsTheyCome)(run, source), {
    async load(batch) {
      const rows = batch.policies.flatMap((lines) => {
        const read = recordsOf(lines);
        const main = read.find(({ values }) => !isRiderRow(values))?.values;
        return main ? [hasRiders ? { ...main, riderProducts: read.flatMap(productsOn) } : main] : [];
      });
      const knowns = await knownPolicies.find(rows.map(({ policyNumber }) => policyNumber));
      const wanted = rows.map((row): Parameters<typeof needsOfRows>[0][number] => [
        row,
        knowns.get(row.policyNumber)?.extracted,
      ]);
      await catalogue.load(needsOfRows(wanted, asAt));
      return { ...batch, knowns };
    },
    async plan({ rowsRead, policies, hasRiderRows, knowns }) {
      const file = {
        request,
        layout,
        covers,
        catalogue,
        gives,
        listsRiders: covers.hasGroups || hasRiderRows,
        hasOldFigures: withFigures,
      };
      const read = await mapInSlices(policies, (lines) =>
        stagePolicy(lines, knowns.get(recordsOf(lines)[0]?.values.policyNumber ?? ''), file),
      );
      const rows = read.flatMap(({ staged }) => staged ?? []);
      for (const { content } of rows) if (content) products.add(content.policy.product.id);
      return { rowsRead, rows, notes: read.flatMap(({ notes }) => notes) };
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
  const outcome = await applyBook(run, staging, request, layout);
  if (withFigures && outcome.status === 'applied') await publishOldFigures(run, asAt);
  return outcome;
}
