import {
  baseRateOf,
  decimals,
  exactAmount,
  formatAmounts,
  guaranteeReserveIn,
  guaranteeValues,
  mixVolatility,
  mortalityFrom,
  nextStandardRate,
} from '#actuarial';
import {
  DEFAULT_STANDARD_RATES,
  minimumGuaranteeInput,
  minimumGuaranteeOutput,
  standardRateInput,
  standardRateOutput,
} from '#contracts';
import { InputError } from '#errors';
import { calculator } from './calculator.ts';
import { policyFrom } from './guaranteed-contract.ts';

export const standardRate = calculator({
  name: 'standard-rate',
  summary: "One review of Japan's standard rate (標準利率), from the mean yields",
  service: 'reserving',
  input: standardRateInput,
  output: standardRateOutput,
  calculate(input) {
    const { formulas } = DEFAULT_STANDARD_RATES[input.contracts];
    const formula =
      formulas.findLast(({ appliesFrom }) => appliesFrom <= (input.appliesFrom ?? appliesFrom)) ??
      formulas[0];
    const { bands = formula.bands, trigger = formula.trigger, step = formula.step } = input;
    const { referenceRate, baseRate } = baseRateOf(bands, input);
    const rate = nextStandardRate({ trigger, step }, baseRate, input.rateInForce);
    return { referenceRate, baseRate, trigger, rate };
  },
});

export const minimumGuarantee = calculator({
  name: 'minimum-guarantee',
  summary: "The reserve for a variable annuity's guarantees, by Japan's standard method",
  service: 'reserving',
  input: minimumGuaranteeInput,
  output: minimumGuaranteeOutput,
  calculate(input, tables) {
    const { currency, mix = { fund: 1 }, volatilities = { fund: input.volatility ?? 0 } } = input;
    const classes = Object.keys(volatilities);
    const unknown = Object.keys(mix).find((name) => !classes.includes(name));
    if (unknown) throw new InputError({ code: 'volatility-missing', name: unknown, names: classes }, 'mix');
    exactAmount(input.accountValue, currency, 'accountValue');

    const policy = policyFrom(
      { ...input, mix, insurerCharge: input.guaranteeCharge, livingCharge: 0, surrenderCharges: [] },
      mortalityFrom(input.mortality, tables),
      mortalityFrom(input.annuitantMortality ?? input.mortality, tables),
      classes,
    );
    const volatility = mixVolatility(policy.holdings, Object.values(volatilities));
    const values = guaranteeValues(policy, { ...input, volatility });
    const money = decimals(input);
    const { deathBenefits, livingBenefits, benefits, fees, reserve } = guaranteeReserveIn(money, values);
    const { standardError } = values;
    return {
      currency,
      volatility,
      ...formatAmounts({ deathBenefits, livingBenefits, benefits, fees, reserve }, currency),
      standardError: standardError === undefined ? undefined : money.text(money.fromFloat(standardError)),
    };
  },
});
