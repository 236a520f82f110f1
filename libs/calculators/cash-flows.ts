import {
  type Cover,
  CoverPacker,
  type Economy,
  MONTHS_IN_MODE,
  MonthlyFlows,
  type MonthlyBenefits,
  type Mortality,
  PLAN_BENEFITS,
  type ProjectedCover,
  type Stream,
  type TableLookup,
  addBenefits,
  addOnMassLapse,
  addPremiums,
  addPrepaid,
  at,
  checkPlanTerms,
  coverYears,
  exactAmount,
  flowsFrom,
  forwardsOf,
  monthlyBenefits,
  monthlyDiscounts,
  mortalityFrom,
  priceCover,
  projectCovers,
  stream,
} from '#actuarial';
import {
  type CashFlowsInput,
  type ListedPolicy,
  type Sex,
  cashFlowsInput,
  cashFlowsOutput,
} from '#contracts';
import { InputError, messageOf } from '#errors';
import { Behaviour, coversExpected, flowFiguresOf, payingBenefits, projectedAmount } from '#rules';
import { calculator } from './calculator.ts';
import { coverOfInput } from './policy-values.ts';

/** With no basis, an income is valued at the first year's discount rate. */
function benefitsOf(
  listed: ListedPolicy,
  mortality: Mortality,
  { forwards }: Economy,
  tables: TableLookup,
): MonthlyBenefits {
  const { basis, surrender, premiumMode } = listed;
  const cover: Cover = { ...coverOfInput(listed), singlePremium: premiumMode === 'single' };
  if (basis)
    return payingBenefits(
      priceCover(cover, {
        basis: { ...basis, mortality: mortalityFrom(basis.mortality, tables) },
        surrender,
      }),
    );
  if (surrender) throw new InputError({ code: 'surrender-terms-need-basis' }, 'surrender');
  checkPlanTerms(cover);
  return monthlyBenefits(
    cover,
    { interest: at(forwards, 0) },
    coverYears(cover, mortality).termYears,
    () => 0,
  );
}

/** Every premium that has fallen due is taken to be paid. */
function streamsOf(listed: ListedPolicy, benefits: MonthlyBenefits, input: CashFlowsInput): Stream[] {
  const { elapsedMonths, premiumMode, payingYears } = listed;
  if (elapsedMonths > benefits.months)
    throw new InputError(
      { code: 'months-past-term', elapsedMonths, months: benefits.months },
      'elapsedMonths',
    );
  const amountOf = (field: 'sumAssured' | 'premium'): number =>
    exactAmount(listed[field], input.currency, field).toNumber();
  const [sumAssured, premium] = [amountOf('sumAssured'), amountOf('premium')];
  const streams: Stream[] = [];
  addBenefits(streams, benefits, sumAssured, elapsedMonths);
  addOnMassLapse(streams, 'surrenders', sumAssured * (benefits.cashValue?.[elapsedMonths - 1] ?? 0));
  if (premiumMode === 'single') {
    if (elapsedMonths === 0) streams.push(stream('premiums', 'inForce', premium, 0, 1));
    return streams;
  }
  const everyMonths = MONTHS_IN_MODE[premiumMode];
  const end = payingYears === undefined ? benefits.months : 12 * payingYears;
  const first = everyMonths * Math.ceil(elapsedMonths / everyMonths);
  const prepaid = Math.max(0, Math.min(first, end) - elapsedMonths);
  addPrepaid(streams, premium / everyMonths, prepaid);
  addPremiums(streams, { premium, everyMonths, first, end }, elapsedMonths);
  addOnMassLapse(streams, 'premiumRefunds', (prepaid * premium) / everyMonths);
  return streams;
}

function modelsOf(input: CashFlowsInput, economy: Economy, tables: TableLookup): ProjectedCover[] {
  const { perPolicy = 0, ofPremium = 0 } = input.expenses;
  const given = input.mortality;
  const tableOf = (sex: Sex): Mortality => mortalityFrom('male' in given ? given[sex] : given, tables);
  const mortality = { male: tableOf('male'), female: tableOf('female') };
  const behaviour = new Behaviour({
    mortality,
    mortalityMultiplier: 1,
    lapseRates: input.lapseRates,
    claimCostMultiplier: 1,
    costs: { perCover: Number(perPolicy), ofPremium, ofFund: 0, commissionRates: input.commissionRates },
  });
  const modelOf = (listed: ListedPolicy): ProjectedCover => {
    if ('male' in given && !listed.sex) throw new InputError({ code: 'sex-needed-by-mortality' }, 'sex');
    const { sex = 'male', issueAge, elapsedMonths, count } = listed;
    const benefits = benefitsOf(listed, mortality[sex], economy, tables);
    const months = benefits.months - elapsedMonths;
    const model = behaviour.applyTo({
      life: { sex, startAge: issueAge, startYear: undefined, monthsBegun: elapsedMonths, rating: 1 },
      months,
      lapseMonths: months,
      streams: streamsOf(listed, benefits, input),
      fund: undefined,
      renews: false,
    });
    for (const one of model.streams) one.amount *= count;
    return model;
  };
  return input.policies.map((listed, index) => {
    try {
      return modelOf(listed);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const policyNumber = listed.id ?? String(index + 1);
      throw new InputError(
        { code: 'policy-not-projected', policyNumber, reason: messageOf(error) },
        'policies',
      );
    }
  });
}

export const cashFlows = calculator({
  name: 'cash-flows',
  summary: 'Best-estimate cash flows of a list of policies by month, with their present values and stresses',
  service: 'reserving',
  input: cashFlowsInput,
  output: cashFlowsOutput,
  calculate(input, tables) {
    const { currency, policies } = input;
    const economy = {
      forwards: forwardsOf(input.discountRate),
      inflation: input.expenses.inflation ?? 0,
      isMidMonth: input.timing === 'mid-month',
    };
    const packer = new CoverPacker();
    for (const model of modelsOf(input, economy, tables)) packer.add(model, 0, 0);
    const pack = packer.take();
    const named = Object.entries(input.stresses);
    const projected = projectCovers(pack, [economy], [{}, ...named.map(([, stress]) => stress)]);
    const flows = new MonthlyFlows();
    for (const slot of pack.slots) flows.addSlot(slot, projected);

    const presentValues = flowFiguresOf(flows.presentValues(0, monthlyDiscounts(economy, {})), currency);
    const valueless = policies.filter(({ plan, basis }) => !basis && PLAN_BENEFITS[plan].atEnd > 0).length;
    return {
      currency,
      presentValues,
      grossPremiumReserve: projectedAmount(-Number(presentValues.netCashFlow), currency),
      stresses: named.map(([name, stress], index) => ({
        stress: name,
        ...flowFiguresOf(flows.presentValues(index + 1, monthlyDiscounts(economy, stress)), currency),
      })),
      policies: policies.map(({ id }, index) => ({
        id: id ?? String(index + 1),
        ...flowFiguresOf(
          flowsFrom((item) => projected[0]?.presentValues[item]?.[index] ?? 0),
          currency,
        ),
      })),
      months: Array.from({ length: flows.months(0) }, (_, month) => {
        const inMonth = flows.inMonth(0, month);
        return { month, inForce: coversExpected(inMonth), ...flowFiguresOf(inMonth, currency) };
      }),
      warnings:
        valueless > 0 && input.lapseRates.some(Boolean)
          ? [{ code: 'lapses-get-nothing' as const, count: valueless }]
          : [],
    };
  },
});
