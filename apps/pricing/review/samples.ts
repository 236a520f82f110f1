import type { Projection, TableLookup } from '#actuarial';
import { profitModel } from '#calculators';
import { type Product, type ProfitBasis, isAccountProduct } from '#contracts';
import { InputError } from '#errors';

const USUAL = { issueAge: { min: 20, max: 60 }, years: { min: 10, max: 30 }, sumAssured: 10_000_000 };

/** A policy at a corner of what the product sells, where experience is as it was priced. */
export interface Sample {
  name: string;
  basis: ProfitBasis;
  project: (changes?: Partial<ProfitBasis>) => Projection;
}

type Cell = Pick<ProfitBasis, 'sex' | 'issueAge' | 'termYears' | 'payingYears' | 'channel'>;

function ends(limit: { min?: number; max?: number } = {}, usual: { min: number; max: number }): number[] {
  const { min = Math.min(usual.min, limit.max ?? Infinity), max = Math.max(usual.max, min) } = limit;
  return [...new Set([min, max])];
}

function cellsOf(product: Product): Cell[] {
  const { limits, plan } = product;
  const account = isAccountProduct(product);
  const single = !account && product.premiumModes.every((mode) => mode === 'single');
  const durations = ends(plan === 'whole-life' ? limits.payingYears : limits.termYears, USUAL.years).map(
    (years) => ({
      termYears: plan === 'whole-life' ? undefined : years,
      payingYears: account ? undefined : single ? 1 : Math.min(years, limits.payingYears?.max ?? years),
    }),
  );
  const channels = [undefined, ...Object.keys(account ? {} : (product.channels ?? {}))];
  return (['male', 'female'] as const).flatMap((sex) =>
    ends(limits.issueAge, USUAL.issueAge).flatMap((issueAge) =>
      durations.flatMap((duration) => channels.map((channel) => ({ sex, issueAge, ...duration, channel }))),
    ),
  );
}

function nameOf({ sex, issueAge, termYears, payingYears, channel }: Cell): string {
  const duration = termYears === undefined ? `paying for ${payingYears} years` : `for ${termYears} years`;
  return `${sex}, ${issueAge}, ${duration}${channel === undefined ? '' : `, through ${channel}`}`;
}

/** A corner that the tables do not reach cannot be sold either, and is passed over. */
export function samplesOf(product: Product, tables: TableLookup, marketRate: number): Sample[] {
  const { min = 0, max = Infinity } = product.limits.sumAssured ?? {};
  const account = isAccountProduct(product);
  return cellsOf(product).flatMap((cell) => {
    const basis: ProfitBasis = {
      ...cell,
      product,
      sumAssured: String(Math.min(Number(max), Math.max(Number(min), USUAL.sumAssured))),
      earnedRate: account ? marketRate : product.basis.interest,
      discountRate: marketRate,
      // An account is not priced on mortality.
      mortality: account ? { makeham: { a: 0, b: 0, c: 2 }, lastAge: 300 } : undefined,
      lapses: { rates: [] },
    };
    const project: Sample['project'] = (changes) => profitModel({ ...basis, ...changes }, tables).project();
    try {
      project();
      return [{ name: nameOf(cell), basis, project }];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}
