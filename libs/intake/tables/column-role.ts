import { narrow } from '../values/text.ts';

export type Role =
  'deaths' | 'survivors' | 'improvement' | 'duration' | 'ultimate' | 'other' | 'sex' | 'unknown';

const word = (pattern: string): RegExp => new RegExp(`(?<![a-z])(${pattern})(?![a-z])`, 'i');

/** The first to match wins. Lx is not lx, and 死亡数 is not 死亡率. */
const ROLES: [RegExp, Role][] = [
  [/^((duration|dur|year|select)[ _]?)?\d\d?(年目?)?$|^q?_?\[x\](\+\d\d?)?$/i, 'duration'],
  [/^(ult\.?|ultimate|終局|\d\d?\+|q?_?\(?x\+\d\d?\)?)$/i, 'ultimate'],
  [/improvement|projection scale|^scale|改善率/i, 'improvement'],
  [/(?<![A-Za-z])n?L\(?x|定常人口/, 'other'],
  [
    word(
      'n?[depmtμ]_?\\(?x|e°x|expectancy|expectation|exposures?|number of deaths|lapses?|premiums?|survival|interest|notes?|comments?',
    ),
    'other',
  ],
  [/^deaths$|死亡数|平均余命|生存率|死力|解約|保険料|備考/i, 'other'],
  [
    word('n?q_?\\(?x|q|mortality rates?|death rates?|death probability|probability of (death|dying)'),
    'deaths',
  ],
  [/死亡率|^(mortality|rates?)$/i, 'deaths'],
  [word('l_?\\(?x|survivors|number (of lives|surviving|living)'), 'survivors'],
  [/生存数/, 'survivors'],
];
const SEX = word('(fe)?males?|(wo)?men|unisex|^[mf]$|[男女]');

/** The lowest header that says what a column holds. */
export function roleOf(labels: string[]): Role {
  const role = labels
    .map((label) => ROLES.find(([pattern]) => pattern.test(narrow(label)))?.[1])
    .findLast(Boolean);
  return role ?? (labels.some((label) => SEX.test(narrow(label))) ? 'sex' : 'unknown');
}

/** The number in `3`, `Year 3` or `q[x]+2`. */
export function durationOf(label: string): number {
  return Number(/\d+/.exec(narrow(label))?.[0] ?? 0);
}
