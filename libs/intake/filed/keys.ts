import { ageIn } from '../tables/ages.ts';
import { type Cell, textOf } from '../values/cell.ts';
import { type Term, readTerm, termUnitOf } from '../values/terms.ts';
import { keyOf, narrow } from '../values/text.ts';
import { type Facts, rateClassNamed, statementIn } from './facts.ts';

/** What a table's figures go by. */
type Key = Exclude<keyof Facts, 'termUnit' | 'payingUnit'>;

/** By `keyOf`. */
const LABELS: [Key, RegExp, Label['unit']?][] = [
  ['issueAges', /^((issue|entry|契約時?の?|加入時?|被保険者の?)?(ages?|年齢|年令)(at(entry|issue))?|x)$/],
  [
    'duration',
    /^(経過(年数?|期間|年度)?|保険年度|durations?|dur|(endof)?(policy)?years?(end)?|yearselapsed|elapsedyears|t)$/,
  ],
  ['paying', /^((保険料)?払込(期間|年数)|(paying|payment|premium(paying)?)(term|period|years))$/],
  ['term', /^(保険期間|期間|(policy|level)?term(years)?)$/],
  ['term', /^((保険期間)?満[期了]年齢|歳満[期了]|(maturity|expiry)age|(termto|to)age)$/, 'age'],
  ['paying', /^((保険料)?(払込満了|払済)年齢|歳払済|(payto|paidup(at)?)age)$/, 'age'],
  ['term', /^年満[期了]$/, 'years'],
  ['paying', /^年払済$/, 'years'],
  ['sex', /^(性別?|男女(区分)?|sex|gender)$/],
  ['premiumMode', /^(払方|払込(方法|回数)|(premium|payment)?(mode|frequency))$/],
  ['rateClass', /^(料率区分|(rate|risk)?class)$/],
];

export interface Label {
  key: Key;
  /** Of a term, as in 保険期間(歳). */
  unit?: Term['usualUnit'];
}

export function labelIn(text: string): Label | undefined {
  if (text.length > 60) return undefined;
  const [, name = '', note = ''] = /^([^([]*)(?:[([]([^)\]]*)[)\]])?$/.exec(narrow(text).trim()) ?? [];
  const [key, , unit] = LABELS.find(([, pattern]) => pattern.test(keyOf(name))) ?? [];
  return key && { key, unit: unit ?? termUnitOf(note) };
}

/** The one kind of term that words such as 男性 歳満了 give a unit to. */
export function labelOfUnit({ termUnit, payingUnit }: Facts): Label | undefined {
  const unit = termUnit ?? payingUnit;
  if (!unit || (termUnit && payingUnit)) return undefined;
  return { key: termUnit ? 'term' : 'paying', unit };
}

const DURATION =
  /^(?:第|経過 ?|(?:end of |policy )?(?:year|yr|duration|dur|t)[ ._=]*)?(\d{1,3})(?:[.,]0+)? ?(?:年[後目度]?末?|(?:年)?経過|years?|y)?$/i;

function termIn(cell: Cell, { key, unit }: Label): Term | undefined {
  const text = narrow(textOf(cell));
  const { facts, rest } = statementIn(text);
  const term = readTerm(text) ?? (rest === '' ? facts[key === 'term' ? 'term' : 'paying'] : undefined);
  const formatted =
    typeof cell !== 'string' && cell.type === 'number' ? termUnitOf(cell.label ?? '') : undefined;
  return term && { ...term, unit: term.unit ?? formatted, usualUnit: unit };
}

/** What a cell says under a label, or undefined if it is no such thing. */
export function keyIn(cell: Cell, label: Label): Facts | undefined {
  const text = narrow(textOf(cell)).trim();
  const { key } = label;
  if (typeof cell !== 'string' && cell.type !== 'number') return undefined;
  if (key === 'issueAges') {
    const { age, band } = ageIn(text.replace(/^(issue )?age /i, '')) ?? {};
    if (age === undefined) return undefined;
    return { issueAges: Array.from({ length: (band?.to ?? age) - age + 1 }, (_, index) => age + index) };
  }
  if (key === 'duration') {
    const duration = Number(DURATION.exec(text)?.[1]) / (label.unit === 'months' ? 12 : 1);
    return Number.isInteger(duration) && label.unit !== 'age' ? { duration } : undefined;
  }
  if (key === 'term' || key === 'paying') {
    const term = termIn(cell, label);
    return term && { [key]: term };
  }
  if (key === 'rateClass') {
    return /^([a-z\d][\w.-]{0,63}|標準体?)$/i.test(text) ? rateClassNamed(text) : undefined;
  }
  const { facts, rest } = statementIn(text.replace(/^(both|共通|男女)$/i, 'unisex'));
  return facts[key] && rest === '' ? { [key]: facts[key] } : undefined;
}
