import type { Message } from '#errors';
import { type Place, excerpt, quote, refusal } from '../files/refusal.ts';
import type { Cell } from '../values/cell.ts';
import { fractionOf } from '../values/rate-unit.ts';
import { yearIn } from './ages.ts';
import {
  type Entry,
  byIssueAge,
  checkSelectionEnds,
  finish,
  ratesByAge,
  ratesByYear,
  ratesFromSurvivors,
  selectRates,
} from './assemble.ts';
import { sexIn } from './column-role.ts';
import { type FoundTable, type TableKind, type TableOptions, attempt } from './found-table.ts';
import { groupBy } from './group-by.ts';
import { checkNotFactors, namesFactors, notDeathRates } from './not-death-rates.ts';
import { agreedSelectBy, statementsInHeaders, statementsInRemarks } from './select-by.ts';
import { type UnitNote, notedExponent } from './stated-unit.ts';

/** What the SOA table service publishes under one id, whether as XTbML or as CSV. */
export interface Publication {
  source: Place;
  name: string;
  contentType: string;
  /** In notes that were added to it. Its own comments tell of the units of its sources, and not of its figures. */
  units: UnitNote[];
  parts: Part[];
}

export interface Part {
  description: string;
  scalingFactor: string;
  year?: number | undefined;
  axes: { name: string; min: string; max: string }[];
  /** `keys` has a place on each axis that the data really uses. */
  points: { keys: number[]; cell: Cell; where: Place }[];
}

/** An ultimate or aggregate part, with the select parts before it. */
interface Group {
  select: Part[];
  ultimate?: Part;
}

const MORTALITY = /mortality|cso|cet|life table|group life|adb|^$/i;
const ACCIDENTAL = /adb/i;

const isAge = (axis = 'age'): boolean => /\bage/i.test(axis);
/** Real files have "Duation". */
const isDuration = (axis = 'duration'): boolean => /^\s*(du|policy year|select)/i.test(axis);
const dimensions = (part: Part): number => part.points[0]?.keys.length ?? 1;

function isSelect(part: Part): boolean {
  const [first, second] = part.axes.map(({ name }) => name);
  return (
    dimensions(part) === 2 && ((isAge(first) && isDuration(second)) || (isDuration(first) && isAge(second)))
  );
}

/** Which of a part's two axes is the calendar year, if the other is the age. */
function yearAxis({ axes, points }: Part): number | undefined {
  const axis = axes.findIndex(({ name }) => /year/i.test(name));
  const isByYear = axis >= 0 && isAge(axes[1 - axis]?.name ?? '') && points.length > 0;
  return isByYear && points.every(({ keys }) => keys.length === 2 && yearIn(String(keys[axis])))
    ? axis
    : undefined;
}

/** Death rates by age and calendar year are a table for each year. */
function eachYear(part: Part): Part[] {
  const axis = yearAxis(part);
  if (axis === undefined) return [part];
  return [...groupBy(part.points, ({ keys }) => keys[axis])].map(([year, points]) => ({
    ...part,
    year,
    axes: part.axes.toSpliced(axis, 1),
    points: points.map((point) => ({ ...point, keys: point.keys.toSpliced(axis, 1) })),
  }));
}

export function tablesIn(publication: Publication, options: TableOptions): FoundTable[] {
  const kind = kindOf(publication);
  const parts = publication.parts.map(withoutConstantDuration);
  const groups = grouped(kind === 'mortality' ? parts.flatMap(eachYear) : parts);
  return groups.map((group) => {
    const { description = '', year } = group.ultimate ?? group.select[0] ?? {};
    const title = groups.length > 1 && parts.length > 1 && description ? description : publication.name;
    const name = [title, year].filter(Boolean).join(' ').replace(/\s+/g, ' ');
    return {
      ...attempt(kind, name, () => build(publication, kind, group, options)),
      sex: sexIn([name, description]),
      year,
    };
  });
}

/** The service files some tables of factors under the mortality that they adjust. */
function kindOf({ source, name, contentType }: Publication): TableKind {
  if (/projection|improvement/i.test(contentType)) return 'improvement';
  if (/selection factor/i.test(contentType)) return 'selection';
  if (!MORTALITY.test(contentType))
    throw refusal(source, { code: 'table-not-mortality', type: excerpt(contentType) });
  if (namesFactors(name) || (/remarriage/i.test(name) && !/mortality/i.test(name)))
    throw notDeathRates(source, name);
  return 'mortality';
}

/** Some ultimate parts are laid out with a single duration, the one after the select period. */
function withoutConstantDuration(part: Part, at: number, parts: Part[]): Part {
  const durations = new Set(part.points.map(({ keys }) => keys[1]));
  const isUltimate =
    isSelect(part) && durations.size === 1 && (parts.length === 1 || (at > 0 && !durations.has(1)));
  return isUltimate
    ? { ...part, points: part.points.map((point) => ({ ...point, keys: point.keys.slice(0, 1) })) }
    : part;
}

function grouped(parts: Part[]): Group[] {
  const groups: Group[] = [];
  let select: Part[] = [];
  for (const part of parts) {
    if (isSelect(part)) {
      select.push(part);
    } else {
      groups.push({ select, ultimate: part });
      select = [];
    }
  }
  const [only] = groups;
  if (only && groups.length === 1 && only.select.length === 0) return [{ ...only, select }];
  return select.length > 0 ? [...groups, { select }] : groups;
}

function build(
  { source, contentType, units }: Publication,
  kind: TableKind,
  { select, ultimate }: Group,
  options: TableOptions,
): ReturnType<typeof finish> {
  const exponent = notedExponent(units, options.unit);
  const warnings = [...select, ...(ultimate ? [ultimate] : [])].flatMap(axisWarnings);
  const rows = select.flatMap((part) => rowsByAge(source, part, exponent));
  if (kind === 'selection' && select.length > 0) {
    if (ultimate) checkSelectionEnds(entriesOf(source, ultimate, exponent));
    return { table: ratesByYear(source, kind, rows), warnings };
  }
  if (!ultimate) throw refusal(source, { code: 'ultimate-rates-missing' });
  if (kind === 'improvement' && yearAxis(ultimate) !== undefined)
    return { table: ratesByYear(source, kind, rowsByAge(source, ultimate, exponent)), warnings };
  if (
    dimensions(ultimate) > 1 ||
    !isAge(ultimate.axes[0]?.name) ||
    kind === 'selection' ||
    (kind === 'improvement' && select.length > 0)
  )
    throw refusal(source, {
      code: 'table-axes-unusable',
      axes: (select[0] ?? ultimate).axes.map(({ name }) => quote(name)),
    });

  if (ACCIDENTAL.test(contentType)) warnings.push({ code: 'table-of-accidental-deaths' });
  const entries = entriesOf(source, ultimate, exponent);
  const isSurvivors = /life table/i.test(contentType) && (entries[0]?.value ?? 0) >= 1000;
  const byAge = isSurvivors ? ratesFromSurvivors(source, entries) : ratesByAge(source, kind, entries);
  if (kind === 'mortality') checkNotFactors(source, byAge);
  if (select.length === 0) return finish(kind, byAge, warnings);

  // The service's tables are by issue age, but for a few of the CMI's, whose descriptions say q[x-t]+t.
  const statements = select.flatMap(({ axes, description }) => [
    ...statementsInHeaders(
      axes.map(({ name }) => name).filter((name) => isAge(name)),
      [],
    ),
    ...statementsInRemarks([description]),
  ]);
  const isAttained = agreedSelectBy(source, statements, options.selectBy) === 'attained-age';
  return finish(
    kind,
    { ...byAge, select: selectRates(source, isAttained ? byIssueAge(rows) : rows) },
    warnings,
  );
}

/** Publishers differ on whether a scaling factor is already applied, so only the user can say. */
function entriesOf(source: Place, { scalingFactor, points }: Part, exponent: number | undefined): Entry[] {
  if (Number(scalingFactor) !== 0 && exponent === undefined)
    throw refusal(source, { code: 'table-has-scaling-factor', factor: excerpt(scalingFactor) });
  return points.map(({ keys: [at = NaN], cell, where }) => ({
    at,
    value: cell === '' ? null : fractionOf(where, cell, exponent ?? 0),
    hasUnit: exponent !== undefined,
    where,
  }));
}

/** A part with two axes, as each age's figures by duration or year. */
function rowsByAge(source: Place, part: Part, exponent: number | undefined): Entry<Entry[]>[] {
  const isAgeFirst = isAge(part.axes[0]?.name);
  const rows = new Map<number, Entry<Entry[]>>();
  for (const [index, entry] of entriesOf(source, part, exponent).entries()) {
    const keys = part.points[index]?.keys ?? [];
    const [age = NaN, other = NaN] = isAgeFirst ? keys : keys.toReversed();
    if (!rows.has(age)) rows.set(age, { at: age, value: [], where: entry.where });
    rows.get(age)?.value?.push({ ...entry, at: other });
  }
  return [...rows.values()];
}

/** Where the declared axes and the data disagree, the data wins. */
function axisWarnings(part: Part): Message[] {
  return part.axes.flatMap(({ name, min, max }, axis): Message[] => {
    if (axis >= dimensions(part)) return [{ code: 'table-axis-unused', axis: name }];
    const keys = part.points.map((point) => point.keys[axis] ?? NaN).sort((a, b) => a - b);
    const [first = '', last = ''] = [keys[0], keys.at(-1)];
    return !min || (first === Number(min) && last === Number(max))
      ? []
      : [{ code: 'table-axis-differs', axis: name, min: Number(min), max: Number(max), first, last }];
  });
}
