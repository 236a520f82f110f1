import { Amount, type CalendarDate, decimals, formatAmounts, sumOf, totalDebt } from '#actuarial';
import { MAIN_COVER, type PolicyState, type ReserveExplanation, isMarketFigure } from '#contracts';
import { watchMarket } from '../catalogue/watch-market.ts';
import type { CatalogueView } from '../model/cover.ts';
import { tableRef } from '../model/tables.ts';
import { PolicyOnDate } from '../policy/policy-on-date.ts';
import type { Valuer } from './valuer.ts';

type Explained = Omit<ReserveExplanation, 'policyNumber' | 'matchesStored' | 'versions'> & {
  versions: Omit<ReserveExplanation['versions'], 'policy' | 'basis'>;
};

/** Absent where the policy holds none. */
export function dividendReserveOf(policy: PolicyOnDate): string | undefined {
  const held = totalDebt(policy.dividendsLeft);
  return held.isZero() ? undefined : policy.text(held);
}

/** One policy's reserve with its working. With several covers the amounts are their sums, and the rest is the main cover's. */
export function explainValuation(
  valuer: Valuer,
  record: PolicyState,
  date: CalendarDate,
  catalogue: CatalogueView,
): Explained {
  const policy = new PolicyOnDate(record, date, catalogue);
  const [{ alone: first }, ...others] = policy.covers;
  const main = explainCover(valuer, first);
  const dividendReserve = dividendReserveOf(policy);
  const held: Record<string, string> = dividendReserve === undefined ? {} : { dividendReserve };
  if (others.length === 0) return { ...main, amounts: { ...main.amounts, ...held } };
  const covers = [
    { id: MAIN_COVER, ...main },
    ...others.map(({ id, alone }) => ({ id, ...explainCover(valuer, alone) })),
  ];
  const sums = [...new Set(covers.flatMap(({ amounts }) => Object.keys(amounts)))].map(
    (name) =>
      [name, policy.text(sumOf(covers.map(({ amounts }) => new Amount(amounts[name] ?? 0))))] as const,
  );
  return {
    ...main,
    amounts: { ...Object.fromEntries(sums), ...held },
    covers: covers.map(
      ({ id, versions: { product, table }, sumAssured, method, rule, interest, amounts, factors }) => ({
        ...{ id, product, table, sumAssured },
        ...{ method, rule, interest, amounts, factors },
      }),
    ),
  };
}

/** A reserve that is 0, as at the end of a preliminary term, is a difference of floats and comes out as 1e-18 or so. */
const withoutNoise = (factors: Record<string, number>): Record<string, number> =>
  Object.fromEntries(
    Object.entries(factors).map(([name, value]) => [name, Math.abs(value) < 1e-14 ? 0 : value]),
  );

/** With the versions of all that it read. */
function explainCover(valuer: Valuer, { record, date, catalogue }: PolicyOnDate): Explained {
  const market = watchMarket(catalogue);
  const {
    rule,
    liability,
    amounts,
    valued: { method, parts, workings, hasUnreservedGuarantee },
  } = valuer.value(decimals, new PolicyOnDate(record, date, market.catalogue));
  const shown = workings();
  const { mortality, guaranteeMortality = mortality } = rule.terms;
  const { currency, sumAssured, product } = record;
  return {
    date,
    currency,
    sumAssured,
    method,
    rule: rule.number,
    interest: rule.basisFor(liability).interest,
    amounts: formatAmounts({ ...amounts, ...parts }, currency),
    ...shown,
    factors: withoutNoise(shown.factors),
    hasUnreservedGuarantee,
    versions: {
      product,
      table: tableRef((shown.yearsWithDeathGuarantee ? guaranteeMortality : mortality)[liability.life.sex]),
      market: market.used()?.filter(isMarketFigure),
    },
  };
}
