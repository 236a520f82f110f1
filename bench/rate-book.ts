import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { product, validate } from '#contracts';
import { type Sheet, writeWorkbook } from '#intake';
import { PACKAGE_ROOT } from '#platform';
import { rateProduct } from '#rules';
import { readDocument } from '../apps/cli/documents.ts';
import { rateBook } from '../apps/pricing/rate-book/rate-book.ts';
import { timed } from './cluster.ts';
import { type Measurement, measurement } from './measurement.ts';

/** 100 ages, 50 terms and two sexes, on a table long enough to price them all. */
export async function rateBookBenchmark(): Promise<Measurement> {
  const law = { makeham: { a: 0.0004, b: 0.00002, c: 1.08 }, lastAge: 150 };
  const terms = validate(product, {
    ...(await readDocument(path.join(PACKAGE_ROOT, 'examples/products/endowment.yaml'))),
    limits: { issueAge: { min: 0, max: 99 }, termYears: { min: 1, max: 50 } },
    basis: { mortality: { male: law, female: { ...law, multiplier: 0.6 } }, interest: 0.0125 },
  });
  const rated = rateProduct({ id: terms.id, version: 1 }, terms, (id) => {
    throw new Error(`No table is needed, but ${id} was asked for.`);
  });
  let sheets: Sheet[] = [];
  const value = await timed(() => buffer(writeWorkbook((sheets = rateBook(rated, {})))));
  const baseline = await timed(() => buffer(writeWorkbook(sheets.slice(0, 2))));
  const peakRssMb = Math.round(process.resourceUsage().maxRSS / 1024);
  return measurement({
    name: 'rate-book',
    unit: 'seconds',
    value,
    baseline,
    baselineIs: 'writing the same 10,000 cells as XLSX',
    peakRssMb,
  });
}
