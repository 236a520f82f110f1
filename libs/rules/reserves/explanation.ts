import { type CalendarDate, formatAmounts } from '#actuarial';
import type { PolicyState, ReserveExplanation } from '#contracts';
import { watchMarket } from '../catalogue/market.ts';
import { tableRef } from '../catalogue/tables.ts';
import type { CatalogueView } from '../catalogue/view.ts';
import { PolicyOnDate } from '../values/policy-on-date.ts';
import type { Valuer } from './valuer.ts';

type Explained = Omit<ReserveExplanation, 'policyNumber' | 'matchesStored' | 'versions'> & {
  versions: Omit<ReserveExplanation['versions'], 'policy' | 'basis'>;
};

/** One policy's reserve with its working, and the versions of all that it read. */
export function explainValuation(
  valuer: Valuer,
  policy: PolicyState,
  date: CalendarDate,
  catalogue: CatalogueView,
): Explained {
  const market = watchMarket(catalogue);
  const now = new PolicyOnDate(policy, date, market.catalogue);
  const { method, rule, amounts, parts, workings } = valuer.value(now);
  const shown = workings();
  const { mortality, guaranteeMortality = mortality } = rule.terms;
  return {
    date,
    currency: policy.currency,
    sumAssured: policy.sumAssured,
    method,
    rule: rule.number,
    interest: rule.basisFor(now).interest,
    amounts: formatAmounts({ ...amounts, ...parts }, policy.currency),
    ...shown,
    versions: {
      product: policy.product,
      table: tableRef((shown.yearsWithDeathGuarantee ? guaranteeMortality : mortality)[policy.insured.sex]),
      market: market.used(),
    },
  };
}
