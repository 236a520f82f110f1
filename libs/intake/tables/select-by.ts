import { type Place, excerpt, refusal } from '../files/refusal.ts';
import { narrow } from '../values/text.ts';
import type { Entry } from './assemble.ts';
import type { SelectBy } from './found-table.ts';

/** Words of the file that say which age a row of select rates is for. */
export interface Statement {
  by: SelectBy;
  text: string;
}

const saying = (by: SelectBy, pattern: RegExp, texts: string[]): Statement[] =>
  texts.filter((text) => pattern.test(narrow(text))).map((text) => ({ by, text }));

const CMI_NOTATION = /\[x ?- ?\w+\]/i;

export function statementsInHeaders(ageHeaders: string[], labels: string[]): Statement[] {
  return [
    ...saying('attained-age', /^att|到達/i, ageHeaders),
    ...saying('attained-age', CMI_NOTATION, labels),
    ...saying('issue-age', /^iss|issue|entry|select|契約|加入/i, ageHeaders),
    ...saying('issue-age', /\[x\] ?\+|x ?\+ ?\d/i, labels),
  ];
}

/** "Ultimate rates are by attained age" is true of every table. */
export function statementsInRemarks(remarks: string[]): Statement[] {
  const clauses = remarks
    .flatMap((text) => text.split(/[.;,。、]/))
    .filter((text) => !/^\W*(the )?ult|^終局/i.test(text));
  return [
    ...saying('attained-age', CMI_NOTATION, remarks),
    ...saying('attained-age', /by attained age|到達年齢別/i, clauses),
    ...saying(
      'issue-age',
      /by (issue age|entry age|age at (issue|entry|selection))|(契約|加入)年齢別|\[x\] ?\+ ?t/i,
      clauses,
    ),
  ];
}

/** What the file and the option say, which may not disagree. A file that says both says nothing. */
export function agreedSelectBy(
  where: Place,
  statements: Statement[],
  option: SelectBy | undefined,
): SelectBy | undefined {
  const [first] = statements;
  if (!first || statements.some(({ by }) => by !== first.by)) return option;
  if (option && option !== first.by)
    throw refusal(where, { code: 'select-by-conflicts', text: excerpt(first.text), option });
  return first.by;
}

/**
 * Whether only rows by issue age explain the rates. At one attained age a rate never falls as selection wears off, and
 * ends at the ultimate one. Read by attained age that is a row; by issue age, a diagonal. Most tables fit both.
 */
export function isEvidentlyByIssueAge(rows: Entry<Entry[]>[], ultimate: Entry[]): boolean {
  const ultimateAt = new Map(ultimate.map(({ at, value }) => [at, value]));
  const grid = new Map(
    rows.map(({ at, value }) => [
      at,
      [
        ...(value ?? []).toSorted((a, b) => a.at - b.at).map((entry) => entry.value),
        ultimateAt.get(at) ?? null,
      ],
    ]),
  );
  const rises = (agesBack: number): number[] =>
    [...grid].flatMap(([age, rates]) =>
      rates.flatMap((rate, year) => {
        const next = grid.get(age - agesBack)?.[year + 1] ?? null;
        return rate === null || next === null ? [] : [next - rate];
      }),
    );
  const [alongRows, alongDiagonals] = [rises(0), rises(1)];
  if (alongDiagonals.length === 0 || alongDiagonals.some((rise) => rise < 0)) return false;
  const level = (steps: number[]): number => steps.filter((rise) => rise === 0).length;
  const oldest = grid.get(Math.max(...grid.keys())) ?? [];
  const runsOffTheEnd = oldest[0] !== null && oldest.at(-1) === null;
  return (
    runsOffTheEnd ||
    alongRows.some((rise) => rise < 0) ||
    (2 * level(alongDiagonals) > grid.size && level(alongRows) < level(alongDiagonals) / 2)
  );
}
