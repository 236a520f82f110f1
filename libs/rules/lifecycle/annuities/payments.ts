import {
  Amount,
  type AnnuityForm,
  type CalendarDate,
  ZERO,
  addMonths,
  ageOn,
  annuityFactor,
  completedYears,
  round,
  scale,
} from '#actuarial';
import type { PolicyState } from '#contracts';
import { annuityWorth } from '../../values/accounts.ts';
import { guaranteeOf } from '../../values/guarantees.ts';
import type { PolicyOnDate } from '../../values/policy-on-date.ts';
import type { Decision, Due } from '../decision.ts';

type Annuity = NonNullable<PolicyState['annuity']>;

export function ageAt(
  { policy: { issueAge, issueDate, insured }, product }: PolicyOnDate,
  date: CalendarDate,
): number {
  return insured.birthDate
    ? ageOn(insured.birthDate, date, product.terms.ageBasis)
    : issueAge + completedYears(issueDate, date);
}

/** It can be had only at the end of the term. */
function guaranteedPayment(now: PolicyOnDate, { paymentsPerYear }: AnnuityForm): Amount {
  const terms = now.product.account;
  if (terms.plan !== 'variable-annuity' || !terms.incomeGuarantee || now.date < now.endDate) return ZERO;
  return round(
    guaranteeOf(now, 'incomeGuarantee').times(terms.incomeGuarantee.payoutRate).dividedBy(paymentsPerYear),
    terms,
  );
}

export function annuitise(now: PolicyOnDate, fund: Amount): Decision {
  const { form, basis } = now.product.annuity(now.policy.insured.sex);
  const startAge = ageAt(now, now.date);
  const payment = Amount.max(
    scale(fund, 1 / annuityFactor(form, basis, startAge), now.denomination),
    guaranteedPayment(now, form),
  );
  const annuity = { ...form, startDate: now.date, startAge, payment: now.text(payment), paymentsMade: 0 };
  return {
    type: 'annuitised',
    change: {
      status: 'annuity',
      annuity,
      deposit: undefined,
      units: undefined,
      freeWithdrawn: undefined,
      guarantee: undefined,
    },
    amounts: { fund, payment },
  };
}

function pay(now: PolicyOnDate, annuity: Annuity): Decision {
  const payment = new Amount(annuity.payment);
  const paymentsMade = annuity.paymentsMade + 1;
  const last = !annuity.forLife && paymentsMade >= annuity.certainYears * annuity.paymentsPerYear;
  return {
    type: 'annuity-paid',
    change: { annuity: { ...annuity, paymentsMade }, ...(last && { status: 'expired', endedOn: now.date }) },
    amounts: { payment },
    movements: [['annuity-benefits', 'cash', payment]],
  };
}

export function annuityPaymentDue({ policy: { annuity } }: PolicyOnDate): Due | undefined {
  if (!annuity) return undefined;
  return {
    date: addMonths(annuity.startDate, (12 * annuity.paymentsMade) / annuity.paymentsPerYear),
    decide: (now) => pay(now, annuity),
  };
}

/** What is left of the period certain, as a lump sum on the product's own basis. */
export function certainPaymentsValue(now: PolicyOnDate): Amount {
  return annuityWorth(now, now.product.annuity(now.policy.insured.sex).basis, { forLife: false });
}
