import { type FiledCell, type TableLookup, filedCells, isForLife } from '#actuarial';
import type { RatingCell, TraditionalProduct } from '#contracts';
import { limitsBroken } from '../../model/contract.ts';
import { filedTablesOf } from './price-cell.ts';

const SEXES = ['male', 'female'] as const;

/** What a product that states no limits is taken to sell. */
const USUAL = {
  issueAge: { min: 0, max: 80 },
  termYears: { min: 5, max: 40 },
  payingYears: { min: 5, max: 40 },
};

/** Every value of a field within the product's limits. */
export function valuesOnSale(
  { limits }: Pick<TraditionalProduct, 'limits'>,
  field: keyof typeof USUAL,
): number[] {
  const usual = USUAL[field];
  const { max: stated, min = Math.min(usual.min, stated ?? Infinity) } = limits[field] ?? {};
  const max = stated ?? Math.max(min, usual.max);
  return Array.from({ length: max - min + 1 }, (_, index) => min + index);
}

/** The policies that a cell of a filed table is for. A cash value is the same in every regular mode. */
export function policiesOf({ sex, premiumMode = 'annual', ...cell }: FiledCell): RatingCell[] {
  return (sex ? [sex] : SEXES).map((one) => ({ ...cell, premiumMode, insured: { sex: one } }));
}

type Terms = Pick<RatingCell, 'termYears' | 'payingYears' | 'premiumMode'>;

/** With a term, premiums run throughout, or for the shortest or the longest time on sale. */
function termsOnSale(product: TraditionalProduct): Terms[] {
  const { premiumModes, limits } = product;
  const paying = valuesOnSale(product, 'payingYears');
  const regular = premiumModes.find((mode) => mode !== 'single');
  return (isForLife(product) ? [undefined] : valuesOnSale(product, 'termYears')).flatMap((termYears) => {
    const shorter = termYears
      ? [...new Set([paying[0], paying.at(-1)])].filter((years = 0) => years < termYears)
      : paying;
    const throughout = (termYears ?? Infinity) <= (limits.payingYears?.max ?? Infinity) ? [undefined] : [];
    return [
      ...(regular
        ? [...shorter, ...throughout].map((payingYears) => ({ termYears, payingYears, premiumMode: regular }))
        : []),
      ...(premiumModes.includes('single') ? [{ termYears, premiumMode: 'single' as const }] : []),
    ];
  });
}

function filedOnSale(
  product: TraditionalProduct,
  use: 'cashValues' | 'premiumRates',
  tables: TableLookup,
): RatingCell[] {
  const isSold = (cell: RatingCell): boolean =>
    (['issueAge', 'termYears', 'payingYears'] as const).every(
      (field) => cell[field] === undefined || !limitsBroken(product, field, cell[field]),
    ) && product.premiumModes.some((mode) => (mode === 'single') === (cell.premiumMode === 'single'));
  return filedTablesOf(product, use, tables)
    .flatMap(filedCells)
    .flatMap(({ cell }) => policiesOf(cell))
    .filter(isSold);
}

/** The cells that publishing checks: those of the product's filed tables, or else each sex, class, age and term that it sells. */
export function cellsOnSale(product: TraditionalProduct, tables: TableLookup): RatingCell[] {
  const { filed, rateClasses = {}, channels = {} } = product;
  const terms = termsOnSale(product);
  const cells =
    (filed?.cashValues ?? filed?.premiumRates)
      ? filedOnSale(product, filed.cashValues ? 'cashValues' : 'premiumRates', tables)
      : [undefined, ...Object.keys(rateClasses)].flatMap((rateClass) =>
          valuesOnSale(product, 'issueAge').flatMap((issueAge) =>
            SEXES.flatMap((sex) => terms.map((one) => ({ ...one, insured: { sex }, issueAge, rateClass }))),
          ),
        );
  const withOwnValues = Object.keys(channels).filter((name) => channels[name]?.surrender);
  return [undefined, ...withOwnValues].flatMap((channel) => cells.map((cell) => ({ ...cell, channel })));
}
