import type { Projection, TableLookup } from '#actuarial';
import { profitModel } from '#calculators';
import type { ProfitBasis } from '#contracts';
import { InputError, type Message } from '#errors';
import type { RatedProduct } from '#rules';

const USUAL = { issueAge: { min: 20, max: 60 }, years: { min: 10, max: 30 }, sumAssured: 10_000_000 };

/** A policy at a corner of what the product sells, where experience is as it was priced. */
export interface Sample {
  name: Message;
  basis: ProfitBasis;
  project: (changes?: Partial<ProfitBasis>) => Projection;
}

type Cell = Pick<ProfitBasis, 'sex' | 'issueAge' | 'termYears' | 'payingYears' | 'channel'>;

function ends(limit: { min?: number; max?: number } = {}, usual: { min: number; max: number }): number[] {
  const { min = Math.min(usual.min, limit.max ?? Infinity), max = Math.max(usual.max, min) } = limit;
  return [...new Set([min, max])];
}

function cellsOf({ terms: { limits }, isRated, isForLife, premiumModes, design }: RatedProduct): Cell[] {
  const isSingle = premiumModes.every((mode) => mode === 'single');
  const payingFor = (years: number): number =>
    isSingle ? 1 : Math.min(years, limits.payingYears?.max ?? years);
  const durations = ends(isForLife ? limits.payingYears : limits.termYears, USUAL.years).map((years) => ({
    termYears: isForLife ? undefined : years,
    payingYears: isRated ? payingFor(years) : undefined,
  }));
  const channels = [undefined, ...design.channels];
  return (['male', 'female'] as const).flatMap((sex) =>
    ends(limits.issueAge, USUAL.issueAge).flatMap((issueAge) =>
      durations.flatMap((duration) => channels.map((channel) => ({ sex, issueAge, ...duration, channel }))),
    ),
  );
}

function nameOf({ sex, issueAge, termYears, payingYears = 1, channel }: Cell): Message {
  const duration: Message =
    termYears === undefined ? { code: 'sample.paying', payingYears } : { code: 'sample.term', termYears };
  const sample: Message = { code: 'sample', sex, issueAge, duration };
  return channel === undefined ? sample : { code: 'sample.channel', sample, channel };
}

/** A corner that the tables do not reach cannot be sold either, and is passed over. */
export function samplesOf(product: RatedProduct, tables: TableLookup, marketRate: number): Sample[] {
  const { min = 0, max = Infinity } = product.terms.limits.sumAssured ?? {};
  const { pricingInterest } = product.design;
  return cellsOf(product).flatMap((cell) => {
    const basis: ProfitBasis = {
      ...cell,
      product: product.terms,
      sumAssured: String(Math.min(Number(max), Math.max(Number(min), USUAL.sumAssured))),
      earnedRate: pricingInterest ?? marketRate,
      discountRate: marketRate,
      // An account is not priced on mortality.
      mortality: pricingInterest === undefined ? { makeham: { a: 0, b: 0, c: 2 }, lastAge: 300 } : undefined,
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
