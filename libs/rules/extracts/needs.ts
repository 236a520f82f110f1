import type { CalendarDate } from '#actuarial';
import { identifier } from '#contracts';
import { type Need, needOfProduct, needOn } from '../catalogue/needs.ts';
import type { MarketKey } from '../market/market.ts';
import { type ExtractRow, daysPriced } from '../model/extract-row.ts';
import { anniversaryBy } from './benefits.ts';
import type { Extracted } from './known-fields.ts';

type Row = Partial<
  Pick<ExtractRow, 'issueDate' | 'loanPrincipal' | 'loanInterest' | 'dividendsAccumulated'>
> &
  Pick<ExtractRow, 'product'> & { riderProducts?: string[] | undefined };

const isProduct = (id: string): boolean => identifier.safeParse(id).success;

/** A loan and accumulated dividends bear the rates that were declared by the last anniversary. */
function declarationsFor(row: Row, known: Extracted | undefined, asAt: CalendarDate): MarketKey[] {
  const { loan, dividends, riders = [] } = known?.policy ?? {};
  const hasLoan = loan !== undefined || Number(row.loanPrincipal) > 0 || Number(row.loanInterest) > 0;
  const hasDividends = dividends !== undefined || Number(row.dividendsAccumulated) > 0;
  const issueDate = row.issueDate ?? known?.policy.issueDate;
  if (issueDate === undefined || !(hasLoan || hasDividends)) return [];
  const keys = (kind: MarketKey['kind'], products: string[], days: CalendarDate[]): MarketKey[] =>
    products
      .filter(isProduct)
      .flatMap((series) => days.map((day) => ({ kind, series, date: anniversaryBy(issueDate, day) })));
  const covers = [row.product, ...(row.riderProducts ?? []), ...riders.map(({ product }) => product.id)];
  return [
    ...(hasLoan ? keys('loan-rate', [row.product], [asAt, loan?.asOf ?? asAt]) : []),
    ...(hasDividends ? keys('dividend-scale', covers, [asAt]) : []),
  ];
}

/** For `policyFromRow` and `readAgain`. A product that is no identifier is refused before the catalogue is asked. */
export function needsOfRows(rows: [row: Row, known: Extracted | undefined][], asAt: CalendarDate): Need[] {
  const known = rows.flatMap(([, extracted]) => extracted ?? []);
  const fundsHeld = [...new Set(known.flatMap(({ policy }) => needOn(policy).fundsHeld))];
  const days = new Set([asAt, ...known.flatMap(({ supplied }) => daysPriced(supplied))]);
  const products = new Set([
    ...rows.flatMap(([{ product, riderProducts = [] }]) => [product, ...riderProducts]),
    ...known.flatMap(({ policy }) => policy.riders?.map(({ product }) => product.id) ?? []),
  ]);
  const issueDates = new Map([...products].map((id): [string, CalendarDate[]] => [id, []]));
  for (const [{ product, issueDate }] of rows) if (issueDate) issueDates.get(product)?.push(issueDate);
  for (const { policy } of known) issueDates.get(policy.product.id)?.push(policy.issueDate);
  return [
    ...[...products]
      .filter(isProduct)
      .map((id) => ({ ...needOfProduct(id, ...days), fundsHeld, issueDates: issueDates.get(id) })),
    ...rows.flatMap(([row, extracted]) => declarationsFor(row, extracted, asAt)),
  ];
}
