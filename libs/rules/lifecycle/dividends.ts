import {
  type Amount,
  ZERO,
  addDays,
  addYears,
  completedYears,
  decimals,
  dividendIn,
  nextAnniversary,
  paidUpAddition,
  paidUpValues,
  sumOf,
  yearsIntoTerm,
} from '#actuarial';
import type { ChangeOf, PolicyState } from '#contracts';
import { Refusal } from '#errors';
import type { Due } from '../model/cover.ts';
import type { Decision } from '../model/decision.ts';
import { dividendBasisOf, insuranceTerms, scaleOn } from '../model/declarations.ts';
import type { Movement } from '../model/movements.ts';
import { requireRated } from '../model/not-offered.ts';
import { withoutZeros } from '../model/worth.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import { requireDividendOption } from '../policy/proposed-policy.ts';
import { applyPremiums, suspenseOf, takesMorePremiums } from './premiums.ts';

type Dividends = NonNullable<PolicyState['dividends']>;

const termsOf = ({ product }: PolicyOnDate): ReturnType<typeof insuranceTerms>['dividends'] =>
  insuranceTerms(product).dividends;

/** The first cover that shares in profits. Its product says when the policy's dividends are paid, and what they earn if left. */
const leadingCover = ({ covers }: PolicyOnDate): PolicyOnDate | undefined =>
  covers.find(({ alone }) => termsOf(alone))?.alone;

/** For the policy year that ends on the cover's date, on the pricing basis. Extended term earns none. */
function earnedBy(cover: PolicyOnDate): Amount {
  const { state, date, denomination } = cover;
  const terms = termsOf(cover);
  if (!terms || state.status === 'extended-term') return ZERO;
  const liability = cover.cover.liability(decimals(denomination));
  if (liability.form !== 'insurance') return ZERO;
  const { live } = liability;
  const year = yearsIntoTerm(live, date);
  if (
    year < 1 ||
    year > live.priced.values.termYears ||
    completedYears(state.issueDate, date) < terms.firstYear
  )
    return ZERO;
  const basis = dividendBasisOf(live.priced, state.status === 'paid-up' ? 'paid-up' : terms.reserve);
  return dividendIn(year, basis, scaleOn(cover.catalogue, cover.product, date), live.sumAssured, denomination)
    .dividend;
}

/** The field is absent where it would say nothing. */
function dividendsWith({ state }: PolicyOnDate, fields: Dividends): Pick<PolicyState, 'dividends'> {
  const dividends = { ...state.dividends, ...fields };
  return {
    dividends: Object.values<unknown>(dividends).some((value) => value !== undefined) ? dividends : undefined,
  };
}

const textOrNone = (policy: PolicyOnDate, amount: Amount): string | undefined =>
  amount.isZero() ? undefined : policy.text(amount);

/** Where a dividend goes, out of `dividends-accumulated`. */
interface Use {
  change?: Partial<PolicyState>;
  additions?: string;
  amounts: Record<string, Amount>;
  movements: Movement[];
}

/** Today's premium is not yet due: any renewal comes first. */
function againstPremiums(policy: PolicyOnDate, dividend: Amount): Use | undefined {
  if (!takesMorePremiums(policy)) return undefined;
  const funds = policy.suspense.plus(dividend);
  const { change, movements } =
    policy.state.status === 'in-grace'
      ? applyPremiums(policy.on(addDays(policy.date, -1)), funds)
      : { change: suspenseOf(policy, funds), movements: [] };
  return {
    change,
    amounts: { toPremiums: dividend },
    movements: [['dividends-accumulated', 'suspense', dividend], ...movements],
  };
}

function asAdditions(policy: PolicyOnDate, dividend: Amount): Use | undefined {
  const { cover, state, date, denomination } = policy;
  const liability = cover.liability(decimals(denomination));
  if (liability.form !== 'insurance' || state.status === 'extended-term' || cover.maturityBenefit().isZero())
    return undefined;
  const { live } = liability;
  const sumAdded = paidUpAddition(
    dividend,
    paidUpValues(live.priced),
    yearsIntoTerm(live, date),
    denomination,
  );
  if (sumAdded.isZero()) return undefined;
  return {
    additions: policy.text(sumAdded.plus(state.dividends?.additions ?? 0)),
    amounts: { toAdditions: dividend, sumAdded },
    movements: [['dividends-accumulated', 'premium-income', dividend]],
  };
}

/** Absent where it is left to accumulate, as it also is when the option cannot be carried out. Nothing is paid out during a sale. */
function useOf(policy: PolicyOnDate, option: Dividends['option'], dividend: Amount): Use | undefined {
  if (dividend.isZero()) return undefined;
  if (option === 'premium') return againstPremiums(policy, dividend);
  if (option === 'additions') return asAdditions(policy, dividend);
  if (option !== 'cash' || policy.state.sale) return undefined;
  return { amounts: { payout: dividend }, movements: [['dividends-accumulated', 'cash', dividend]] };
}

function allot(policy: PolicyOnDate): Decision {
  const { state, date, catalogue } = policy;
  const { option, accumulated, held = 0, additions } = state.dividends ?? {};
  const leading = leadingCover(policy);
  const terms = leading && termsOf(leading);
  const yearStart = addYears(state.issueDate, completedYears(state.issueDate, date) - 1);
  const isNew = (id: string): boolean =>
    (state.riders?.find((rider) => rider.id === id)?.addedOn ?? '') > yearStart;
  const dividend = sumOf(policy.covers.map(({ id, alone }) => (isNew(id) ? ZERO : earnedBy(alone))));
  const isPaid = completedYears(state.issueDate, date) % (terms?.everyYears ?? 1) === 0;
  const [payable, stillHeld] = isPaid ? [dividend.plus(held), ZERO] : [ZERO, dividend.plus(held)];
  const use = useOf(policy, option ?? terms?.option, payable);

  const { interest } = policy.dividendsLeft;
  const balance = interest.plus(accumulated?.balance ?? 0).plus(use ? 0 : payable);
  const rate =
    leading && balance.gt(0) ? scaleOn(catalogue, leading.product, date).accumulationRate : accumulated?.rate;
  return {
    type: 'dividend-allotted',
    change: {
      ...use?.change,
      ...dividendsWith(policy, {
        accumulated: balance.isZero() ? undefined : { balance: policy.text(balance), asOf: date, rate },
        held: textOrNone(policy, stillHeld),
        additions: use?.additions ?? additions,
      }),
    },
    amounts: {
      dividend,
      ...withoutZeros({ dividendInterest: interest, held: stillHeld, accumulated: balance }),
      ...use?.amounts,
    },
    movements: [
      ['dividends', 'dividends-accumulated', dividend],
      ['interest-credited', 'dividends-accumulated', interest],
      ...(use?.movements ?? []),
    ],
  };
}

/** It is the first step of an anniversary, so a policy that has reached the day has had it. */
export function dividendDue(policy: PolicyOnDate): Due<PolicyOnDate> | undefined {
  const { dividends, issueDate } = policy.state;
  if (!dividends?.accumulated && dividends?.held === undefined && !leadingCover(policy)) return undefined;
  return { date: nextAnniversary(issueDate, policy.date), decide: allot };
}

/** It holds for dividends to come. */
export function chooseDividendOption(
  policy: PolicyOnDate,
  { option }: ChangeOf<'dividend-option'>,
): Decision {
  requireRated(policy.product);
  requireDividendOption(policy, option);
  return { type: 'dividend-option-changed', change: dividendsWith(policy, { option }) };
}

/** What can be withdrawn. */
export const dividendsAvailable = ({ state, dividendsLeft }: PolicyOnDate): Amount =>
  dividendsLeft.interest.plus(state.dividends?.accumulated?.balance ?? 0);

/** Interest is added up to the day first. */
export function withdrawDividends(policy: PolicyOnDate, request: ChangeOf<'dividend-withdrawal'>): Decision {
  const accumulated = policy.state.dividends?.accumulated;
  const { interest } = policy.dividendsLeft;
  const balance = dividendsAvailable(policy);
  const payout = request.amount === undefined ? balance : policy.exact(request.amount);
  if (!accumulated || payout.gt(balance))
    throw new Refusal({ code: 'dividends-accumulated', balance: policy.text(balance) });
  const left = textOrNone(policy, balance.minus(payout));
  return {
    type: 'dividends-withdrawn',
    change: dividendsWith(policy, {
      accumulated: left === undefined ? undefined : { ...accumulated, balance: left, asOf: policy.date },
    }),
    amounts: { ...withoutZeros({ dividendInterest: interest }), payout },
    movements: [
      ['interest-credited', 'dividends-accumulated', interest],
      ['dividends-accumulated', 'cash', payout],
    ],
  };
}
