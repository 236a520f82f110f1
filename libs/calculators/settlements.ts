import {
  Amount,
  blendedMonths,
  closingAge,
  deathRates,
  exactAmount,
  fairValue,
  formatAmounts,
  irr,
  lifetimeYears,
  mortalityFrom,
  multipleFor,
  netLevelReserve,
  presentValues,
  providerMargin,
  reserveRatios,
  round,
  sampleQuantile,
  scale,
  survivalFor,
  tidyRate,
} from '#actuarial';
import {
  endowmentYieldsInput,
  endowmentYieldsOutput,
  poolRiskInput,
  poolRiskOutput,
  settlementSpreadInput,
  settlementSpreadOutput,
  settlementValueInput,
  settlementValueOutput,
} from '#contracts';
import { InputError, type Message } from '#errors';
import { calculator } from './calculator.ts';

export const settlementValue = calculator({
  name: 'settlement-value',
  summary: "A policy's value to an investor, and where its price goes",
  service: 'settlement',
  input: settlementValueInput,
  output: settlementValueOutput,
  calculate(input, tables) {
    const { currency, age, remainingYears, payingYears = remainingYears, lifeExpectancies } = input;
    const { multiplier, ...mortality } = mortalityFrom(input.mortality, tables);
    if (lifeExpectancies && multiplier !== undefined)
      throw new InputError({ code: 'multiplier-with-life-expectancies' }, 'lifeExpectancies');
    const toTheEnd = lifeExpectancies ?? closingAge(mortality) !== undefined;
    const standard = deathRates(
      mortality,
      age,
      Math.max(remainingYears, toTheEnd ? lifetimeYears(mortality, age) : 0),
    );
    const multiple = lifeExpectancies
      ? multipleFor(standard, blendedMonths(lifeExpectancies))
      : (multiplier ?? 1);

    const exact = (field: 'investorPrice' | 'sellerPrice'): Amount | undefined =>
      input[field] === undefined ? undefined : exactAmount(input[field], currency, field);
    const [investorPrice, sellerPrice] = [exact('investorPrice'), exact('sellerPrice')];
    const costs = Object.fromEntries(
      Object.entries(input.costsPerBenefit).map(([name, part]) => [
        name,
        round(new Amount(input.deathBenefit).times(part), input),
      ]),
    );
    const margin =
      investorPrice && sellerPrice && providerMargin(investorPrice, sellerPrice, Object.values(costs));
    const policy = {
      ...input,
      payingYears,
      deathBenefit: Number(input.deathBenefit),
      maturityBenefit: Number(input.maturityBenefit),
      annualPremium: Number(input.annualPremium),
    };
    return {
      currency,
      multiple,
      ...formatAmounts({ investorPrice, sellerPrice, providerMargin: margin }, currency),
      costs: formatAmounts(costs, currency),
      ...fairValue(policy, { standard, multiple }, { ...input, price: investorPrice?.toNumber() }),
    };
  },
});

export const poolRisk = calculator({
  name: 'pool-risk',
  summary: 'The required reserve ratio and risk buffer of a small pool of lives',
  service: 'settlement',
  input: poolRiskInput,
  output: poolRiskOutput,
  calculate(input, tables) {
    const { currency } = input;
    const duration = input.age - input.issueAge;
    if (duration < 0) throw new InputError({ code: 'age-below-issue-age' }, 'age');
    const basis = { ...input.basis, mortality: mortalityFrom(input.basis.mortality, tables) };
    const ratios = reserveRatios(input, basis, duration, input);
    const { value, standardError } = sampleQuantile(ratios, input.level);
    const standardReserve = scale(
      new Amount(input.sumAssured),
      netLevelReserve(presentValues(input, basis), duration),
      input,
    );
    const amounts = { standardReserve, riskBuffer: scale(standardReserve, Math.max(0, -value), input) };
    return {
      currency,
      requiredReserveRatio: value,
      standardError,
      medianRatio: sampleQuantile(ratios, 0.5).value,
      ...formatAmounts(amounts, currency),
    };
  },
});

export const settlementSpread = calculator({
  name: 'settlement-spread',
  summary:
    "The spread of the credit rating whose defaults match the insured's chance of outliving the horizon",
  service: 'settlement',
  input: settlementSpreadInput,
  output: settlementSpreadOutput,
  calculate({ age, mortality, horizonYears, riskFreeRate, ratings }, tables) {
    const survival = survivalFor(
      deathRates(mortalityFrom(mortality, tables), age, horizonYears),
      horizonYears,
    );
    const candidates = ratings.map(
      ({ rating, spread, cumulativeDefaults: { [horizonYears - 1]: cumulativeDefault } }) => {
        if (cumulativeDefault === undefined)
          throw new InputError(
            { code: 'rating-default-rate-missing', rating, years: horizonYears },
            'ratings',
          );
        return { rating, cumulativeDefault, spread };
      },
    );
    const nearest = candidates.reduce((a, b) =>
      Math.abs(b.cumulativeDefault - survival) < Math.abs(a.cumulativeDefault - survival) ? b : a,
    );
    const riskier = candidates.every(({ cumulativeDefault }) => cumulativeDefault < survival);
    const warnings: Message[] = riskier ? [{ code: 'spread-too-low' }] : [];
    return { survival, ...nearest, investorYield: tidyRate(riskFreeRate + nearest.spread), warnings };
  },
});

export const endowmentYields = calculator({
  name: 'endowment-yields',
  summary: 'The internal rate of return of each traded endowment on a list, with level monthly premiums',
  service: 'settlement',
  input: endowmentYieldsInput,
  output: endowmentYieldsOutput,
  calculate: ({ policies }) => ({
    policies: policies.map(({ name, price, premiums, years, maturityValue }) => {
      const months = Math.round(12 * years);
      const instalments = Array.from({ length: months }, (_, month) => ({
        time: month / 12,
        amount: -Number(premiums) / months,
      }));
      return {
        name,
        irr: irr([
          { time: 0, amount: -Number(price) },
          ...instalments,
          { time: years, amount: Number(maturityValue) },
        ]),
      };
    }),
  }),
});
