import type { CalendarDate } from '#actuarial';
import { type ImportRequest, type PolicyState, sameJson } from '#contracts';
import { InputError } from '#errors';
import type { Layout } from '#intake';
import {
  type ExtractRow,
  PolicyOnDate,
  type ReadPolicy,
  RiderFault,
  type RiderRow,
  type RowContext,
  administered,
  doubtsAbout,
  policyFromRow,
} from '#rules';
import type { FromExtract } from '../../record/mirrored.ts';
import { type Note, headerOf, notesOnFault, notesOnUnread } from '../staging/notes.ts';
import type { StagedRow } from '../staging/staging.ts';
import { stagedPolicy } from './apply-book.ts';
import { type Given, withPlainTerms } from './extract-terms.ts';
import type { Known } from './known-policies.ts';
import { oldFiguresOf } from './old-figures.ts';
import {
  type CoverPlace,
  FaultAt,
  type ListedRider,
  type PolicyCovers,
  type RecordLine,
} from './policy-covers.ts';
import type { Line } from './policy-lines.ts';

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

export interface FileContext extends Pick<RowContext, 'catalogue' | 'gives'> {
  request: ImportRequest;
  layout: Layout;
  covers: PolicyCovers;
  /** Whether the file lists every rider of its policies. */
  listsRiders: boolean;
  hasOldFigures: boolean;
}

interface Staged {
  /** Absent for a line that is no policy's. */
  staged?: StagedRow<FromExtract>;
  notes: Note[];
}

/** Beside a column for the main cover's premium, a plain 保険料 is the total. */
function rowOf(values: Given, { columns }: Layout): ExtractRow {
  const row = withPlainTerms(values);
  if (columns.mainPremium === undefined) return row;
  return { ...row, premium: values.mainPremium, totalPremium: values.totalPremium ?? values.premium };
}

const placeOf = (source: RiderRow | undefined): CoverPlace | undefined =>
  (source as ListedRider | undefined)?.place;

const listedIn = ({ riders }: ReadPolicy): { id: string; given: Given }[] =>
  riders.flatMap(({ rider, source }) =>
    source ? { id: rider.id, given: (source as ListedRider).given } : [],
  );

function stageRecords(lines: RecordLine[], known: Known | undefined, file: FileContext): Staged {
  const { catalogue, gives, request, layout } = file;
  const { asAt, migrate } = request;
  const { main, riders } = file.covers.of(lines);
  const { policyNumber } = main.values;
  try {
    const given = rowOf(main.values, layout);
    const read = policyFromRow(given, {
      catalogue,
      asAt,
      currencyMarks: lines.flatMap(({ currencyMarks = {} }) => Object.values<string>(currencyMarks)),
      known: known?.extracted,
      gives,
      riders: file.listsRiders || riders.length > 0 ? riders : undefined,
    });
    const policy = migrate ? administered(new PolicyOnDate(read.policy, asAt, catalogue)) : read.policy;
    const staged = stagedPolicy(main.row, policyNumber, changeTo(known, policy, asAt), {
      policy,
      previous: known && { version: known.version, accountingMonth: known.accountingMonth, asOf: known.asOf },
      supplied: read.supplied,
      readings: read.readings.length > 0 ? read.readings : undefined,
      figures: file.hasOldFigures ? oldFiguresOf(main.values, given, policy, listedIn(read)) : undefined,
    });
    staged.furtherRows = lines.length - 1;
    const mayBeTotal = layout.columns.mainPremium === undefined && given.totalPremium === undefined;
    const notes = doubtsAbout(catalogue, read, known?.policy, { given, mayBeTotal }).map(
      ({ field, message, source }): Note => {
        const place = placeOf(source) ?? { row: main.row, layout };
        return {
          row: place.row,
          kind: 'warning',
          policyNumber,
          header: headerOf(field, place.layout),
          message,
        };
      },
    );
    return { staged, notes };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const place = error instanceof RiderFault && placeOf(error.source);
    throw place ? new FaultAt(place, error.fault) : new FaultAt({ row: main.row, layout }, error);
  }
}

/** A policy is read whole or not at all, so one bad row makes its others bad too. */
export function stagePolicy(lines: Line[], known: Known | undefined, file: FileContext): Staged {
  const [first] = lines;
  const policyNumber = first?.kind === 'ignored' ? undefined : first?.values.policyNumber;
  const notes = lines.flatMap((line) => (line.kind === 'record' ? [] : notesOnUnread(line, policyNumber)));
  if (!first || policyNumber === undefined) return { notes };
  try {
    if (notes.length === 0) return stageRecords(lines as RecordLine[], known, file);
  } catch (error) {
    if (!(error instanceof FaultAt)) throw error;
    notes.push(...notesOnFault(error.fault, { row: error.place.row, policyNumber }, error.place.layout));
  }
  const message = { code: 'policy-has-bad-row', policyNumber, other: notes[0]?.row ?? 0 } as const;
  const others = lines.filter(({ row }) => !notes.some((note) => note.row === row));
  return {
    staged: { row: first.row, policyNumber, key: policyNumber },
    notes: [...notes, ...others.map(({ row }): Note => ({ row, kind: 'bad', policyNumber, message }))],
  };
}
