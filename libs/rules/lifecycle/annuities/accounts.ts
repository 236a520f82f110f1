import {
  Amount,
  ZERO,
  addYears,
  completedYears,
  formatAmounts,
  nextAnniversary,
  round,
  sumOf,
  unitsOf,
  wholeMonthsBetween,
} from '#actuarial';
import type { ChangeOf, FixedAnnuityProduct, PolicyState, VariableAnnuityProduct } from '#contracts';
import { InputError, Refusal } from '#errors';
import { marketRateOn, unitPriceOn } from '../../catalogue/market.ts';
import { accountValueOf, holdingsOf } from '../../values/accounts.ts';
import { guaranteeFeesOf, hasRatchet } from '../../values/guarantees.ts';
import type { PolicyOnDate } from '../../values/policy-on-date.ts';
import type { Decision, Due } from '../decision.ts';

type Allocation = Record<string, number>;
type Deposit = NonNullable<PolicyState['deposit']>;

export function checkFunds({ id, funds }: VariableAnnuityProduct, named: string[], field: string): void {
  const unknown = named.find((fund) => !funds.some((offered) => offered.id === fund));
  if (unknown)
    throw new InputError(
      `The product "${id}" has no fund "${unknown}". It has ${funds.map((fund) => fund.id).join(', ')}.`,
      field,
    );
}

export function unitsBought(
  now: PolicyOnDate,
  value: Amount,
  allocation: Allocation | undefined,
): Record<string, string> {
  const terms = now.product.account;
  if (terms.plan !== 'variable-annuity')
    throw new Refusal('funds-offered', `The product "${terms.id}" has no funds.`);
  const [only, another] = terms.funds;
  const shares = allocation ?? (only && !another ? { [only.id]: 1 } : undefined);
  if (!shares)
    throw new InputError(
      `Give an allocation among ${terms.funds.map(({ id }) => id).join(', ')}.`,
      'allocation',
    );
  checkFunds(terms, Object.keys(shares), 'allocation');
  const bought = Object.entries(shares)
    .filter(([, share]) => share > 0)
    .map(
      ([fund, share]) =>
        [
          fund,
          unitsOf(value.times(share).dividedBy(unitPriceOn(now.catalogue, terms, fund, now.date))),
        ] as const,
    );
  return Object.fromEntries(bought);
}

/** The guarantee period that `now` falls in. */
export function ratePeriodOf(
  now: PolicyOnDate,
  { crediting }: FixedAnnuityProduct,
): Pick<Deposit, 'rateFrom' | 'rateUntil'> {
  const { issueDate, termYears = 1 } = now.policy;
  const length = crediting.guaranteeYears ?? termYears;
  const start = length * Math.floor(completedYears(issueDate, now.date) / length);
  return {
    rateFrom: addYears(issueDate, start),
    rateUntil: addYears(issueDate, Math.min(start + length, termYears)),
  };
}

function newDeposit(now: PolicyOnDate, terms: FixedAnnuityProduct, balance: Amount): Deposit {
  const { issueDate } = now.policy;
  const period = ratePeriodOf(now, terms);
  const months =
    wholeMonthsBetween(issueDate, period.rateUntil) - wholeMonthsBetween(issueDate, period.rateFrom);
  const declared = period.rateFrom === issueDate ? terms.crediting.rate : undefined;
  const rate =
    declared ??
    Math.max(terms.crediting.minimum, marketRateOn(now.catalogue, terms, months, period.rateFrom).rate);
  return { balance: now.text(balance), asOf: now.date, rate, ...period };
}

/** The account that the single premium opens, after any front-end load. */
export function openAccount(now: PolicyOnDate, allocation: Allocation | undefined): Partial<PolicyState> {
  const terms = now.product.account;
  const premium = new Amount(now.policy.premium);
  const invested = premium.minus(round(premium.times(terms.frontEndLoad), terms));
  if (terms.plan === 'fixed-annuity' && !allocation) return { deposit: newDeposit(now, terms, invested) };
  return { units: unitsBought(now, invested, allocation) };
}

export function rateReset({ policy: { deposit }, product: { terms } }: PolicyOnDate): Due | undefined {
  if (!deposit || terms.plan !== 'fixed-annuity') return undefined;
  const decide = (now: PolicyOnDate): Decision => {
    const accountValue = accountValueOf(now);
    return {
      type: 'rate-reset',
      change: { deposit: newDeposit(now, terms, accountValue) },
      amounts: { accountValue },
    };
  };
  return { date: deposit.rateUntil, decide };
}

/** Spreads the whole account afresh, without charge. Its value is not rounded on the way. */
export function switchFunds(now: PolicyOnDate, { allocation }: ChangeOf<'switch'>): Decision {
  const value = now.policy.units
    ? sumOf(holdingsOf(now).map(({ units, price }) => units.times(price)))
    : ZERO;
  const units = unitsBought(now, value, allocation);
  return {
    type: 'funds-switched',
    change: { units },
    amounts: { accountValue: round(value, now.denomination) },
  };
}

/** Each anniversary notes the fund and the living guarantees' fees so far, which their reserve needs, and lifts a ratchet. */
export function guaranteeMark({
  policy: { guarantee, issueDate },
  product: { terms },
}: PolicyOnDate): Due | undefined {
  if (
    terms.plan !== 'variable-annuity' ||
    !(terms.maturityGuarantee ?? terms.incomeGuarantee ?? hasRatchet(terms))
  )
    return undefined;
  const decide = (now: PolicyOnDate): Decision => {
    const accountValue = accountValueOf(now);
    const amounts = {
      accountValue,
      fees: round(guaranteeFeesOf(now, accountValue), terms),
      ...(hasRatchet(terms) && { highestValue: Amount.max(accountValue, guarantee?.highestValue ?? 0) }),
    };
    return {
      type: 'guarantee-marked',
      change: { guarantee: { asOf: now.date, ...formatAmounts(amounts, terms.currency) } },
      amounts,
    };
  };
  return { date: nextAnniversary(issueDate, guarantee?.asOf ?? issueDate), decide };
}
