import { withProduct } from '../catalogue/catalogue.fixture.ts';
import { issued } from './story.fixture.ts';

const medical = { product: 'medical', sumAssured: '10000', termYears: 10 };
const covered = (riders) => issued('endowment', { premiumMode: 'annual', riders }).pays(5_000_000);

describe('a hospital claim', () => {
  const stay = (story, admittedOn, lastDay, more = {}) =>
    Number(
      story
        .advanceTo(lastDay)
        .ask('hospital', { admittedOn, ...more })
        .last('hospital-claimed').payout,
    ) / 10_000;

  it('pays from the first day, with surgery at 20 or 5 days', () => {
    const story = covered([medical]);
    expect(stay(story, '2024-03-01', '2024-03-10', { surgeries: 1 })).toBe(30);
    expect(stay(story, undefined, '2024-04-01', { outpatientSurgeries: 1 })).toBe(5);
    expect(story.ledger['hospital-benefits']).toBe(350_000);
  });

  it('counts a related readmission within 180 days as the same stay of 60 days', () => {
    const story = covered([medical]);
    expect(stay(story, '2024-03-01', '2024-04-19', { cause: 'A' })).toBe(50);
    expect(stay(story.copy(), '2024-10-17', '2024-11-15', { cause: 'A' })).toBe(30);
    expect(stay(story, '2024-05-01', '2024-05-20', { cause: 'B' })).toBe(20);
    expect(stay(story, '2024-10-16', '2024-11-14', { cause: 'A' })).toBe(10);
    expect(story.last('hospital-claimed').unpaidOverStayLimit).toBe('200000');
  });

  it.each([
    ['its rider has run out', (story) => story.advanceTo('2025-03-01')],
    ['a surrender', (story) => story.advanceTo('2025-01-20').ask('surrender')],
  ])('can be reported after %s', (_, end) => {
    const story = end(covered([{ ...medical, termYears: 1 }]));
    story.ask('hospital', { admittedOn: '2025-01-01' }, '2025-01-10');
    expect(story.last('hospital-claimed').payout).toBe('100000');
  });

  it('stops at 1,095 days in a life', () => {
    const story = covered([medical]);
    const days = Array.from({ length: 20 }, (_, index) => {
      const [year, months] = [
        2024 + Math.floor(index / 3),
        [
          ['02', '04'],
          ['05', '07'],
          ['08', '10'],
        ][index % 3],
      ];
      return stay(story, `${year}-${months[0]}-01`, `${year}-${months[1]}-15`, { cause: String(index) });
    });
    expect(days.slice(17)).toEqual([60, 15, 0]);
    // The last is from 1 May to 15 July, 76 days.
    expect(story.last('hospital-claimed')).toMatchObject({
      unpaidOverStayLimit: '160000',
      unpaidOverLifetimeLimit: '600000',
    });
  });

  it('pays no day twice, and takes an earlier stay that comes late in its order', () => {
    const story = covered([medical]);
    expect(stay(story, '2024-06-01', '2024-07-20')).toBe(50);
    expect(() => story.ask('hospital', { admittedOn: '2024-07-20' })).toThrow('have been claimed');
    story.ask('hospital', { admittedOn: '2024-03-01' }, '2024-03-30');
    expect([story.ledger['hospital-benefits'], story.owed.toRecover.toNumber()]).toEqual([600_000, 200_000]);
  });

  it('is paid for a stay that ended in a death which is on record', () => {
    const story = covered([medical]).advanceTo('2024-03-10').ask('death').wait(5);
    expect(() => story.ask('hospital', { admittedOn: '2024-03-01' })).toThrow('ended on 2024-03-10');
    expect(
      story.ask('hospital', { admittedOn: '2024-03-01' }, '2024-03-10').ledger['hospital-benefits'],
    ).toBe(100_000);
  });

  it('pays the same for a stay in parts, whatever cause each gives and whatever is added meanwhile', () => {
    const story = covered([medical]);
    expect(stay(story, '2024-03-01', '2024-03-20', { cause: 'k35' })).toBe(20);
    story.wait(1).ask('rider-addition', { ...medical, termYears: 5 });
    expect(stay(story, '2024-03-21', '2024-05-20')).toBe(40);
    expect(
      stay(story.ask('rider-removal', { rider: 'medical-2' }), '2024-06-01', '2024-06-05', {
        cause: 'Ｋ３５',
      }),
    ).toBe(0);
  });

  it('keeps the days paid when the rider is dropped and added again, or converted', () => {
    const story = covered([medical]);
    stay(story, '2024-03-01', '2024-05-20');
    const again = story.copy().ask('rider-removal', { rider: 'medical' }).ask('rider-addition', medical);
    const converted = story.ask('conversion', {
      product: 'endowment',
      sumAssured: '900000',
      termYears: 10,
      riders: [medical],
    });
    for (const one of [again, converted]) expect(stay(one, '2024-05-25', '2024-05-30')).toBe(0);
  });

  it('is not paid for a stay that began while the policy was lapsed', () => {
    const story = issued('savings', { riders: [medical] })
      .advanceTo('2024-06-01')
      .ask('reinstatement', { amount: '100000' });
    expect(() => stay(story, '2024-05-20', '2024-06-10')).toThrow('no medical cover on 2024-05-20');
    expect(stay(story, '2024-06-01', '2024-06-10')).toBe(10);
  });

  it('is not paid by a rider that was added after the admission', () => {
    const story = covered().advanceTo('2024-03-05').ask('rider-addition', medical);
    expect(() => stay(story, '2024-03-01', '2024-03-10')).toThrow('no medical cover');
  });
});

describe('a waiver', () => {
  it('pays the premiums of every cover, and values grow as if the owner had', () => {
    const terms = { riders: [{ product: 'savings', sumAssured: '600000', termYears: 5 }] };
    const story = issued('sharing', terms).advanceTo('2024-02-10').ask('waiver').advanceTo('2024-12-31');
    expect([story.policy.status, story.payout, story.ledger['waived-premiums']]).toEqual([
      'in-force',
      240_000,
      220_000,
    ]);
    expect(story.ask('waiver-end').advanceTo('2025-01-31').policy.status).toBe('in-grace');
  });

  it('owes back the premiums paid since a disability that is reported late', () => {
    const story = issued('sharing')
      .pays(10_000, '2024-02-29')
      .pays(10_000, '2024-03-31')
      .ask('waiver', {}, '2024-03-10');
    expect(story.owed.refund.toNumber()).toBe(10_000);
  });

  it('leaves a premium that was already due to the owner', () => {
    const story = issued('sharing').advanceTo('2024-03-05').ask('waiver');
    expect(story.copy().advanceTo('2024-04-01').policy.status).toBe('lapsed');
    expect(story.pays(10_000).advanceTo('2024-04-01').policy.paidToDate).toBe('2024-04-30');
  });

  it('refunds no part of a premium that it paid', () => {
    expect(issued('sharing', { premiumMode: 'annual' }).ask('waiver').advanceTo('2025-02-15').payout).toBe(
      130_000 + 1202,
    );
  });

  it('is refused where it is not charged for, and rules out a change of premiums', () => {
    expect(() => issued('savings').ask('waiver')).toThrow('does not offer');
    expect(() => issued('participating').ask('waiver').ask('paid-up')).toThrow('while premiums are waived');
  });
});

describe('living needs', () => {
  it("pays a share early, less six months' interest and premiums, and the covers fall by that share", () => {
    const story = issued('sharing', {
      riders: [{ product: 'savings', sumAssured: '600000', termYears: 5 }],
    }).ask('living-needs');
    expect(story.last('living-needs-paid')).toMatchObject({
      advanced: '600000',
      earlyInterest: '-6000',
      earlyPremiums: '-40000',
      payout: '554000',
    });
    expect([story.policy.sumAssured, story.policy.riders[0].sumAssured]).toEqual(['800000', '400000']);
    expect(() => story.ask('living-needs', { amount: '1' })).toThrow('only once');
  });

  it('is set against an earlier death, so that only the difference is owed', () => {
    const story = issued('sharing', { sumAssured: '600000' }).wait(5).ask('living-needs');
    const { cash } = story.ledger;
    story.ask('death', {}, '2024-02-01');
    expect([story.ledger.cash, story.owed.refund.toNumber()]).toEqual([cash, 36_000]);
  });

  it('may leave less than the product would sell', () => {
    const market = withProduct({
      livingNeeds: { limit: '1100000' },
      limits: { sumAssured: { min: '1000000' } },
    });
    expect(issued('own', {}, market).ask('living-needs').policy.sumAssured).toBe('100000');
  });

  it('keeps within its limit, and ends a policy that it takes all of', () => {
    expect(() => issued('sharing').ask('living-needs', { amount: '600001' })).toThrow('At most 600000');
    const story = issued('sharing', { sumAssured: '600000' }).ask('living-needs');
    expect([story.policy.status, story.last('living-needs-paid').payout]).toEqual(['benefit-paid', '564000']);
  });
});

describe('family income', () => {
  const income = { product: 'family-income', sumAssured: '100000', termYears: 5 };
  const worth = (payments) =>
    Math.round(
      Array.from({ length: payments }, (_, month) => 100_000 / 1.02 ** (month / 12)).reduce((a, b) => a + b),
    );
  const claimed = (type, fields, date = '2025-02-15') =>
    issued('endowment', { premiumMode: 'annual', riders: [income] })
      .pays(1_000_000)
      .advanceTo(date)
      .ask(type, fields);

  it('pays the months that are left, the first at once, out of a balance that runs down to nothing', () => {
    const story = claimed('death');
    expect(story.ledger['income-payable']).toBe(100_000 - worth(48));
    const before = story.ledger.cash;
    story.advanceTo('2030-01-01');
    expect([before - story.ledger.cash, story.last('income-paid').on]).toEqual([4_700_000, '2029-01-15']);
    expect([story.ledger['income-payable'], story.policy.income]).toEqual([undefined, undefined]);
  });

  it('pays at least the guaranteed months', () => {
    expect(claimed('death', {}, '2028-12-15').policy.income.streams).toMatchObject([{ payments: 24 }]);
  });

  it('is commuted at the claim, or later', () => {
    expect(claimed('death', { commute: true }).last('death-claimed')['benefit:family-income']).toBe(
      String(worth(48)),
    );
    expect(claimed('death').advanceTo('2025-04-15').ask('commutation').last('income-commuted').payout).toBe(
      String(worth(46) - 100_000),
    );
  });

  it('is paid for a severe disability as for a death, which ends the policy', () => {
    const [disabled, dead] = [claimed('severe-disability'), claimed('death')];
    expect([disabled.policy.status, disabled.ledger]).toEqual(['benefit-paid', dead.ledger]);
    expect(disabled.tries('death')).toBe(false);
  });
});
