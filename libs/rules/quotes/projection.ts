import { ZERO } from '#actuarial';
import { isOnWaiver } from '../model/waiver.ts';
import type { ValueProjection } from '../model/worth.ts';
import { projectedTogether } from '../policy/covers-together.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';

/** How a policy's values are expected to run, for all its covers. Absent where it has none to show. */
export function projectionOf(policy: PolicyOnDate): ValueProjection | undefined {
  const [main, ...others] = policy.coversInTerm.map(({ alone }) => alone.cover.projection?.());
  const whole =
    main &&
    projectedTogether(
      main,
      others.filter((one) => one !== undefined),
    );
  if (!whole || !isOnWaiver(policy.state)) return whole;
  return { ...whole, valuesOn: (date) => ({ ...whole.valuesOn(date), premiumsToPay: ZERO }) };
}
