import type { Message } from '#errors';
import { excerpt, place, refusal } from '../files/refusal.ts';
import { shapeCheck } from '../grids/row-shape.ts';
import { type GridRow, columnPlace } from '../grids/row.ts';
import { type ColumnStyle, field } from '../records/fields.ts';
import { type Cell, textOf } from '../values/cell.ts';
import { Unreadable } from '../values/unreadable.ts';
import { type Block, type FiledSheet, isFigure } from './blocks.ts';
import { type Facts, SPANS } from './facts.ts';
import type { Header } from './header.ts';
import { keyIn } from './keys.ts';

export interface Figure {
  facts: Facts;
  value: number;
  where: Message;
}

/** How tables mark a contract that is not sold. */
const NOT_SOLD = /^([-－―—–ー‐*＊×/／]+|N\/?A|取扱な?し|取扱不可)?$/i;
const DITTO = /^(〃|同上|")$/;

const AMOUNT = field.amount();

const cellAt = ({ cells }: GridRow, index: number): Cell => cells[index] ?? '';

/** Whether a column gives each value once, over the blanks that it stands for, as merged cells do. */
function isOutline(rows: GridRow[], index: number): boolean {
  const texts = rows.map((row) => textOf(cellAt(row, index)));
  return texts[0] !== '' && !texts.some((text, at) => text !== '' && text === texts[at - 1]);
}

/** A reader of each row's keys, from the top down. A blank is the cell above, or else says nothing. */
function keyReader({ grid, rows }: Block, label: Header['keys'][number]): (row: GridRow) => Facts {
  const { key, index, header } = label;
  const mayBeBlank = key === 'paying' || key === 'rateClass' || key === 'term';
  const carries = isOutline(
    rows.map(({ row }) => row),
    index,
  );
  const known = new Map<string, Facts | undefined>();
  let above: Facts | undefined;
  return (row) => {
    const cell = cellAt(row, index);
    const text = textOf(cell);
    if (above && (DITTO.test(text) || (text === '' && carries))) return above;
    if (mayBeBlank && NOT_SOLD.test(text)) return (above = {});
    if (typeof cell !== 'string' || !known.has(text)) known.set(text, keyIn(cell, label));
    above = known.get(text);
    if (above) return above;
    throw refusal(
      place(grid.source, row.number, header),
      text === '' ? { code: 'cell-required' } : { code: `filed-key-unreadable.${key}`, text: excerpt(text) },
    );
  };
}

/** A column of words can be left out with a warning. One of figures may be the very ones that are wanted. */
export function unknownColumns({ grid, header, rows }: Block): Message[] {
  return header.unknown.flatMap(({ index, header: name }): Message[] => {
    const texts = rows.map(({ row }) => textOf(cellAt(row, index))).filter(Boolean);
    const where = place(grid.source, header.row.number, name || columnPlace(index));
    if (texts.some(isFigure)) throw refusal(where, { code: 'filed-column-unknown' });
    return texts.length === 0
      ? []
      : [{ code: 'fault-at', place: where, reason: { code: 'filed-column-left-out' } }];
  });
}

/** Gives a term that is a bare number the nearest unit. A unit that has no number is refused, or the term would pass for life. */
function withUnits(facts: Facts, noted: FiledSheet['noted'], where: Message): Facts {
  for (const key of SPANS) {
    const [term, titled] = [facts[key], facts[`${key}Unit`]];
    const isSingle = key === 'paying' && facts.premiumMode === 'single';
    if (!term && titled && !isSingle) throw refusal(where, { code: `filed-lacks.${key}` });
    if (term?.count === undefined || term.unit) continue;
    const unit = term.usualUnit ?? titled ?? (noted[key] ? 'either' : 'years');
    if (unit === 'either') throw refusal(where, { code: 'filed-term-unclear', count: term.count });
    facts[key] = { count: term.count, unit };
  }
  return facts;
}

export function figuresIn(block: Block, noted: FiledSheet['noted'], style: ColumnStyle): Figure[] {
  const { grid, header, rows } = block;
  const readers = header.keys.map((label) => keyReader(block, label));
  const sample = rows.map(({ row }) => row);
  // A key's name may be in the upper row of a header, and the check goes by the lower.
  const named = new Set(header.keys.map(({ index }) => index));
  const cells = header.row.cells.map((cell, index) => (named.has(index) ? 'key' : cell));
  const shapeFault = shapeCheck(grid, { ...header.row, cells }, sample);
  return rows.flatMap(({ row, stated }) => {
    const fault = shapeFault(row);
    // A row of cash values may stop where its term does.
    const isRagged =
      fault?.code === 'row-too-few-cells' && header.figures.at(-1)?.facts.duration !== undefined;
    if (fault && !isRagged) throw refusal(place(grid.source, row.number), fault);
    const own = readers.reduce<Facts>((facts, read) => ({ ...facts, ...read(row) }), {});
    return header.figures.flatMap(({ index, header: name, facts }) => {
      const cell = cellAt(row, index);
      if (NOT_SOLD.test(textOf(cell))) return [];
      const [reading, where] = [AMOUNT.read(cell, style), place(grid.source, row.number, name)];
      if (reading instanceof Unreadable) throw refusal(where, reading.message);
      return [
        {
          facts: withUnits({ ...stated, ...facts, ...own }, noted, where),
          value: Number(reading.value),
          where,
        },
      ];
    });
  });
}
