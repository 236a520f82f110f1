import { type FiledTable, type TableLookup, cellInWords } from '#actuarial';
import type { Product, TraditionalProduct } from '#contracts';
import { InputError, type Language, type Message, sentence } from '#errors';
import type { Sheet } from '#intake';
import { mapInSlices, sheetOf } from '#platform';
import { type ComparedCell, filedComparisons, valuesOnSale } from '#rules';
import type { Found } from './design-checks.ts';

/** The workbook has them all. */
const EXAMPLES = 3;

interface Compared {
  table: FiledTable & { id: string };
  cells: ComparedCell[];
}

async function compare(product: TraditionalProduct, tables: TableLookup): Promise<Compared[]> {
  const compared: Compared[] = [];
  for (const { table, cells } of filedComparisons(product, tables))
    compared.push({ table, cells: await mapInSlices(cells, (work) => work()) });
  return compared;
}

const shown = (figure: number): number => Number(figure.toFixed(4));

function differencesIn({ table: { id, per }, cells }: Compared): Message[] {
  const figures = cells.flatMap(({ cell, figures }) => figures.map((figure) => ({ cell, ...figure })));
  const apart = figures
    .filter(({ differs }) => differs)
    .sort((a, b) => Math.abs(b.filed - b.formula) - Math.abs(a.filed - a.formula));
  const largest = apart.slice(0, EXAMPLES).map(({ cell, duration, filed, formula }): Message => ({
    code: 'review.filed-figure',
    cell: cellInWords(cell, duration),
    filed,
    formula: shown(formula),
  }));
  return apart.length === 0
    ? []
    : [{ code: 'review.filed-differs', id, count: apart.length, figures: figures.length, per, largest }];
}

function faultsIn({ table: { id }, cells }: Compared): Message[] {
  const faulty = cells.filter(({ fault }) => fault);
  const [first] = faulty;
  return first?.fault
    ? [
        {
          code: 'review.filed-unusable',
          id,
          count: faulty.length,
          cell: cellInWords(first.cell),
          reason: first.fault,
        },
      ]
    : [];
}

/** For each kind of contract that is filed, the ages on sale that it lacks below its highest. Long terms often stop early. */
function gapsIn(product: TraditionalProduct, compared: Compared[]): Message[] {
  const ages = new Map<string, ComparedCell['cell'][]>();
  for (const { table, cells } of compared)
    for (const { cell } of cells) {
      const key = [
        table.holds,
        cell.sex,
        cell.rateClass,
        cell.termYears,
        cell.payingYears,
        cell.premiumMode,
      ].join();
      const known = ages.get(key);
      if (known) known.push(cell);
      else ages.set(key, [cell]);
    }
  const onSale = valuesOnSale(product, 'issueAge');
  const missing = [...ages.values()].flatMap((cells) => {
    const filed = cells.map(({ issueAge }) => issueAge);
    const has = (age: number): boolean => filed.includes(age);
    // A term that is filed to an age has a few ages far apart, and no gaps.
    if (!filed.some((age) => has(age + 1))) return [];
    const [from, to] = [Math.min(...filed), Math.max(...filed)];
    const isGap = (age: number): boolean => age > from && age < to && !has(age);
    return onSale.filter(isGap).map((issueAge) => ({ ...cells[0], issueAge }));
  });
  const cells = missing
    .slice(0, EXAMPLES)
    .map((cell): Message => ({ code: 'review.filed-gap', cell: cellInWords(cell) }));
  return missing.length === 0 ? [] : [{ code: 'review.filed-gaps', count: missing.length, cells }];
}

/** Where a product's filed tables differ from its formulas, cannot be used, or have gaps. */
export async function filedTableFindings(product: Product, tables: TableLookup): Promise<Found[]> {
  if (!('filed' in product)) return [];
  const compared = await compare(product, tables);
  return [
    ...compared.flatMap(differencesIn),
    ...compared.flatMap(faultsIn),
    ...gapsIn(product, compared),
  ].map((message) => ({ check: 'filed-table', message }));
}

/** One row for each printed figure, with the formula's beside it. */
export async function comparisonSheet(
  product: Product,
  tables: TableLookup,
  language: Language,
): Promise<Sheet> {
  if (!('filed' in product)) throw new InputError({ code: 'no-filed-table', id: product.id });
  const rows = (await compare(product, tables)).flatMap(({ table: { id: table, per }, cells }) =>
    cells.flatMap(({ cell, figures, fault }) => [
      ...(fault ? [{ table, per, ...cell, note: sentence(fault, language) }] : []),
      ...figures.map(({ duration, filed, formula, differs }) => ({
        ...{ table, per, ...cell, duration, filed },
        formula: shown(formula),
        difference: shown(filed - formula),
        note: differs ? sentence({ code: 'review.filed-apart' }, language) : undefined,
      })),
    ]),
  );
  return sheetOf(
    'Comparison',
    {
      ...{ table: 'text', sex: 'text', rateClass: 'text', issueAge: 'number', termYears: 'number' },
      ...{ payingYears: 'number', premiumMode: 'text', duration: 'number', per: 'number' },
      ...{ filed: 'number', formula: 'number', difference: 'number', note: 'text' },
    } as const,
    [rows],
  );
}
