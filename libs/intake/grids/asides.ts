import { narrow } from '../values/text.ts';
import { textsOf, type GridRow } from './cell.ts';

// Each pattern is something that a data row cannot become by losing or garbling cells.

const TOTAL =
  /^[[(【<* ]*((grand |sub-? ?|page |[\p{L} ]+ )?totals?( [\p{L} ]+)?|sum|count|(総 ?|\S*)(合 ?計|小 ?計|総 ?計)(金額|件数)?|計|件数)[\])】>* ]*([:(].*| [\d,]+ ?\p{L}*)?$/iu;
const FIGURE = /^\(?[-▲△]?[^\d\s]{0,3} ?[\d.,' 万億千]+ ?(\p{L}*|[€%])\)?$/u;
const MARKED_NOTE =
  /^(※|©|\(c\) |[*#]+ ?\p{L}+[ :]|[(【]?(注|備考|出典|出所|資料|単位)\d?[)】:. ]|以上。?$|[-=_*]{3,}$)/iu;
const LABELLED_NOTE =
  /^[-=*( ]*((notes?|sources?|remarks?|disclaimer) ?:|(generated|printed|exported|extracted|created|prepared|run|report|data as)( (on|at|by|from|date|of|generated|created)\b|:| \d)|end of (report|file|data|list)|confidential\b|copyright\b|page \d|(作成|出力|印刷|抽出)(日時?|者)|[\d,]+ ?((rows?|records?|policies)\b|件))/i;
const SENTENCE = /^(\p{L}[\p{L}'’,]* ){4}.*[.!]$|^\D{8}.*。$/u;

const filled = (row: GridRow): string[] => textsOf(row).filter(Boolean).map(narrow);

export function isTotalLabel(text: string): boolean {
  return text.length < 80 && /total|sum|count|計|件数/i.test(narrow(text)) && TOTAL.test(narrow(text));
}

/** A total's label, then only figures. */
export function isTotal(row: GridRow): boolean {
  const [label = '', ...rest] = filled(row);
  return (
    isTotalLabel(label) &&
    rest.every((text) => text === '-' || isTotalLabel(text) || (text.length < 80 && FIGURE.test(text)))
  );
}

/** A remark, a source line or a rule. */
export function isNote(row: GridRow): boolean {
  const texts = filled(row);
  const [first = ''] = texts;
  if (texts.every((text) => /^[-=_]{3,}$/.test(text))) return true;
  if (texts.length === 1 && (MARKED_NOTE.test(first) || SENTENCE.test(first))) return true;
  return texts.length <= 2 && LABELLED_NOTE.test(first);
}
