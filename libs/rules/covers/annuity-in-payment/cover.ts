import {
  Amount,
  type CalendarDate,
  type Figure,
  type Money,
  type Stream,
  ZERO,
  addAnnuity,
  addMonths,
  annuityValue,
  commutedByMonth,
  completedYears,
  monthsBegun,
  yearOf,
} from '#actuarial';
import type { CoverFlows, Outlook } from '../../model/cash-flows.ts';
import type { Cover, Day, Due, RatedProduct } from '../../model/cover.ts';
import type { Decision } from '../../model/decision.ts';
import type { Exposure } from '../../model/exposure.ts';
import type { Liability } from '../../model/liability.ts';
import { accountOnly } from '../../model/not-offered.ts';
import type { AnnuityState } from '../../model/state.ts';
import { type DeathClaim, WORTHLESS, type Worth } from '../../model/worth.ts';

/** It has no term: its last payment, or a death, ends it. */
const NO_END = '9999-12-31';

/** What an account becomes once it has bought its annuity. No product is sold as one, so it is not in `COVER_KINDS`. */
export class AnnuityCover implements Cover {
  readonly endDate = NO_END;
  readonly billing = undefined;

  constructor(
    private readonly product: RatedProduct,
    private readonly state: AnnuityState,
    private readonly day: Day,
  ) {}

  get termStart(): CalendarDate {
    return this.state.issueDate;
  }

  worth(): Worth {
    return WORTHLESS;
  }

  /** What is left of the period certain, as a lump sum on the product's own basis. */
  deathClaim(): DeathClaim {
    const { product, state, day } = this;
    const { basis } = product.annuityOption?.(state.insured.sex) ?? accountOnly(product);
    return {
      benefit: annuityValue({ ...state.annuity, forLife: false }, basis, day.date, product.terms),
      unearnedPremium: ZERO,
    };
  }

  maturityBenefit(): Amount {
    return ZERO;
  }

  steps(): Due[] {
    const { annuity } = this.state;
    const decide = ({ date }: Day): Decision => {
      const payment = new Amount(annuity.payment);
      const paymentsMade = annuity.paymentsMade + 1;
      const isLast = !annuity.forLife && paymentsMade >= annuity.certainYears * annuity.paymentsPerYear;
      return {
        type: 'annuity-paid',
        change: {
          annuity: { ...annuity, paymentsMade },
          ...(isLast && { status: 'expired', endedOn: date }),
        },
        amounts: { payment },
        movements: [['annuity-benefits', 'cash', payment]],
      };
    };
    return [
      { date: addMonths(annuity.startDate, (12 * annuity.paymentsMade) / annuity.paymentsPerYear), decide },
    ];
  }

  liability<M extends Figure>(money: Money<M>): Liability<M> {
    const { annuity, insured } = this.state;
    const { startDate, startAge } = annuity;
    return {
      form: 'annuity',
      worth: () => ({ cashValue: money.zero, unearnedPremium: money.zero }),
      life: {
        sex: insured.sex,
        startAge,
        startYear: yearOf(startDate),
        yearsGone: completedYears(startDate, this.day.date),
      },
      mortalityMultiplier: 1,
      interestGuarantee: { givenOn: startDate, years: 0 },
      annuity,
    };
  }

  cashFlows(_money: unknown, { date, shared }: Outlook): CoverFlows {
    const { annuity, insured } = this.state;
    const { startDate, startAge, paymentsMade, paymentsPerYear, certainYears } = annuity;
    const { basis } = this.product.annuityOption?.(insured.sex) ?? accountOnly(this.product);
    const commuted = shared.of(`${paymentsPerYear} a year for ${certainYears}`, basis, () =>
      commutedByMonth(annuity, basis),
    );
    const monthsGone = monthsBegun(startDate, date);
    const streams: Stream[] = [];
    return {
      life: { sex: insured.sex, startAge, startYear: yearOf(startDate), monthsBegun: monthsGone, rating: 1 },
      months: addAnnuity(streams, {
        form: annuity,
        payment: Number(annuity.payment),
        paymentsMade,
        monthsGone,
        commuted,
      }),
      lapseMonths: -1,
      streams,
      fund: undefined,
      renews: false,
    };
  }

  exposure(): Exposure {
    return { test: 'none', reason: 'annuity in payment' };
  }
}
