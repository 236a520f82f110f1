import { type Figure, type LivePolicy, type Money, monthsPaidFor, toFloat, yearlyPremiums } from '#actuarial';
import type { HeldOption } from '../model/liability.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import type { ReserveMovement, Valued } from './reserve.ts';

/** What was paid for the option between two days of one term. */
function paidSince(
  live: LivePolicy<Figure>,
  { premium }: HeldOption<Figure>,
  { state }: PolicyOnDate,
): number {
  if (!live.paidToDate || !state.paidToDate) return 0;
  const months = monthsPaidFor(live, state.paidToDate) - monthsPaidFor(live, live.paidToDate);
  return (yearlyPremiums({ ...live, premium }) * months) / 12;
}

/** A cover's reserve with its renewal guarantee on top: the price, and if `isNet` less the rider's future premiums, down to 0. */
export function withOption<M extends Figure>(
  money: Money<M>,
  cover: Valued<M>,
  option: HeldOption<M>,
  live: LivePolicy<M>,
  isNet: boolean,
): Valued<M> {
  const { price, futurePremiums } = option;
  const reserve = isNet ? money.max(money.zero, money.minus(price, futurePremiums)) : price;
  const { expected } = cover;
  const flowsTo = (later: PolicyOnDate): ReserveMovement => {
    const flows = 'flowsTo' in expected ? expected.flowsTo(later) : {};
    const paid = isNet ? paidSince(live, option, later) : 0;
    // The whole change in the option's reserve is then added to the market's moves.
    return { ...flows, premiums: (flows.premiums ?? 0) + paid, marketMoves: -paid };
  };
  return {
    ...cover,
    basisReserve: money.plus(cover.basisReserve, reserve),
    aboveFloor: reserve,
    workings: () => ({
      factors: {
        ...cover.workings().factors,
        ...(isNet && {
          renewalGuaranteePrice: toFloat(price),
          renewalGuaranteePremiums: toFloat(futurePremiums),
        }),
        renewalGuarantee: toFloat(reserve),
      },
    }),
    expected: { flowsTo },
  };
}
