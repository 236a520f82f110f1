import { cellInWords, lookUpIn } from '#actuarial';
import type { RatingCell, TraditionalProduct } from '#contracts';
import { InputError, type Message } from '#errors';
import { type Sql, mapInSlices } from '#platform';
import { fetchTablesOf } from '#replicas';
import { Rates, type Shortfall, cellsOnSale, shortfallOf } from '#rules';

/** A few seconds' work. */
const MOST_CELLS = 200_000;

const perThousand = (perSum: number): string => (1000 * perSum).toFixed(3);

function inWords({ insured, channel, premiumMode, ...cell }: RatingCell, year: number): Message {
  const sample = cellInWords(
    { ...cell, ...insured, premiumMode: premiumMode === 'single' ? premiumMode : undefined },
    year,
  );
  return channel === undefined ? sample : { code: 'sample.channel', sample, channel };
}

async function checkMinimum(
  rates: Rates,
  law: NonNullable<TraditionalProduct['nonforfeiture']>,
  cells: RatingCell[],
): Promise<void> {
  if (cells.length > MOST_CELLS)
    throw new InputError(
      { code: 'too-many-cells-to-check', cells: cells.length, limit: MOST_CELLS },
      'limits',
    );
  const results = await mapInSlices(cells, (cell) => shortfallOf(rates, law, cell));
  const checked = results.filter((result) => result !== 'unsold');
  const gap = ({ minimum, cashValue }: Shortfall): number => minimum - cashValue;
  const short = checked.filter((result) => result !== undefined).sort((a, b) => gap(b) - gap(a));
  const [worst] = short;
  if (!worst) return;
  throw new InputError(
    {
      code: 'cash-value-below-minimum',
      count: short.length,
      checked: checked.length,
      cell: inWords(worst.cell, worst.year),
      cashValue: perThousand(worst.cashValue),
      minimum: perThousand(worst.minimum),
    },
    'nonforfeiture',
  );
}

/** Where no cell at all can be priced, the first one's reason is the product's. */
function checkSomeCellIsPriced(rates: Rates, cells: RatingCell[]): void {
  let fault: InputError | undefined;
  for (const cell of cells)
    try {
      rates.priced(cell);
      return;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      fault ??= error;
    }
  throw fault ?? new InputError({ code: 'filed-table-not-on-sale' }, 'filed');
}

/** Refuses a product whose own terms for cash values give none, or less than the law's minimum. */
export async function checkValues(sql: Sql, product: TraditionalProduct): Promise<void> {
  const { id, filed, cashValueBasis, deathBenefitAtLeast, nonforfeiture } = product;
  if (!filed && !cashValueBasis && !deathBenefitAtLeast && !nonforfeiture) return;
  const tables = lookUpIn(await fetchTablesOf(sql, product));
  const rates = new Rates({ id, version: 0 }, product, tables);
  const cells = cellsOnSale(product, tables);
  checkSomeCellIsPriced(
    rates,
    cells.filter((_, index) => index % Math.ceil(cells.length / 500) === 0),
  );
  if (nonforfeiture) await checkMinimum(rates, nonforfeiture, cells);
}
