import {
  Amount,
  type Contract,
  type Currency,
  type DeathTiming,
  type Market,
  type MortalitySource,
  type TableLookup,
  accountContract,
  deathRates,
  exactAmount,
  modalPremium,
  mortalityFrom,
  traditionalContract,
} from '#actuarial';
import {
  type AccountProduct,
  type ExpenseAssumptions,
  type ProfitBasis,
  type ProfitScenario,
  type TraditionalProduct,
  isAccountProduct,
  mortalityOfCell,
  priceCell,
} from '#contracts';
import { InputError } from '#errors';

/** The policy under test, and the assumptions that it brings as defaults. */
export interface Subject {
  currency: Currency;
  termYears: number;
  premium: number;
  mortality?: MortalitySource;
  deathTiming?: DeathTiming;
  expenses?: ExpenseAssumptions;
  bondYears?: number;
  contract: (premium: number, market: Market) => Contract;
}

export function required<Value>(value: Value | undefined, field: string): Value {
  if (value === undefined)
    throw new InputError(`Expected ${field}, as there is no product that gives it.`, field);
  return value;
}

/** An assumption that would be ignored is more likely a mistake. */
function refuse(fields: Record<string, unknown>, kind: string): void {
  const field = Object.keys(fields).find((name) => fields[name] !== undefined);
  if (field) throw new InputError(`${field} does not apply to ${kind}. Leave it out.`, field);
}

function stated(
  currency: Currency,
  input: ProfitBasis,
  { loads, mva, channel = input.channel }: ProfitScenario,
): Subject {
  const { valuation, rateClass, creditedRate } = input;
  refuse({ valuation, rateClass, channel, loads, mva }, 'a policy without a product');
  const termYears = required(input.termYears, 'termYears');
  const { payingYears = termYears } = input;
  if (payingYears > termYears)
    throw new InputError(
      `Premiums for ${payingYears} years outlast the cover of ${termYears} years.`,
      'payingYears',
    );
  for (const field of ['reserves', 'cashValues'] as const) {
    if (input[field] && input[field].length !== termYears + 1)
      throw new InputError(
        `Expected ${termYears + 1} amounts: at issue, and at the end of each year.`,
        field,
      );
  }
  const sumAssured = Number(input.sumAssured);
  const years = Array.from({ length: termYears }, (_, index) => ({
    deathBenefit: sumAssured,
    cashValue: Number(input.cashValues?.[index + 1] ?? 0),
    reserve: Number(input.reserves?.[index + 1] ?? 0),
    creditedRate,
  }));
  const openingReserve = Number(input.reserves?.[0] ?? 0);
  return {
    currency,
    termYears,
    premium: Number(required(input.premium, 'premium')),
    contract: (premium) => ({ sumAssured, premium, payingYears, openingReserve, years }),
  };
}

function traditional(
  product: TraditionalProduct,
  input: ProfitBasis,
  { loads, mva, channel = input.channel }: ProfitScenario,
  tables: TableLookup,
): Subject {
  refuse({ creditedRate: input.creditedRate, loads, mva }, 'a traditional product');
  const { currency, basis, policyExpense, modalFactors } = product;
  const premiumMode =
    input.payingYears === 1 && product.premiumModes.includes('single') ? 'single' : 'annual';
  const cell = { ...input, insured: input, channel, premiumMode } as const;
  const priced = priceCell(product, cell, tables);
  const loadings = priced.terms.loadings ?? {};
  const { acquisitionPerPremium = 0, collection = 0, waiver = 0, maintenancePerSum = 0 } = loadings;
  const sumAssured = Number(input.sumAssured);
  // Industrial assurance has no annual mode, and is tested as if a year's premiums came at once.
  const rules =
    product.premiumBase === 'continuous'
      ? { ...product, modalFactors: { annual: 1, ...modalFactors } }
      : product;
  const valuation = input.valuation && {
    ...input.valuation,
    mortality: mortalityFrom(input.valuation.mortality, tables),
  };
  return {
    currency,
    termYears: priced.values.termYears,
    premium: Number(input.premium ?? modalPremium(priced, rules, premiumMode, new Amount(input.sumAssured))),
    mortality: mortalityOfCell(product, cell),
    deathTiming: basis.deathTiming,
    expenses: {
      acquisitionPerSum: loadings.acquisitionPerSum,
      acquisitionPerFirstYear: loadings.acquisitionPerFirstYear,
      perPremium: acquisitionPerPremium + collection + waiver,
      perSum: maintenancePerSum + Number(policyExpense?.amount ?? 0) / sumAssured,
      paidUpPerSum: loadings.paidUpMaintenancePerSum,
      perReserve: loadings.maintenancePerReserve,
    },
    contract: (premium) => traditionalContract(priced, { currency, sumAssured, premium }, valuation),
  };
}

function account(
  product: AccountProduct,
  input: ProfitBasis,
  { loads, mva: counted = 'with-margin', channel = input.channel }: ProfitScenario,
  tables: TableLookup,
): Subject {
  const { premium, payingYears, rateClass, issueAge, valuation } = input;
  refuse({ premium, payingYears, rateClass, channel }, 'an account-value product');
  const termYears = required(input.termYears, 'termYears');
  const fixed = product.plan === 'fixed-annuity' ? product : undefined;
  if (!fixed) refuse({ creditedRate: input.creditedRate, bondYears: input.bondYears }, 'a variable annuity');
  if (product.plan === 'variable-annuity' && product.incomeGuarantee)
    throw new InputError('One path cannot cost an income guarantee. Use guarantee-capital.', 'product');
  const guaranteeYears = fixed?.crediting.guaranteeYears ?? termYears;
  const mva = counted === 'none' ? undefined : fixed?.mva;
  const carvm = valuation && {
    interest: valuation.interest,
    deathRates: deathRates(mortalityFrom(valuation.mortality, tables), issueAge, termYears),
  };
  return {
    currency: product.currency,
    termYears,
    premium: Number(input.sumAssured),
    mortality: product.annuity?.mortality[input.sex],
    // A fund is at market value every year, and its owner bears the change.
    bondYears: fixed ? guaranteeYears : 1,
    contract: (premium, market) =>
      accountContract(
        {
          assetCharge: 0,
          ...product,
          ...loads,
          premium,
          termYears,
          mva: mva && { ...mva, margin: counted === 'with-margin' ? mva.margin : 0 },
          crediting: fixed && {
            rate: input.creditedRate ?? fixed.crediting.rate ?? market.rateAt(0) + fixed.crediting.spread,
            minimum: fixed.crediting.minimum,
            guaranteeYears,
          },
        },
        market,
        carvm,
      ),
  };
}

export function subjectOf(input: ProfitBasis, scenario: ProfitScenario, tables: TableLookup): Subject {
  const { product, reserves, cashValues } = input;
  if (typeof product === 'string')
    throw new InputError(
      `There is no catalogue here to find "${product}" in. Give the product in full.`,
      'product',
    );
  const currency = required(product?.currency ?? input.currency, 'currency');
  if (currency !== (input.currency ?? currency))
    throw new InputError(`The product is in ${currency}.`, 'currency');
  exactAmount(input.sumAssured, currency, 'sumAssured');
  if (!product) return stated(currency, input, scenario);
  refuse({ reserves, cashValues }, 'a product, which has its own');
  return isAccountProduct(product)
    ? account(product, input, scenario, tables)
    : traditional(product, input, scenario, tables);
}
