import { narrow } from '../values/text.ts';
import type { Sex } from './found-table.ts';

export type Role =
  | 'deaths'
  | 'survivors'
  | 'improvement'
  | 'duration'
  | 'ultimate'
  | 'central'
  | 'factor'
  | 'other'
  | 'sex'
  | 'unknown';

const word = (pattern: string): RegExp => new RegExp(`(?<![a-z])(${pattern})(?![a-z])`, 'i');

const DURATION = String.raw`(durations?|dur\.?|(policy )?year|select)[ _]?`;
/** q[x]+1 is in the row of its issue age, and q[x-1]+1 in the row of its attained age. */
const SELECT_RATE = String.raw`q?_?\[x( ?- ?\d\d?)?\]( ?\+ ?\d\d?)?`;

/** The first to match wins. Lx is not lx, mx is not qx, and 死亡数 is not 死亡率. */
const ROLES: [RegExp, Role][] = [
  [
    new RegExp(
      String.raw`^(${DURATION})?第?\d\d?(\.0+|(保険)?年[目度]?)?( ${SELECT_RATE})?$|^${SELECT_RATE}$`,
      'i',
    ),
    'duration',
  ],
  [
    new RegExp(
      String.raw`^(ult\.?|ultimate|終局|第?\d\d?(保険)?年[目度]?以[降上後]|(${DURATION})?\d\d? ?(\+|and over)( q_?x)?|q?_?\(?x ?\+ ?\d\d?\)?)$`,
      'i',
    ),
    'ultimate',
  ],
  [/improvement|projection scale|^scale|改善率/i, 'improvement'],
  [/(?<![A-Za-z])n?L\(?x|定常人口|^l_?(\[x|\(?x ?\+ ?\d)/, 'other'],
  [word('n?m_?\\(?x|central (death |mortality )?rates?|中央死亡率'), 'central'],
  [
    word(
      'n?[deptμ]_?\\(?x|e°x|expectancy|expectation|exposures?|number of deaths|force of mortality|lapses?|premiums?|survival|interest|notes?|comments?',
    ),
    'other',
  ],
  [/^deaths$|死亡数|平均余命|生存率|死力|解約|保険料|備考/i, 'other'],
  [/(^|[ _])(factors?|ratios?|multipliers?)( ?\(.*\))?$|^a\/e\b|係数|死亡指数/i, 'factor'],
  // The SSA's footnote letters may be run into its headers.
  [
    word('n?q_?\\(?x|q|mortality rates?|death rates?|death probabilit(ya?|ies)|probability of (death|dying)'),
    'deaths',
  ],
  [/死亡率|^(mortality|rates?)$/i, 'deaths'],
  [word('l_?\\(?x|survivors|number (of livesb?|surviving|living)'), 'survivors'],
  [/生存数/, 'survivors'],
];
const SEX = word('(fe)?males?|(wo)?men|unisex|^[mf]$|[男女]');
const SEXES: [Sex, RegExp][] = [
  ['male', word('males?|men|^m$|男')],
  ['female', word('females?|women|^f$|女')],
];

/** Japanese headers are spaced out to fill their columns, as 死 亡 率. */
const compact = (label: string): string => narrow(label).replace(/(?<=\p{sc=Han}) +(?=\p{sc=Han})/gu, '');

/** The lowest header that says what a column holds. */
export function roleOf(labels: string[]): Role {
  const role = labels
    .map((label) => ROLES.find(([pattern]) => pattern.test(compact(label)))?.[1])
    .findLast(Boolean);
  return role ?? (labels.some((label) => SEX.test(narrow(label))) ? 'sex' : 'unknown');
}

/** The sex in the first of these texts to name any, unless that names both. */
export function sexIn(texts: string[]): Sex | undefined {
  for (const text of texts.map(narrow)) {
    const named = SEXES.filter(([, pattern]) => pattern.test(text));
    if (named.length > 1 || /unisex|both sexes|^total$|^(合?計|総数)$/i.test(text)) return undefined;
    if (named[0]) return named[0][0];
  }
  return undefined;
}

/** The number in `3`, `Year 3`, `q[x]+2` or `q[x-2]+2`. */
export function durationOf(label: string): number {
  return Number(/\d+/.exec(narrow(label))?.[0] ?? 0);
}
