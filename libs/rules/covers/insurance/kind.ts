import {
  STANDARD_MODAL_FACTORS,
  checkPlanTerms,
  isForLife,
  modalFactor,
  retainedShare,
  singlePremiumClassOf,
} from '#actuarial';
import type { PolicyState, Product, TraditionalProduct } from '#contracts';
import { InputError } from '#errors';
import type { CoverKind, Day } from '../../model/cover.ts';
import type { ProductDesign } from '../../model/design.ts';
import { accountOnly } from '../../model/not-offered.ts';
import { policyOf } from '../../model/state.ts';
import { tableRef } from '../../model/tables.ts';
import { InsuranceCover } from './cover.ts';
import { readInsurance } from './extract.ts';
import { Insurance, endDateOf } from './insurance.ts';
import type { InsurancePlan } from './plan.ts';
import { insurancePremium, insuranceQuote } from './premium-quote.ts';
import { mortalityOfCell } from './price-cell.ts';
import { insuranceSubject } from './profit-subject.ts';
import { Rates } from './rates.ts';
import { followingTerm } from './renewal.ts';
import { checkValueTerms, hasCashValue, isLowWhilePaying } from './value-terms.ts';

function checkTerms(plan: InsurancePlan, terms: TraditionalProduct): void {
  const { premiumModes, renewal, loans, bonus } = terms;
  checkPlanTerms(terms);
  for (const channel of [undefined, ...Object.values(terms.channels ?? {})])
    retainedShare({ ...terms.loadings, ...channel?.loadings }, terms.premiumBase);
  if (bonus && renewal) throw new InputError({ code: 'bonus-on-renewable' }, 'bonus');
  if (bonus && !plan.mayHaveBonus)
    throw new InputError({ code: 'bonus-not-for-plan', plan: terms.plan }, 'bonus');
  for (const mode of premiumModes) if (mode !== 'single') modalFactor(terms, mode);
  if (premiumModes.includes('single') && (isLowWhilePaying(terms) || renewal))
    throw new InputError({ code: 'single-premium-not-for-product' }, 'premiumModes');
  if (renewal && (!plan.mayRenew || terms.forLife))
    throw new InputError({ code: 'renewal-not-for-plan' }, 'renewal');
  if (loans && !hasCashValue(terms)) throw new InputError({ code: 'loans-without-value' }, 'loans');
  checkValueTerms(terms);
}

/** Policies renew on to the latest version, with the rate class and channel that they have. */
function checkKeepsVariants(latest: Product, terms: TraditionalProduct): void {
  if (!('renewal' in latest) || !latest.renewal) return;
  if (terms.forLife) throw new InputError({ code: 'renewal-not-for-plan' }, 'forLife');
  const dropped = (['rateClasses', 'channels'] as const).flatMap((variants) =>
    Object.keys(latest[variants] ?? {}).filter((name) => !terms[variants]?.[name]),
  );
  if (dropped.length > 0) throw new InputError({ code: 'variants-dropped', dropped });
}

function designOf({
  basis,
  surrender,
  claimCosts,
  deathBenefitAtLeast,
  channels = {},
}: TraditionalProduct): ProductDesign {
  return {
    pricingInterest: basis.interest,
    pricedLapseRate: surrender.lowValue?.lapseRate ?? 0,
    channels: Object.keys(channels),
    lastChargedYear: surrender.chargePerSum ? (surrender.chargeYears ?? 10) - 1 : 0,
    chargePerSum(channel) {
      const { chargePerSum = 0, chargeYears } = {
        ...surrender,
        ...(channel !== undefined && channels[channel]?.surrender),
      };
      return chargeYears === 0 ? 0 : chargePerSum;
    },
    gainsOverDeathBenefit: false,
    deathPaysCashValue: claimCosts !== undefined || deathBenefitAtLeast?.includes('cash-value'),
    guarantees: { death: false, living: false },
  };
}

/** The rules that every plan of traditional insurance shares. */
export function insuranceKind(plan: InsurancePlan): CoverKind<TraditionalProduct> {
  return (ref, terms, tables) => {
    const rates = new Rates(ref, terms, tables);
    const on = (record: PolicyState, day: Day): Insurance => new Insurance(rates, policyOf(record), day);
    return {
      ref,
      terms,
      premiumModes: terms.premiumModes,
      isRated: true,
      isForLife: isForLife(terms),
      singlePremiumClass: singlePremiumClassOf(terms),
      hasCashValue: hasCashValue(terms),
      loans: terms.loans,
      reinstatementYears: terms.reinstatementYears,
      design: designOf(terms),

      readsOtherVersions: terms.renewal !== undefined,
      marketKeys: () => [],
      tableOf: (cell) => tableRef(mortalityOfCell(terms, cell)),

      toPublish(latest) {
        checkKeepsVariants(latest, terms);
        checkTerms(plan, terms);
        return {
          ...terms,
          modalFactors: { ...STANDARD_MODAL_FACTORS[terms.premiumBase], ...terms.modalFactors },
        };
      },
      profitSubject: (input, scenario) => insuranceSubject(rates, input, scenario),

      checkProposal({ premiumMode, substandard }) {
        if (premiumMode === 'single' && substandard?.extraPerThousand)
          throw new InputError({ code: 'extra-on-single-premium' }, 'extraPerThousand');
        if (premiumMode === 'single' && isLowWhilePaying(terms))
          throw new InputError({ code: 'single-premium-on-low-value' }, 'premiumMode');
      },
      premium: (given) => insurancePremium(rates, given),
      premiumSchedule: (contract) =>
        contract.premiumMode === 'single'
          ? undefined
          : {
              issueDate: contract.issueDate,
              premiumMode: contract.premiumMode,
              renewedAfterYears: 0,
              priced: rates.priced(contract),
            },
      quote: (contract, language) => insuranceQuote(rates, contract, language),
      open: (_record, _day, allocation) => (allocation ? accountOnly(rates) : {}),

      readCover(record, day, reading) {
        if (reading.row.status === 'extended-term' && !plan.mayExtend)
          throw new InputError({ code: 'extended-term-not-for-plan', plan: terms.plan }, 'status');
        return readInsurance(on(record, day), reading);
      },
      endOf(record, day) {
        const insurance = on(record, day);
        return { date: endDateOf(insurance), as: followingTerm(insurance) ? undefined : plan.endsAs };
      },
      readBalances: () => ({}),

      coverOn: (record, day) => new InsuranceCover(on(record, day), plan),
    };
  };
}
