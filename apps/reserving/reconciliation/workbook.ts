import { Amount, lastDayOf } from '#actuarial';
import { type Reconciliation, inWords } from '#contracts';
import { JAPANESE_TERMS, type Language, sentence } from '#errors';
import type { Cell, Sheet, SheetColumn } from '#intake';
import { type Sql, inBatches, sheetOf } from '#platform';
import type { Comparison } from '#rules';
import type { Omission } from './compare-batch.ts';
import { causeInWords, sumsBy } from './sums.ts';

type Rows = Partial<Record<string, Cell>>[];

const AMOUNTS = { old: 'number', hoken: 'number', difference: 'number' } as const;
const SUMS = { compared: 'number', differing: 'number', ...AMOUNTS, grossDifference: 'number' } as const;
const OF_PRODUCT = { currency: 'text', product: 'text', figure: 'text' } as const;

async function* linesOf<Line>(
  sql: Sql,
  serial: number,
  isDifference: boolean,
  rowOf: (line: Line) => Rows[number],
): AsyncGenerator<Rows> {
  const batches = inBatches<{ policy: string; lines: Line[] }>(
    (last) => sql.$queryRaw`
      SELECT policy_number AS policy, lines FROM reconciled_lines
      WHERE reconciliation = ${serial} AND is_difference = ${isDifference} AND policy_number > ${last?.policy ?? ''}
      ORDER BY policy_number LIMIT 2000`,
  );
  for await (const batch of batches)
    yield batch.flatMap(({ policy, lines }) => lines.map((line) => ({ policy, ...rowOf(line) })));
}

/** The summaries first, and then every difference and everything that was not compared. */
export async function reconciliationSheets(
  sql: Sql,
  serial: number,
  done: Reconciliation,
  language: Language,
): Promise<Sheet[]> {
  const word = (name: string): string =>
    (language === 'ja' ? (JAPANESE_TERMS[`reconciled:${name}`] ?? JAPANESE_TERMS[name]) : undefined) ??
    inWords(name);
  function sheet(
    name: string,
    kinds: Record<string, SheetColumn['kind']>,
    batches: AsyncIterable<Rows> | Rows[],
  ): Sheet {
    const { columns, rows } = sheetOf(name, kinds, batches);
    return {
      name: word(name),
      columns: columns.map(({ header, kind }) => ({ header: word(header), kind })),
      rows,
    };
  }
  const worded = <Row extends Pick<Comparison, 'figure'> & Partial<Pick<Comparison, 'cause'>>>(
    row: Row,
  ): Rows[number] => ({
    ...row,
    figure: word(row.figure),
    likelyCause: row.cause && causeInWords(row.cause, language),
  });

  const { valuation, month, tolerance, relativeTolerance, withUnearned, policies, notCompared } = done;
  const particulars = {
    valuation,
    asAt: lastDayOf(month),
    tolerance: Number(tolerance),
    relativeTolerance,
    reserveCompared: word(withUnearned ? 'withUnearnedPremium' : 'premiumReserve'),
    policiesInForce: policies.inForce,
    policiesThatAgree: policies.agreed,
    policiesThatDiffer: policies.differing,
    policiesNotCompared: policies.notCompared,
  };
  const summary = [
    ...Object.entries(particulars).map(([name, value]) => ({ item: word(name), value })),
    ...notCompared.map(({ meaning, count }) => ({ item: meaning, value: count })),
  ];
  const byProduct = [
    ...done.byProduct,
    ...(await sumsBy(sql, serial)).map((total) => ({ ...total, product: word('allProducts') })),
  ];
  const { compared, ...ofDifferences } = SUMS;
  return [
    sheet('summary', { item: 'text', value: 'text' }, [summary]),
    sheet('byProduct', { ...OF_PRODUCT, ...SUMS }, [byProduct.map(worded)]),
    sheet('byDuration', { ...OF_PRODUCT, policyYear: 'number', ...SUMS }, [
      (await sumsBy(sql, serial, 'product', 'policyYear')).map(worded),
    ]),
    sheet('byCause', { ...OF_PRODUCT, likelyCause: 'text', ...ofDifferences }, [
      (await sumsBy(sql, serial, 'product', 'cause')).map(worded),
    ]),
    sheet(
      'differences',
      { policy: 'text', cover: 'text', ...OF_PRODUCT, policyYear: 'number', ...AMOUNTS, likelyCause: 'text' },
      linesOf<Comparison>(sql, serial, true, (line) => ({
        ...worded(line),
        cover: line.cover ?? word('allCovers'),
        difference: new Amount(line.hoken).minus(line.old).toFixed(),
      })),
    ),
    sheet(
      'notCompared',
      { policy: 'text', cover: 'text', product: 'text', reason: 'text', detail: 'text' },
      linesOf<Omission>(sql, serial, false, ({ reason, detail, ...line }) => ({
        ...line,
        reason: sentence({ code: `not-compared.${reason}` }, language),
        detail: detail && sentence(detail, language),
      })),
    ),
  ];
}
