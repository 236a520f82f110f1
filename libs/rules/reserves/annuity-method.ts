import { type Figure, type Money, annuityValue, toFloat } from '#actuarial';
import type { AnnuityLiability } from '../model/liability.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import type { BasisRule } from './basis-rule.ts';
import { passageOfTime } from './passage-of-time.ts';
import type { ReserveMovement, Valued } from './reserve.ts';

/** The value of the payments that are still to be made, under any method. */
export function valueAnnuity<M extends Figure>(
  money: Money<M>,
  liability: AnnuityLiability<M>,
  rule: BasisRule,
  { date, denomination }: PolicyOnDate,
): Valued<M> {
  const { annuity } = liability;
  const basis = rule.basisFor(liability);
  const reserve = annuityValue(annuity, basis, date, denomination);
  const deathBenefit = annuityValue({ ...annuity, forLife: false }, basis, date, denomination);
  const payment = Number(annuity.payment);
  const flowsTo = ({ state, date: to }: PolicyOnDate): ReserveMovement => ({
    ...passageOfTime(
      rule,
      liability,
      { reserve, deathBenefit },
      { start: annuity.startDate, from: date, to },
    ),
    annuityPayments:
      state.status === 'annuity' ? payment * (annuity.paymentsMade - state.annuity.paymentsMade) : 0,
  });
  return {
    method: 'annuity in payment',
    basisReserve: money.of(reserve),
    deathBenefit: money.of(deathBenefit),
    workings: () => ({
      factors: { paymentsMade: annuity.paymentsMade, annuityFactor: toFloat(reserve) / payment },
    }),
    expected: { flowsTo },
  };
}
