import { type CalendarDate, type Figure, type MoneyForm, decimals, floats } from '#actuarial';
import type { PolicyState, StandIn } from '#contracts';
import { InputError } from '#errors';
import { watchMarket } from '../catalogue/watch-market.ts';
import type { CatalogueView } from '../model/cover.ts';
import { PolicyOnDate } from '../policy/policy-on-date.ts';
import { type MonthContext, attempt, standInsOf } from './value-policy.ts';
import type { Valuer } from './valuer.ts';

export interface PolicyCheck {
  /** With `basis` where the fault lies in one, and without where any basis would meet it. */
  faults: { error: InputError; basis?: string }[];
  standIns: StandIn[];
}

function tryValuing(form: MoneyForm<Figure>, valuer: Valuer, policy: PolicyOnDate): void {
  for (const { alone } of policy.covers) {
    // The close itself ends or renews such a rider.
    if (alone.record.administration !== 'mirrored' && alone.endDate <= alone.date) continue;
    const { rule, liability } = valuer.value(form, alone);
    rule.deathRate(liability.life);
  }
}

/** A quick proof that a policy lacks nothing. Where it fails, decimals find what. */
function passesInFloats(policy: PolicyOnDate, valuers: Map<string, Valuer>): boolean {
  try {
    for (const valuer of valuers.values()) tryValuing(floats, valuer, policy);
    return valuers.size > 0;
  } catch {
    return false;
  }
}

/** What a policy in force would lack if it were valued on `date`. A lack of prices hides neither another nor a missing rule. */
export function checkPolicy(
  catalogue: CatalogueView,
  { policyNumber, policy: record }: { policyNumber: string; policy: PolicyState },
  date: CalendarDate,
  valuers: Map<string, Valuer>,
  context: Pick<MonthContext, 'onDefect'>,
): PolicyCheck {
  const market = watchMarket(catalogue);
  const faults: PolicyCheck['faults'] = [];
  const passes = (work: () => unknown, basis?: string): boolean => {
    const error = attempt(work, policyNumber, context);
    if (!(error instanceof InputError)) return true;
    if (!faults.some((known) => known.basis === undefined && known.error.message === error.message))
      faults.push({ error, basis });
    return false;
  };

  passes(() => {
    const policy = new PolicyOnDate(record, date, market.catalogue);
    // The close itself ends such a policy.
    if (record.administration !== 'mirrored' && policy.endDate <= date) return;
    if (passesInFloats(policy, valuers)) return;
    if (!passes(() => policy.worth()))
      for (const [fund, units] of Object.entries(record.units ?? {}))
        passes(() => policy.with({ units: { [fund]: units } }).worth());
    for (const [basis, valuer] of valuers)
      passes(() => {
        tryValuing(decimals, valuer, policy);
      }, basis);
  });
  // A figure that is too old stands in for nothing.
  return { faults, standIns: faults.some(({ basis }) => basis === undefined) ? [] : standInsOf(market) };
}
