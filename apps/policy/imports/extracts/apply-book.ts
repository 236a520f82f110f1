import { Amount, type CalendarDate, formatAmount } from '#actuarial';
import { type ImportSummary, type TakeOverRequest, isInForce } from '#contracts';
import type { Layout } from '#intake';
import { mapInSlices } from '#platform';
import { type Movement, Timeline, needOn, postingsOf } from '#rules';
import { type FromExtract, extractEntry } from '../../record/mirrored.ts';
import type { Entry } from '../../record/recorder.ts';
import { type ImportOutcome, type ImportRun, verdictOn } from '../staging/import-run.ts';
import { englishPattern } from '../staging/notes.ts';
import { overlapping } from '../staging/overlap.ts';
import type { StagedRow, Staging } from '../staging/staging.ts';
import { confirmUnchanged } from './confirmations.ts';

export function stagedPolicy(
  row: number,
  policyNumber: string,
  change: StagedRow<unknown>['change'],
  content: FromExtract,
): StagedRow<FromExtract> {
  const { currency, status, sumAssured, riders = [] } = content.policy;
  const inForce = isInForce(status) ? riders.filter(({ endedAs }) => !endedAs) : [];
  return {
    row,
    policyNumber,
    key: policyNumber,
    change,
    currency,
    amount: isInForce(status) ? sumAssured : undefined,
    parts:
      inForce.length > 0
        ? JSON.stringify(inForce.map((rider) => [rider.product.id, rider.sumAssured]))
        : undefined,
    content,
  };
}

function openingEntry(
  { id: importId, catalogue }: ImportRun,
  policyNumber: string,
  staged: FromExtract,
  asAt: CalendarDate,
): Entry {
  const { policy, previous } = staged;
  const timeline = new Timeline(policy, asAt, catalogue);
  if (policy.administration === 'mirrored')
    return extractEntry(policyNumber, staged, timeline, {
      type: previous ? 'updated' : 'imported',
      importId,
    });
  const balances: Movement[] = [
    ['policy-loans', 'opening-balances', new Amount(policy.loan?.principal ?? 0)],
    [
      'opening-balances',
      'dividends-accumulated',
      new Amount(policy.dividends?.accumulated?.balance ?? 0).plus(policy.dividends?.held ?? 0),
    ],
    ['opening-balances', 'suspense', new Amount(policy.suspense ?? 0)],
  ];
  const postings = postingsOf(balances, policy.currency);
  return extractEntry(policyNumber, staged, timeline, { type: 'migrated', importId, postings });
}

async function noteEndedPolicies({ tx, id }: ImportRun): Promise<void> {
  const undated = { code: 'recorded-as-ended', status: '%1$s' } as const;
  const dated = { code: 'recorded-as-ended.on-date', status: '%1$s', date: '%2$s' } as const;
  // OFFSET 0 keeps Postgres from parsing a row's JSON again for each use of a field.
  await tx.$executeRaw`
    INSERT INTO import_notes (import_id, row, kind, policy_number, message, message_coded)
    SELECT ${id}::uuid, row, 'ended', policy_number,
           format(CASE WHEN ended_on IS NULL THEN ${englishPattern(undated)} ELSE ${englishPattern(dated)} END, status, ended_on),
           CASE WHEN ended_on IS NULL THEN jsonb_build_object('code', ${undated.code}::text, 'status', status)
                ELSE jsonb_build_object('code', ${dated.code}::text, 'status', status, 'date', ended_on) END
    FROM (SELECT row, policy_number, content #>> '{policy,status}' AS status, content #>> '{policy,endedOn}' AS ended_on
          FROM staged WHERE change IS NOT NULL AND amount IS NULL OFFSET 0) ended`;
}

type CoverTotals = NonNullable<NonNullable<ImportSummary['book']>['covers']>;

/** Absent for a book without riders, whose rows are then not read again. */
async function coverTotals({ tx }: ImportRun): Promise<CoverTotals | undefined> {
  const rows = await tx.$queryRaw<CoverTotals>`
    SELECT cover, product, currency, count(*)::int AS "inForce", sum(amount)::text AS "sumAssured"
    FROM (SELECT 'main' AS cover, content #>> '{policy,product,id}' AS product, currency, amount FROM staged
          WHERE change IS NOT NULL AND amount IS NOT NULL AND EXISTS (SELECT FROM staged WHERE parts IS NOT NULL AND change IS NOT NULL)
          UNION ALL
          SELECT 'rider', part ->> 0, currency, (part ->> 1)::numeric FROM staged, json_array_elements(parts) part
          WHERE parts IS NOT NULL AND change IS NOT NULL) covers
    GROUP BY cover, product, currency ORDER BY currency, cover, product COLLATE "C"`;
  if (rows.length === 0) return undefined;
  return rows.map((row) => ({ ...row, sumAssured: formatAmount(new Amount(row.sumAssured), row.currency) }));
}

/** Sums up a staged book, and records it if it may be. */
export async function applyBook(
  run: ImportRun,
  staging: Staging<FromExtract>,
  request: Omit<TakeOverRequest, 'products'>,
  layout?: Layout,
): Promise<ImportOutcome> {
  const { tx } = run;
  await staging.rejectDuplicates('duplicate-policy-row', layout?.columns.policyNumber);
  await noteEndedPolicies(run);
  const { totals, noted, ...tally } = await staging.tally();
  const book = {
    inForce: tally.changes.added + tally.changes.updated + tally.changes.unchanged - noted('ended'),
    ended: noted('ended'),
    sumsAssured: totals,
    covers: await coverTotals(run),
    absent: noted('absent'),
  };
  const summary = { layout, ...tally, book };
  const verdict = verdictOn(summary, request);
  if (verdict) return verdict;

  let rowsApplied = 0;
  await overlapping(staging.changes(), {
    async load(rows) {
      await run.catalogue.load(rows.map(({ content }) => needOn(content.policy)));
      return rows;
    },
    plan: (rows) =>
      mapInSlices(rows, ({ policyNumber, content }) =>
        openingEntry(run, policyNumber, content, request.asAt),
      ),
    async write(entries) {
      await run.recorder.record(tx, run.origin, entries);
      await run.report({ status: 'applying', rowsApplied: (rowsApplied += entries.length) });
    },
  });
  if (tally.changes.unchanged > 0) await confirmUnchanged(run, request.asAt);
  return { status: 'applied', summary, rowsApplied };
}
