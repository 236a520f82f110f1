import { projectLiabilities } from '#actuarial';
import { issued } from '../../lifecycle/story.fixture.ts';
import { reserveOf } from '../../reserves/bases.fixture.ts';
import { marketOf, quoteOf } from './annuity.fixture.ts';

const TERMS = { crediting: { rate: 0.1 }, surrenderCharges: [0.07, 0.06, 0.05, 0.05], chargeOn: 'premium' };
const aYearOn = (terms) =>
  issued('own', { sumAssured: '100000', termYears: 4 }, marketOf({ ...TERMS, ...terms })).advanceTo(
    '2025-01-31',
  );

describe('a charge on the premium', () => {
  it('does not grow with the account, and a withdrawal bears its share', () => {
    const story = aYearOn();
    expect(quoteOf(story).components).toEqual({ accountValue: '110000.00', surrenderCharge: '-6000.00' });
    story.ask('withdrawal', { amount: '27500' });
    expect([story.last('withdrawn').payout, story.payout]).toEqual(['26000.00', 78_000]);
  });

  it('is so in CARVM, also after free withdrawals', () => {
    // At 12% the best day to leave is the first with the low charge.
    const terms = { surrenderCharges: [0.5, 0.5, 0.01, 0.01] };
    const reserveWith = (more) =>
      reserveOf(aYearOn({ ...terms, ...more }), { method: 'carvm', interest: 0.12 }).basisReserve;
    expect(reserveWith()).toBeCloseTo((121_000 - 1000) / 1.12, 1);
    expect(reserveWith({ freeWithdrawal: 0.1 })).toBeCloseTo(11_000 + (0.9 * (121_000 - 900)) / 1.12, 1);
  });

  it('is so in the interest test', () => {
    const policy = { ...aYearOn().onToday.cover.exposure().model(3), deathRates: new Float64Array(3) };
    const { outgo } = projectLiabilities([policy], { rate: 0.5, sensitivity: 0, threshold: 0 }, [
      new Float64Array(36),
    ]);
    expect([outgo[0], outgo[1]].map(Math.round)).toEqual([0.5 * (121_000 - 5000), 0.25 * (133_100 - 5000)]);
  });
});
