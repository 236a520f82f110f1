import { type Place, excerpt, place, refusal } from '../files/refusal.ts';
import type { GridRow } from '../grids/row.ts';
import { amountUnitOf, statesScale } from '../values/amount-unit.ts';
import { type Cell } from '../values/cell.ts';
import { keyOf, narrow } from '../values/text.ts';
import { type Column, filled, textAt } from './dated-sheet.ts';
import type { PriceColumn, PriceSheet } from './price-sheet.ts';
import { perInLabel, perInProse, withoutPer } from './quoted-per.ts';

/** What a file says that a price is in, and is for. */
export interface PriceTerms {
  /** The number of units, where the file or the option states it. */
  per?: number | undefined;
  currency?: string | undefined;
}

interface Statement {
  where: Place;
  text: string;
  per: number;
}

const CURRENCY = /^(price|quote|nav)?(currency|ccy|curr?)(code)?$|^(表示)?通貨(コード|単位)?$/;
const SCALE =
  /^(per(units?)?|(price|quote|quoted|nav)(per|units?|basis)|unit|unitsize|basis|scale)$|^(表示|価格|口数|計算)?単位(口数)?$|^(表示|計算)口数$/;
/** As likely the number of units in issue. */
const COUNT = /^(units|口数)$/;

const isPowerOfTen = (per: number): boolean => /^10{0,6}$/.test(String(per));

export const isTermsColumn = ({ header }: Column): boolean =>
  CURRENCY.test(keyOf(header)) || SCALE.test(keyOf(header));

/** The file's name and the sheet's, titles and footers. */
function asidesOf({ grid, above, footers }: PriceSheet): { where: Place; text: string }[] {
  return [
    ...[...(grid.fileNames ?? []).filter((name) => name.includes('口')), grid.origin.sheet ?? ''].map(
      (text) => ({ where: grid.source, text }),
    ),
    ...[...above, ...footers].map((row) => ({
      where: place(grid.source, row.number),
      text: filled(row).join(' '),
    })),
  ];
}

/** 単位:千円 may be for the price or for the net assets beside it. */
function checkAmountScale(sheet: PriceSheet): void {
  if (sheet.prices.every(({ exponent, currency }) => exponent ?? currency)) return;
  const aside = asidesOf(sheet).find(
    ({ text }) => statesScale(withoutPer(text)) && !/純資産|assets|volume/i.test(text),
  );
  if (aside) throw refusal(aside.where, { code: 'price-amount-scale-unclear', text: excerpt(aside.text) });
}

function checkCounts({ grid, header, others, data }: PriceSheet): void {
  const isScale = (text: string): boolean => /^10{1,4}$/.test(narrow(text).replaceAll(',', ''));
  const column = others.find(
    (one) =>
      COUNT.test(keyOf(one.header)) && data.length > 0 && data.every((row) => isScale(textAt(row, one))),
  );
  if (column)
    throw refusal(place(grid.source, header.number), {
      code: 'price-scale-column-unclear',
      header: excerpt(column.header),
    });
}

function agreed(statements: Statement[], option: number | undefined): number | undefined {
  const [first] = statements;
  if (!first) return option;
  const other = statements.find(({ per }) => per !== first.per);
  if (option !== undefined && statements.some(({ per }) => per === option)) return option;
  const text = excerpt(first.text);
  if (!isPowerOfTen(first.per)) throw refusal(first.where, { code: 'price-scale-unreadable', text });
  if (option !== undefined) throw refusal(first.where, { code: 'price-scale-conflicts', text, per: option });
  if (other)
    throw refusal(other.where, { code: 'price-scales-differ', one: text, other: excerpt(other.text) });
  return first.per;
}

/** A row's own cells outrank the price's header, which outranks the titles. One that names funds is for them alone. */
export function termsReader(
  sheet: PriceSheet,
  funds: string[],
  option: number | undefined,
): (row: GridRow, column: PriceColumn, fund: string) => PriceTerms {
  checkAmountScale(sheet);
  if (option === undefined) checkCounts(sheet);
  const { source } = sheet.grid;
  const columns = sheet.others.filter(isTermsColumn);
  const asides = asidesOf(sheet).flatMap(({ where, text }) => {
    const named = funds.filter((fund) => fund.length > 1 && text.includes(fund));
    return perInProse(text).map((per) => ({ where, text, per, named }));
  });

  return (row, price, fund) => {
    const own: Statement[] = [];
    let currency: string | undefined;
    for (const column of columns) {
      const [where, text] = [place(source, row.number, column.header), narrow(textAt(row, column))];
      if (text === '' || text === '-') continue;
      const isCurrency = CURRENCY.test(keyOf(column.header));
      const pers = perInLabel(/^[\d,百千万]+$/.test(text) && !isCurrency ? `${text}口` : text);
      own.push(...pers.map((per) => ({ where, text, per })));
      const rest = withoutPer(text).replace(/[ /]/g, '');
      const unit = amountUnitOf(rest);
      // GBp is pence, and no spelling of GBP.
      if (unit?.currency && !unit.exponent) currency = unit.currency;
      else if (isCurrency) currency = rest === 'GBp' ? 'GBX' : rest.replace(/^日本円$/, 'JPY').toUpperCase();
      else if (pers.length === 0 || (rest !== '' && !/^[\d,百千万]+$/.test(rest)))
        throw refusal(where, { code: 'price-unit-unreadable', text: excerpt(text), header: column.header });
    }
    const where = place(source, sheet.header.number);
    const labelled = [...price.labels, formatWords(row.cells[price.index])].flatMap((text) =>
      perInLabel(text).map((per) => ({ where, text, per })),
    );
    const statements = [
      own,
      labelled,
      asides.filter(({ named }) => named.includes(fund)),
      asides.filter(({ named }) => named.length === 0),
    ].find((some) => some.length > 0);
    return { per: agreed(statements ?? [], option), currency };
  };
}

const formatWords = (cell: Cell | undefined): string =>
  typeof cell === 'object' && cell.type === 'number' ? (cell.label ?? '') : '';
