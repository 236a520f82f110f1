import {
  Amount,
  type Figure,
  MONTHS_IN_MODE,
  type Money,
  completedYears,
  formatAmount,
  levelPremiumFor,
  monthsPaidFor,
  nextDueDate,
  renewalGuaranteeValue,
  round,
  unpaidPremiumAnnuity,
  yearsIntoTerm,
} from '#actuarial';
import type { RatingCell, TraditionalProduct } from '#contracts';
import { InputError } from '#errors';
import type { PremiumTerms } from '../../model/contract.ts';
import type { RatedProduct } from '../../model/cover.ts';
import type { Decision } from '../../model/decision.ts';
import type { HeldOption } from '../../model/liability.ts';
import { isOnWaiver } from '../../model/waiver.ts';
import { withoutZeros } from '../../model/worth.ts';
import type { Insurance } from './insurance.ts';
import type { Rates } from './rates.ts';

/** The term that follows this one, which the product's last age may cut short or rule out. */
function nextTerm<Cell extends RatingCell>({ renewal }: TraditionalProduct, cell: Cell): Cell | undefined {
  const { issueAge, termYears = 0, premiumMode } = cell;
  const years = Math.min(termYears, (renewal?.lastAge ?? 0) - issueAge - termYears);
  return years > 0 && premiumMode !== 'single'
    ? Object.assign({}, cell, { issueAge: issueAge + termYears, termYears: years, payingYears: undefined })
    : undefined;
}

/** The cover alone, on any version of a product. */
const coverPremiumOn = (product: RatedProduct, term: PremiumTerms): Amount =>
  product.premium({ ...term, renewalGuarantee: false });

/**
 * The value of the cap on the next term's premiums, for one payment a year. Later in the term, the renewal premium
 * has moved to that of the version on sale.
 */
function guaranteeValue(
  rates: Rates,
  term: PremiumTerms,
  later?: { yearsGone: number; onSale: () => RatedProduct },
): number {
  const { id, renewal } = rates.terms;
  if (!renewal?.guarantee) throw new InputError({ code: 'no-renewal-guarantee', id }, 'renewalGuarantee');
  const next = nextTerm(rates.terms, term);
  if (!next) return 0;
  const atIssue = rates.coverPremium(next);
  return renewalGuaranteeValue(
    renewal.guarantee,
    {
      thisTerm: rates.priced(term).values,
      nextTerm: rates.priced(next).values,
      yearsGone: later?.yearsGone ?? 0,
    },
    { atIssue, today: later ? coverPremiumOn(later.onSale(), next) : atIssue },
  );
}

/** What the guarantee adds to each premium. */
export function guaranteePremium(rates: Rates, term: PremiumTerms): Amount {
  return levelPremiumFor(guaranteeValue(rates, term), rates.priced(term).values, rates.terms);
}

/** The guarantee's price again, from today's level and over the policy years that are not yet complete. */
export function heldGuarantee<M extends Figure>(
  money: Money<M>,
  insurance: Insurance,
): HeldOption<M> | undefined {
  if (!insurance.state.renewalGuarantee) return undefined;
  const { rates, cell, live, day } = insurance;
  if (live.premiumMode === 'single' || live.paidToDate === undefined) return undefined;
  const term = { ...cell, sumAssured: live.sumAssured };
  const yearsGone = yearsIntoTerm(live, day.date);
  const onSale = (): RatedProduct => day.catalogue.productOnSale(rates.ref.id, day.date);
  const months = MONTHS_IN_MODE[live.premiumMode];
  const premium = money.of(guaranteePremium(rates, term));
  const unpaid = isOnWaiver(insurance.state)
    ? 0
    : unpaidPremiumAnnuity(live.priced.values, yearsGone, monthsPaidFor(live, live.paidToDate) / 12);
  return {
    price: money.fromFloat((guaranteeValue(rates, term, { yearsGone, onSale }) * 12) / months),
    premium,
    futurePremiums: money.scale(premium, (unpaid * 12) / months),
  };
}

/** Only a policy that is still paying premiums renews. */
export function followingTerm({ rates, state: { status }, cell }: Insurance): RatingCell | undefined {
  return status === 'in-force' || status === 'in-grace' ? nextTerm(rates.terms, cell) : undefined;
}

/** The same sum, at the attained age, on the version of the product that is now on sale. A guarantee caps its premium. */
export function renew(insurance: Insurance): Decision | undefined {
  const following = followingTerm(insurance);
  if (!following) return undefined;
  const {
    rates,
    state,
    live,
    day: { date, catalogue },
  } = insurance;
  const term = { ...following, sumAssured: live.sumAssured };
  const onSale = catalogue.productOnSale(rates.ref.id, date);
  const uncapped = coverPremiumOn(onSale, term);
  const strike = state.renewalGuarantee ? rates.terms.renewal?.guarantee?.strike : undefined;
  const cover =
    strike === undefined
      ? uncapped
      : Amount.min(uncapped, round(rates.coverPremium(term).times(strike), live));
  const isStillOffered = 'renewal' in onSale.terms && onSale.terms.renewal?.guarantee !== undefined;
  const renewalGuarantee = state.renewalGuarantee && isStillOffered ? true : undefined;
  const guarantee = onSale.premium({ ...term, renewalGuarantee }).minus(uncapped);
  const premium = cover.plus(guarantee);
  return {
    type: 'renewed',
    change: {
      product: onSale.ref,
      renewal: { afterYears: completedYears(state.issueDate, date), previousPremium: state.premium },
      termYears: term.termYears,
      payingYears: undefined,
      paidToDate: nextDueDate(live, live.paidToDate) ?? date,
      premium: formatAmount(premium, live.currency),
      renewalGuarantee,
    },
    amounts: { premium, ...withoutZeros({ savedByGuarantee: uncapped.minus(cover), guarantee }) },
  };
}
