import { batchesOf } from '../grids/grid.ts';
import { shapeCheck } from '../grids/row-shape.ts';
import { textsOf } from '../grids/row.ts';
import { ColumnSurvey } from '../values/column-survey.ts';
import type { Column } from './columns.ts';
import type { Header } from './header.ts';
import { translated } from './row-reader.ts';

const isDate = ({ wanted }: Column): boolean => wanted.field.kind === 'date';
const isNumber = ({ wanted }: Column): boolean => ['decimal', 'integer'].includes(wanted.field.kind);

/** Makes a pass over the file to give each column the form of dates and the decimal mark that no option gave. */
export async function settleConventions({ grid, row: header, columns, sample }: Header): Promise<void> {
  const surveyOf = (column: Column): [Column, ColumnSurvey] => [
    column,
    new ColumnSurvey(grid.source, column.header),
  ];
  const dates = columns.filter((column) => isDate(column)).map(surveyOf);
  const numbers = columns.filter((column) => isNumber(column) && !column.style.decimalMark).map(surveyOf);

  const shapeFault = shapeCheck(grid, header, sample);
  for await (const rows of batchesOf(grid))
    for (const row of rows) {
      const { number, cells } = row;
      // A row that is out of line is bad whatever it shows, and is no witness.
      if (number <= header.number || row.role || shapeFault(row)) continue;
      for (const [{ index, wanted }, survey] of dates)
        survey.addDate(number, translated(cells[index] ?? '', wanted));
      for (const [{ index, wanted }, survey] of numbers)
        survey.addNumber(number, translated(cells[index] ?? '', wanted));
    }

  for (const [{ style }, survey] of dates) {
    style.dateOrder ??= survey.dateOrder();
    style.excelDates ||= survey.excelDates();
  }

  const isJapanese = textsOf(header).some((text) => /[\p{sc=Han}\p{sc=Katakana}]/u.test(text));
  const shown = new Set(numbers.map(([, survey]) => survey.markShown()).filter(Boolean));
  if (isJapanese) shown.add('point');
  const [fileMark] = shown.size === 1 ? shown : [];
  // Where the comma is the decimal mark, spreadsheets do not delimit with it.
  const commaGroups = grid.origin.delimiter === ',';
  for (const [{ style }, survey] of numbers) style.decimalMark = survey.decimalMark(fileMark, commaGroups);
}
