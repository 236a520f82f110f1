import type { PremiumMode } from '#actuarial';
import { readNumber } from '../values/numbers.ts';
import { type Term, readTerm, termUnitOf } from '../values/terms.ts';
import { narrow } from '../values/text.ts';
import { Unreadable } from '../values/unreadable.ts';

/** What a title, a header or a row says of the figures that it stands over or beside. */
export interface Facts {
  sex?: 'male' | 'female' | 'both';
  rateClass?: string;
  /** Several, for a band. */
  issueAges?: number[];
  term?: Term;
  paying?: Term;
  /** What a term that is a bare number counts, as a title of 歳満了 says. */
  termUnit?: Term['usualUnit'];
  payingUnit?: Term['usualUnit'];
  premiumMode?: PremiumMode;
  duration?: number;
}

export const SPANS = ['term', 'paying'] as const;

/** The standard class has no name in a table. */
export const rateClassNamed = (name: string): Facts => ({
  rateClass: /^(standard|標準体?)$/i.test(name) ? undefined : name,
});

const SEXES: [NonNullable<Facts['sex']>, RegExp][] = [
  ['both', /男女(共通|同一|とも)|\bunisex\b/g],
  ['female', /女[性子]?|\b(females?|women)\b|^f$/g],
  ['male', /男[性子]?|\b(males?|men)\b|^m$/g],
];

/** A longer name comes before any that is a part of it. */
const MODES: [PremiumMode, RegExp][] = [
  ['group-half-yearly', /団体半年払い?|\bgroup.half.yearly\b/g],
  ['group-monthly', /団体月払い?|\bgroup.monthly\b/g],
  ['half-yearly', /半年払い?|\b(half.?yearly|semi.?annual(ly)?)\b/g],
  ['quarterly', /(3[かヶカヵ]月|四半期)払い?|\bquarterly\b/g],
  ['monthly', /月払い?|\bmonthly\b(?! (income|benefit))/g],
  ['annual', /(?<!\d ?)年払い?|\b(annual(ly)?|yearly)\b(?! renewable)/g],
  ['single', /一時払い?|\bsingle\b(?! life)/g],
];

const SPAN = String.raw`(\d{1,3} ?[年歳才](?:間|満了|満期|まで)?|終身|全期|(?:to )?age \d{1,3}|\d{1,3}(?![\d,])(?: years?)?|life)`;
const BOTH_TERMS = new RegExp(String.raw`保険期間 ?[・/、] ?(?:保険料)?払込期間 ?[:=]? ?${SPAN}`, 'g');
const PAYING = [
  new RegExp(String.raw`(?:払込期間|(?:paying|payment|premium) (?:term|period)) ?[:=]? ?${SPAN}`, 'g'),
  /(\d{1,3} ?[年歳才]|終身|全期)払(?:込満了|込|済み?|い)?/g,
  /\b(\d{1,3}|life)[- ]pay\b/g,
  /\b((?:paid.up at|pay to) (?:age )?\d{1,3})/g,
  /(?:払込満了|払済)(年齢 ?[:=]? ?\d{1,3}) ?[歳才]?/g,
];
const TERM = [
  new RegExp(String.raw`(?:保険期間|\bterm) ?[:=]? ?${SPAN}`, 'g'),
  /(\d{1,3} ?[年歳才])(?:満了|満期|定期)/g,
  /\b(\d{1,3})[- ]year (?:level )?(?:term|endowment)\b/g,
  /満[期了](年齢 ?[:=]? ?\d{1,3}) ?[歳才]?/g,
  /\b(?:term|endowment|maturity|expiry)(?: to| at)? ((?:to|age) ?[:=]? ?\d{1,3})/g,
];

// The same without a number. The group is the unit.
const UNIT = String.raw`(?: ?[:=(は] ?| )?([年歳才](?:満了|満期)|(?<=\( ?)(?:[年歳才]|years|(?:to )?age)(?= ?\)))\)?`;
const BOTH_UNITS = new RegExp(String.raw`保険期間 ?[・/、] ?(?:保険料)?払込期間${UNIT}`, 'g');
const PAYING_UNITS = [
  new RegExp(String.raw`(?:払込期間|(?:paying|payment|premium) (?:term|period))${UNIT}`, 'g'),
  /([歳才])払(?:込満了|込|済み?|い)?|(年)払(?:込満了|済み?)|(?:払込満了|払済)(年齢)/g,
  /\b(?:paid.up(?: at| to)?|(?:pay|paying|payable|premiums?|(?:paying|payment|premium) (?:term|period)) to)[- ](age)\b/g,
];
const TERM_UNITS = [
  new RegExp(String.raw`(?:保険期間|\bterm ?)${UNIT}`, 'g'),
  /([年歳才])満[了期]|満[期了](年齢)/g,
  /\b(?:(?:term|endowment)[- ](?:to|at)|maturity|expiry)[- ](age)\b|\bterm in (years)\b/g,
];
const AGE = /(?:(?:契約|加入)年齢|\b(?:issue|entry) age) ?[:=]? ?(\d{1,3}) ?[歳才]?(?! ?[-~〜\d])/g;

const AMOUNT = String.raw`(\d(?:[\d,]*\d)?[億万千百]*|[万千百]+)`;
const PER = [
  new RegExp(String.raw`${AMOUNT} ?(?:円|米?ドル)? ?(?:あたり|当た?り|につき|に対[しす]る?|の場合)`, 'g'),
  new RegExp(
    String.raw`\b(?:per|for each) (?:[$¥\\]|usd ?|jpy ?)?${AMOUNT}(?![.\d]| ?(?:m|k|million)\b)`,
    'g',
  ),
  /\bper (thousand|mille|million)\b/g,
  new RegExp(String.raw`対${AMOUNT}円?`, 'g'),
  new RegExp(
    String.raw`(?:保険金額?|[日月]額|sum assured|face amount) ?[:=]? ?[$¥\\]?${AMOUNT}(?![.\d]| ?(?:m|k|million)\b)円?`,
    'g',
  ),
];
const AMOUNT_WORDS: Partial<Record<string, string>> = { thousand: '1000', mille: '1000', million: '1000000' };
const SCALE = /(?:単位 ?:? ?|(?<![\d,.千百万億] ?))([千万])円|\b(?:in )?(thousand)s\b/g;

/** Takes what it understands out of a text, so that what is left can be judged. */
class Words {
  constructor(public rest: string) {}

  /** The first group of each match, or else the match. */
  take(pattern: RegExp): string[] {
    const found = [...this.rest.matchAll(pattern)].map(([all, ...groups]) => groups.find(Boolean) ?? all);
    this.rest = this.rest.replace(pattern, ' ');
    return found;
  }

  /** A text that names several, as 月払・年払 does, settles nothing. */
  oneOf<Value>(choices: [Value, RegExp][]): Value | undefined {
    const named = choices.filter(([, pattern]) => this.take(pattern).length > 0);
    return named.length === 1 ? named[0]?.[0] : undefined;
  }

  takeAll(patterns: RegExp[]): string[] {
    return [...new Set(patterns.flatMap((pattern) => this.take(pattern)))];
  }
}

/** One term is the table's. Several, as in 60歳満了・65歳満了, only tell what its bare numbers count. */
function spanOf(numbered: string[], units: string[]): { span?: Term; unit?: Term['usualUnit'] } {
  const terms = numbered.map((text) => readTerm(text.replace(/[:=]/, '')));
  const span = terms.length === 1 ? terms[0] : undefined;
  const said = [...units.map(termUnitOf), ...(span ? [] : terms.map((term) => term?.unit))];
  const [unit, other] = new Set(said.filter((one) => one === 'age' || one === 'years'));
  return { span, unit: other ? 'either' : unit };
}

function sumIn(text: string): number {
  const quantity = readNumber(AMOUNT_WORDS[text] ?? text.replace(/^(?=\D)/, '1'), 'point');
  return quantity instanceof Unreadable ? NaN : Number(quantity.value);
}

export interface Statement {
  facts: Facts;
  /** The sums assured that it says the figures are for. */
  per: number[];
  /** The power of ten that it says they are in: 3 for 単位：千円. */
  exponent?: number;
  /** In lower case, what is none of these. */
  rest: string;
}

const LONGEST_STATEMENT = 400;

/** Reads words such as 男性 月払 60歳払済, or "Female, 20-year term, per $1,000". */
export function statementIn(text: string): Statement {
  const words = new Words(
    narrow(text.slice(0, LONGEST_STATEMENT))
      .toLowerCase()
      .replace(/[\s_]+/g, ' ')
      // A title that was not quoted is split into cells at the comma of 1,000.
      .replace(/(?<=\d) (?=000)/g, ',')
      .trim(),
  );
  const per = PER.flatMap((pattern) => words.take(pattern)).map(sumIn);
  const [scale] = words.take(SCALE);
  const both = spanOf(words.takeAll([BOTH_TERMS]), []).span;
  const [payings, terms] = [words.takeAll(PAYING), words.takeAll(TERM)];
  const bothUnits = words.take(BOTH_UNITS);
  const paying = spanOf(payings, words.takeAll(PAYING_UNITS));
  const term = spanOf(terms, [...bothUnits, ...words.takeAll(TERM_UNITS)]);
  const [age] = words.take(AGE);
  const facts: Facts = {
    sex: words.oneOf(SEXES),
    premiumMode: words.oneOf(MODES),
    paying: paying.span ?? both,
    term: term.span ?? both,
    payingUnit: paying.unit,
    termUnit: term.unit,
    issueAges: age === undefined ? undefined : [Number(age)],
  };
  return {
    facts: Object.fromEntries(Object.entries(facts).filter(([, fact]) => fact !== undefined)),
    per: per.filter((sum) => sum > 0),
    exponent: scale === undefined ? undefined : scale === '万' ? 4 : 3,
    rest: words.rest.trim(),
  };
}
