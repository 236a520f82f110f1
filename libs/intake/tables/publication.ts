import type { Message } from '#errors';
import { type Place, excerpt, quote, refusal } from '../files/refusal.ts';
import type { Cell } from '../values/cell.ts';
import { EXPONENTS, type RateUnit, fractionOf } from '../values/rate-unit.ts';
import { type Entry, finish, ratesByAge, ratesFromSurvivors, selectRates } from './assemble.ts';
import { type FoundTable, type TableKind, attempt } from './found-table.ts';

/** What the SOA table service publishes under one id, whether as XTbML or as CSV. */
export interface Publication {
  source: Place;
  name: string;
  contentType: string;
  parts: Part[];
}

export interface Part {
  description: string;
  scalingFactor: string;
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

export function tablesIn(publication: Publication, unit: RateUnit | undefined): FoundTable[] {
  const kind = kindOf(publication);
  const groups = grouped(publication.parts.map(withoutConstantDuration));
  return groups.map((group) => {
    const { description = '' } = group.ultimate ?? group.select[0] ?? {};
    const name = groups.length > 1 && description ? description : publication.name;
    return attempt(kind, name.replace(/\s+/g, ' '), () => build(publication, kind, group, unit));
  });
}

function kindOf({ source, contentType }: Publication): TableKind {
  if (/projection|improvement/i.test(contentType)) return 'improvement';
  if (MORTALITY.test(contentType)) return 'mortality';
  throw refusal(source, { code: 'table-not-mortality', type: excerpt(contentType) });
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
  { source, contentType }: Publication,
  kind: TableKind,
  { select, ultimate }: Group,
  unit: RateUnit | undefined,
): ReturnType<typeof finish> {
  if (!ultimate) throw refusal(source, { code: 'ultimate-rates-missing' });
  if (
    dimensions(ultimate) > 1 ||
    !isAge(ultimate.axes[0]?.name) ||
    (kind === 'improvement' && select.length > 0)
  )
    throw refusal(source, {
      code: 'table-axes-unusable',
      axes: (select[0] ?? ultimate).axes.map(({ name }) => quote(name)),
    });

  const warnings = [...select, ultimate].flatMap(axisWarnings);
  if (ACCIDENTAL.test(contentType)) warnings.push({ code: 'table-of-accidental-deaths' });

  const entries = entriesOf(source, ultimate, unit);
  const isSurvivors = /life table/i.test(contentType) && (entries[0]?.value ?? 0) >= 1000;
  const byAge = isSurvivors ? ratesFromSurvivors(source, entries) : ratesByAge(source, kind, entries);
  if (select.length === 0) return finish(kind, byAge, warnings);
  const rows = select.flatMap((part) => selectRows(source, part, unit));
  return finish(kind, { ...byAge, select: selectRates(source, rows) }, warnings);
}

/** Publishers differ on whether a scaling factor is already applied, so only the user can say. */
function entriesOf(source: Place, { scalingFactor, points }: Part, unit: RateUnit | undefined): Entry[] {
  if (Number(scalingFactor) !== 0 && !unit)
    throw refusal(source, { code: 'table-has-scaling-factor', factor: excerpt(scalingFactor) });
  return points.map(({ keys: [at = NaN], cell, where }) => ({
    at,
    value: cell === '' ? null : fractionOf(where, cell, EXPONENTS[unit ?? 'rate']),
    where,
  }));
}

function selectRows(source: Place, part: Part, unit: RateUnit | undefined): Entry<Entry[]>[] {
  const isAgeFirst = isAge(part.axes[0]?.name);
  const rows = new Map<number, Entry<Entry[]>>();
  for (const [index, entry] of entriesOf(source, part, unit).entries()) {
    const keys = part.points[index]?.keys ?? [];
    const [age = NaN, duration = NaN] = isAgeFirst ? keys : keys.toReversed();
    if (!rows.has(age)) rows.set(age, { at: age, value: [], where: entry.where });
    rows.get(age)?.value?.push({ ...entry, at: duration });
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
