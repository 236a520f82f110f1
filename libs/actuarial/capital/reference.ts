import { at } from '../curve.ts';
import { type Scenario, pathOf } from '../scenarios/generator.ts';
import { discountFactors } from '../scenarios/interest.ts';
import {
  type Gains,
  type Guarantee,
  type GuaranteedPolicy,
  type ProjectionTerms,
  anniversariesBy,
  chargeHeld,
  incomeValue,
  longestTerm,
  monthlyRate,
  noGains,
  rolledUp,
} from './guaranteed-policy.ts';

type Rows = Record<'surplus' | 'living', Float64Array>;

interface PolicyYear {
  anniversaries: number;
  surrenderCharge: number;
  death: number;
  maturity: number;
  income: number;
  largest: number;
}

/** What holds from an anniversary on. */
function policyYear(policy: GuaranteedPolicy, anniversaries: number, highest: number): PolicyYear {
  const level = (guarantee: Guarantee): number =>
    Math.max(rolledUp(guarantee, anniversaries), guarantee.ratchet ? highest : 0);
  const death = level(policy.death);
  const maturity = level(policy.maturity);
  const income = level(policy.income);
  const surrenderCharge = policy.surrenderCharges.at(anniversaries) ?? 0;
  return {
    anniversaries,
    surrenderCharge,
    death,
    maturity,
    income,
    largest: Math.max(death, maturity, income),
  };
}

function projectOne(
  policy: GuaranteedPolicy,
  monthlyDeaths: Float64Array,
  terms: ProjectionTerms,
  scenario: Scenario,
  discounts: Float64Array,
  { surplus, living }: Rows,
): void {
  const { remainingMonths, assetCharge, insurerCharge, livingCharge } = policy;
  const { lapse, expenses } = terms;
  const holdings = policy.holdings.map(({ index, value }) => ({ value, growth: pathOf(scenario, index) }));
  const lapsing = monthlyRate(lapse.rate);
  let inForce = 1;
  let highest = policy.highestValue;
  let held = chargeHeld(policy);
  let year = policyYear(policy, 0, highest);
  let dying = at(monthlyDeaths, 0);

  for (let month = 1; month <= remainingMonths; month++) {
    let gross = 0;
    for (const holding of holdings) {
      holding.value *= at(holding.growth, month - 1);
      gross += holding.value;
      holding.value *= 1 - assetCharge / 12;
    }
    const fund = gross * (1 - assetCharge / 12);
    const deaths = inForce * dying;
    const lapses =
      (inForce - deaths) * lapsing * (fund >= year.largest ? 1 : Math.max(lapse.floor, fund / year.largest));
    const flow =
      (inForce * (gross * (insurerCharge - expenses.ofFund) - expenses.perPolicy)) / 12 -
      deaths * Math.max(0, year.death - fund) +
      lapses * fund * year.surrenderCharge;
    const fees = (inForce * gross * livingCharge) / 12;
    inForce -= deaths + lapses;
    if (anniversariesBy(policy, month) > year.anniversaries) {
      if (month < remainingMonths) {
        highest = Math.max(highest, fund);
        dying = at(monthlyDeaths, year.anniversaries + 1);
      }
      year = policyYear(policy, year.anniversaries + 1, highest);
    }

    let claims = 0;
    if (month === remainingMonths) {
      const paid = Math.max(fund, year.maturity);
      const annuity = incomeValue(policy, at(scenario.interest, month - 1));
      claims = inForce * (paid - fund + terms.incomeTakeUp * Math.max(0, year.income * annuity - paid));
      inForce = 0;
    }

    const discount = at(discounts, month);
    const closingHeld = discount * inForce * fund * year.surrenderCharge;
    const row = Math.floor((month - 1) / 12);
    surplus[row] = at(surplus, row) + discount * (flow - claims) + closingHeld - held;
    living[row] = at(living, row) + discount * (fees - claims);
    held = closingHeld;
  }
}

/**
 * The present value of each projection year's gain in each scenario, in currency units. In each month the fund grows
 * and pays its charge, then deaths and then lapses leave, and all flows fall at the month's end. There is no tax.
 * This is the readable definition of what the kernel must give.
 */
export function projectPlainly(
  policies: GuaranteedPolicy[],
  terms: ProjectionTerms,
  scenarios: Scenario[],
): Gains {
  const gains = noGains(longestTerm(policies), scenarios.length);
  const book = policies.map((policy) => ({ policy, monthlyDeaths: policy.deathRates.map(monthlyRate) }));
  scenarios.forEach((scenario, index) => {
    const discounts = discountFactors(scenario.interest);
    const rows = {
      surplus: gains.surplus.subarray(index * gains.years),
      living: gains.living.subarray(index * gains.years),
    };
    for (const { policy, monthlyDeaths } of book)
      projectOne(policy, monthlyDeaths, terms, scenario, discounts, rows);
  });
  return gains;
}
