import {
  Amount,
  type FiledCell,
  type FiledTable,
  type TableLookup,
  basePremium,
  filedCells,
  modalFactor,
  payablePerSum,
} from '#actuarial';
import type { RatingCell, TraditionalProduct } from '#contracts';
import { InputError, type Message, messageOf, orInputError } from '#errors';
import { policiesOf } from './cells-on-sale.ts';
import { filedTablesOf } from './price-cell.ts';
import { Rates } from './rates.ts';

/** A printed figure beside the formula's, both for the table's own sum assured. */
interface ComparedFigure {
  duration?: number;
  filed: number;
  formula: number;
  differs: boolean;
}

export interface ComparedCell {
  cell: FiledCell;
  figures: ComparedFigure[];
  /** Why the product cannot use the cell. */
  fault?: Message;
}

/** Each of `cells` does its work when it is called, so that a caller can spread it over time. */
export interface Comparison {
  table: FiledTable & { id: string };
  cells: (() => ComparedCell)[];
}

function premiumPerSum(rates: Rates, policy: RatingCell): number {
  const { values, terms } = rates.priced(policy);
  const { premiumMode } = policy;
  if (premiumMode === 'single') return basePremium(values, terms.loadings ?? {}, 'annual').total;
  return (
    basePremium(values, terms.loadings ?? {}, rates.terms.premiumBase).total *
    modalFactor(rates.terms, premiumMode)
  );
}

/** One in the last digit that any figure is printed to. */
function lastDigitOf(table: FiledTable): number {
  let places = 0;
  for (const { figures } of filedCells(table))
    for (const figure of figures)
      if (figure && !Number.isInteger(figure)) places = Math.max(places, new Amount(figure).decimalPlaces());
  return 10 ** -places;
}

/** Each filed table of a product, beside what its formulas would give. A policy expense is in neither. */
export function filedComparisons(product: TraditionalProduct, tables: TableLookup): Comparison[] {
  const ratesWith = (filed: TraditionalProduct['filed']): Rates =>
    new Rates({ id: product.id, version: 0 }, { ...product, filed }, tables);
  const [asFiled, byFormula] = [ratesWith(product.filed), ratesWith(undefined)];
  const used = [
    ...filedTablesOf(product, 'premiumRates', tables),
    ...filedTablesOf(product, 'cashValues', tables),
  ];

  return used.map((table) => {
    const stated = product.filed?.tolerancePerSum;
    const tolerance = stated === undefined ? lastDigitOf(table) : stated * table.per;
    const compared = (filed: number, perSum: number, duration?: number): ComparedFigure => {
      const formula = perSum * table.per;
      return { duration, filed, formula, differs: Math.abs(filed - formula) > tolerance + 1e-12 * table.per };
    };
    const figuresOf = (policy: RatingCell, figures: (number | null)[]): ComparedFigure[] => {
      if (table.holds === 'premium-rates') return [compared(figures[0] ?? 0, premiumPerSum(asFiled, policy))];
      // This refuses a row that lacks a duration.
      const { termYears } = asFiled.priced(policy).values;
      const priced = byFormula.priced(policy);
      return figures.flatMap((figure, year) =>
        figure === null || year === 0 || year > termYears
          ? []
          : [compared(figure, payablePerSum(priced, year), year)],
      );
    };
    const cells = filedCells(table).flatMap(({ cell: printed, figures }) =>
      policiesOf(printed).map((policy) => (): ComparedCell => {
        const cell = { ...printed, sex: policy.insured.sex };
        const outcome = orInputError(() => figuresOf(policy, figures));
        return outcome instanceof InputError
          ? { cell, figures: [], fault: messageOf(outcome) }
          : { cell, figures: outcome };
      }),
    );
    return { table, cells };
  });
}
