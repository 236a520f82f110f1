import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { deathRates } from '../mortality/death-rates.ts';
import { cashValuePerSum } from './cash-values.ts';
import { priceCover } from './price-cover.ts';
import { LOADINGS, SULT, bases, covers, interestIn, rate } from './covers.fixture.ts';
import { basePremium } from './gross-premiums.ts';
import { presentValues } from './present-values.ts';
import { netLevelReserve, zillmerReserve } from './reserves.ts';

const Exact = Decimal.clone({ precision: 34 });
const years = (count) => Array.from({ length: count }, (_, t) => t);

it('reproduces the Standard Ultimate Life Table at 5%', () => {
  const basis = { mortality: SULT, interest: 0.05, deathTiming: 'year-end' };
  const wholeLife = presentValues({ plan: 'whole-life', issueAge: 40 }, basis);
  expect(wholeLife.benefits[0]).toBeCloseTo(0.12106, 5);
  expect(wholeLife.coverAnnuity[0]).toBeCloseTo(18.4578, 4);
  expect(wholeLife.coverAnnuity[10]).toBeCloseTo(17.0245, 4);
});

it('holds the reserve recursion in every year', () => {
  fc.assert(
    fc.property(covers, bases, (cover, basis) => {
      const values = presentValues(cover, basis);
      deathRates(basis.mortality, cover.issueAge, values.termYears).forEach((q, t) => {
        const growth = 1 + interestIn(basis, t + 1);
        const fund = (netLevelReserve(values, t) + (t < values.payingYears ? values.netPremium : 0)) * growth;
        const claims = q * (basis.deathTiming === 'year-end' ? 1 : Math.sqrt(growth));
        expect(fund - claims).toBeCloseTo((1 - q) * netLevelReserve(values, t + 1), 12);
      });
    }),
    { seed: 3 },
  );
});

it('is unchanged by any lapse rate when leavers get the whole reserve', () => {
  fc.assert(
    fc.property(covers, bases, rate(0, 0.5), (cover, basis, lapseRate) => {
      const { values, plainValues } = priceCover(cover, {
        basis,
        surrender: { lowValue: { ratio: 1, lapseRate } },
      });
      const reserves = years(values.termYears + 1).map((t) => netLevelReserve(plainValues, t));
      fc.pre(reserves.every((reserve) => reserve > -1e-15));
      expect(values.netPremium).toBeCloseTo(plainValues.netPremium, 12);
      reserves.forEach((reserve, t) => expect(netLevelReserve(values, t)).toBeCloseTo(reserve, 12));
    }),
    { seed: 4 },
  );
});

/** A second method: commutation columns, summed forwards in 34 digits from the law itself. */
function commutations(cover, basis, termYears) {
  const { makeham, lastAge, multiplier } = basis.mortality;
  const c = new Exact(makeham.c);
  const spread = c.minus(1).times(makeham.b).dividedBy(c.ln());
  const D = [new Exact(1)];
  const C = years(termYears).map((t) => {
    const age = cover.issueAge + t;
    const law = Exact.sub(1, c.pow(age).times(spread).plus(makeham.a).negated().exp());
    const q = age === lastAge ? new Exact(1) : Exact.min(1, law.times(multiplier));
    const v = Exact.div(1, Exact.add(1, interestIn(basis, t + 1)));
    D.push(D[t].times(v).times(Exact.sub(1, q)));
    return D[t].times(q).times(basis.deathTiming === 'year-end' ? v : v.sqrt());
  });
  const maturity = cover.plan === 'endowment' ? D[termYears] : 0;
  return {
    D,
    benefits: (t) => Exact.sum(maturity, ...C.slice(t)).dividedBy(D[t]),
    annuity: (t, to) => Exact.sum(0, ...D.slice(t, to)).dividedBy(D[t]),
  };
}

it('agrees with 34-digit decimal arithmetic to 1e-12', () => {
  const agree = (float, exact) => expect(exact.minus(float).abs().toNumber()).toBeLessThan(1e-12);
  fc.assert(
    fc.property(covers, bases, (cover, basis) => {
      const values = presentValues(cover, basis);
      const { termYears: n, payingYears: m } = values;
      const { D, benefits, annuity } = commutations(cover, basis, n);
      const premium = benefits(0).dividedBy(annuity(0, m));
      agree(values.netPremium, premium);
      for (const t of years(n).filter((t) => !D[t].isZero())) {
        const reserve = benefits(t).minus(premium.times(annuity(t, m)));
        const h = Math.min(5, m);
        agree(values.benefits[t], benefits(t));
        agree(values.coverAnnuity[t], annuity(t, n));
        agree(netLevelReserve(values, t), reserve);
        agree(
          zillmerReserve(values, { perSum: 0.025, years: 5 }, t),
          reserve.minus(annuity(t, h).times(0.025).dividedBy(annuity(0, h))),
        );
      }
      const cost = Exact.sum(benefits(0), 0.025, annuity(0, m).times('0.00045'), annuity(0, n).times(0.002));
      const monthlyAnnuity = annuity(0, m).minus(Exact.sub(1, D[m]).times(11).dividedBy(24));
      agree(basePremium(values, LOADINGS, 'annual').total, cost.dividedBy(annuity(0, m).times(0.948)));
      agree(
        basePremium(values, LOADINGS, 'monthly').total,
        cost.dividedBy(monthlyAnnuity.times(12).times(0.908)),
      );
    }),
    { seed: 5, numRuns: 40 },
  );
});

it('prices a low-value product below the ordinary one, and restores its value when premiums end', () => {
  const cover = { plan: 'whole-life', issueAge: 45, payingYears: 15 };
  const basis = { mortality: SULT, interest: 0.0125 };
  const low = priceCover(cover, { basis, surrender: { lowValue: { ratio: 0.7, lapseRate: 0.03 } } });
  expect(low.values.netPremium).toBeLessThan(low.plainValues.netPremium);
  expect(cashValuePerSum(low, 14, true).payable).toBeCloseTo(0.7 * netLevelReserve(low.plainValues, 14), 14);
  expect(cashValuePerSum(low, 15, false).payable).toBeCloseTo(netLevelReserve(low.values, 15), 14);
});

it.each([
  [{ plan: 'term', issueAge: 40 }, 'needs a term'],
  [{ plan: 'whole-life', issueAge: 40, termYears: 10 }, 'Whole life has no term'],
  [{ plan: 'term', issueAge: 40, termYears: 10, payingYears: 11 }, 'outlast the cover'],
  [{ plan: 'term', issueAge: 100, termYears: 40 }, 'no rate for age 131'],
])('refuses %j', (cover, reason) => {
  expect(() => presentValues(cover, { mortality: SULT, interest: 0.01 })).toThrow(reason);
});
