import { Amount, later, round, sumOf, totalDebt } from '#actuarial';
import { ADDITIONS, type ChangeOf, type PolicyState, isRider } from '#contracts';
import { coversChanged } from '../model/cover-records.ts';
import type { Decision } from '../model/decision.ts';
import { repaymentMovements } from '../model/movements.ts';
import { insuranceOnly } from '../model/not-offered.ts';
import { type Alteration, withoutZeros } from '../model/worth.ts';
import { requireNoWaiver } from '../policy/allowed-changes.ts';
import { withArrearsPaid } from '../policy/arrears.ts';
import { excessRepaid, loanAfter } from '../policy/debt.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import { requireRidersWithinTerm } from '../policy/proposed-policy.ts';

/** Additions are bought again on the new term, for what they were worth. */
function additionsAltered(before: PolicyOnDate, after: PolicyOnDate): Partial<PolicyState> {
  const { dividends } = before.record;
  const [was, is] = [before, after].map(
    ({ covers }) => covers.find(({ id }) => id === ADDITIONS)?.alone.worth().cashValue,
  );
  if (dividends?.additions === undefined || !was || !is || is.isZero()) return {};
  const sum = round(was.times(dividends.additions).dividedBy(is), {
    ...before.denomination,
    rounding: 'down',
  });
  return { dividends: { ...dividends, additions: sum.isZero() ? undefined : before.text(sum) } };
}

/** The terms are the main cover's, and a new mode is every cover's. */
function alteration(policy: PolicyOnDate, request: ChangeOf<'alteration'>): Alteration {
  const { record, cover, product } = policy;
  const main = cover.alter?.(request) ?? insuranceOnly(product);
  const { premiumMode = record.premiumMode } = request;
  const riders = policy.covers
    .filter(({ id }) => isRider(id))
    .map(({ id, alone }) => ({
      id,
      ...(premiumMode === record.premiumMode
        ? { fields: alone.record, amounts: undefined }
        : (alone.cover.alter?.({ type: 'alteration', premiumMode }) ?? insuranceOnly(alone.product))),
    }));
  const paidTo = [main, ...riders].flatMap(({ fields }) => fields.paidToDate ?? []);
  const fields = {
    ...main.fields,
    ...coversChanged(
      record,
      riders.map(({ id, fields: { premium } }) => [id, { premium }]),
    ),
    paidToDate: paidTo.length > 0 ? paidTo.reduce(later) : undefined,
  };
  const after = policy.with(fields);
  requireRidersWithinTerm(after);
  const total = (name: keyof Alteration['amounts']): Amount =>
    sumOf([main, ...riders].flatMap(({ amounts }) => amounts?.[name] ?? []));
  return {
    fields: { ...fields, ...additionsAltered(policy, after) },
    amounts: {
      reserveDifference: total('reserveDifference'),
      unearnedPremiumDifference: total('unearnedPremiumDifference'),
    },
  };
}

/** The owner pays what the new terms cost, with any arrears. A refund first brings a loan within its new limit. */
export function alter(policy: PolicyOnDate, request: ChangeOf<'alteration'>): Decision {
  requireNoWaiver(policy.state, request.type);
  const { paid, change, due } = withArrearsPaid(policy);
  const { fields, amounts } = alteration(paid, request);
  const cost = sumOf([due, ...Object.values(amounts)]);
  const repaid = excessRepaid(policy, paid.with(fields), Amount.max(0, cost.negated()));
  const cash = cost.plus(totalDebt(repaid));
  return {
    type: 'altered',
    change: { ...change, ...fields, loan: loanAfter(policy, repaid) },
    amounts: withoutZeros({
      premium: new Amount(fields.premium ?? policy.state.premium),
      ...amounts,
      unpaidPremiums: due,
      loanRepaid: totalDebt(repaid),
      received: Amount.max(0, cash),
      refunded: Amount.max(0, cash.negated()),
    }),
    movements: [...repaymentMovements('premium-income', repaid), ['cash', 'premium-income', cash]],
  };
}
