import {
  type Figure,
  type Money,
  accumulation,
  at,
  chargeOnFund,
  minimumOnAnniversary,
  surrenderShare,
  wholeMonthsBetween,
} from '#actuarial';
import type { Outlook } from '../../model/cash-flows.ts';
import type { AccountByMonth, MonthsOfTerm } from '../account/cash-flows.ts';
import type { FixedAccount } from './deposit.ts';
import { projectedMinimum } from './minimum-value.ts';
import { chargeBaseOf, freeShareOf } from './models.ts';

/** No market value adjustment is projected. Unless the outlook has another, today's rate goes on after its guarantee. */
export function depositByMonth<M extends Figure>(
  money: Money<M>,
  account: FixedAccount,
  accountValue: number,
  { elapsedMonths, months, yearsToStart }: MonthsOfTerm,
  { creditedRate }: Outlook,
): AccountByMonth {
  const { terms, state } = account;
  const { rate, rateUntil } = state.deposit;
  const guaranteedMonths = wholeMonthsBetween(state.issueDate, rateUntil) - elapsedMonths;
  const guaranteed = accumulation(rate, 1 / 12);
  const afterwards = accumulation(Math.max(terms.crediting.minimum, creditedRate ?? rate), 1 / 12);
  const minimum = projectedMinimum(money, account);
  const minimumGrowth = accumulation(minimum?.rate ?? 0, 1 / 12);

  const [fund, floors] = [new Float64Array(months + 1), new Float64Array(months + 1)];
  let value = accountValue * accumulation(rate, yearsToStart);
  let floor = minimum ? minimum.amount * accumulation(minimum.rate, yearsToStart) : 0;
  for (let month = 0; month <= months; month++) {
    if ((elapsedMonths + month) % 12 === 0) floor = minimumOnAnniversary(minimum, floor, 0);
    fund[month] = value;
    floors[month] = floor;
    value *= month < guaranteedMonths ? guaranteed : afterwards;
    floor *= minimumGrowth;
  }
  const [free, chargeBase] = [freeShareOf(terms), chargeBaseOf(account)];
  const cashValue = fund.map((held, month) => {
    const scheduled = terms.surrenderCharges[Math.floor((elapsedMonths + month) / 12)] ?? 0;
    const charge = chargeOnFund(scheduled, held, chargeBase);
    return Math.max(
      held * surrenderShare(undefined, { adjustment: 0, charge, free, interest: 0 }),
      at(floors, month),
    );
  });
  return { fund, cashValue, deathFloor: floors, maturityFloor: at(floors, months), leastPayment: () => 0 };
}
