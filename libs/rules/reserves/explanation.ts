import { type CalendarDate, decimals, formatAmounts } from '#actuarial';
import type { PolicyState, ReserveExplanation } from '#contracts';
import { watchMarket } from '../catalogue/watch-market.ts';
import type { CatalogueView } from '../model/cover.ts';
import { tableRef } from '../model/tables.ts';
import { PolicyOnDate } from '../policy/policy-on-date.ts';
import type { Valuer } from './valuer.ts';

type Explained = Omit<ReserveExplanation, 'policyNumber' | 'matchesStored' | 'versions'> & {
  versions: Omit<ReserveExplanation['versions'], 'policy' | 'basis'>;
};

/** One policy's reserve with its working, and the versions of all that it read. */
export function explainValuation(
  valuer: Valuer,
  record: PolicyState,
  date: CalendarDate,
  catalogue: CatalogueView,
): Explained {
  const market = watchMarket(catalogue);
  const {
    rule,
    liability,
    amounts,
    valued: { method, parts, workings },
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
    versions: {
      product,
      table: tableRef((shown.yearsWithDeathGuarantee ? guaranteeMortality : mortality)[liability.life.sex]),
      market: market.used(),
    },
  };
}
