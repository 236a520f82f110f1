import { level, withProduct } from '../catalogue/catalogue.fixture.ts';
import { issued } from './story.fixture.ts';

/** A hundredth of men die each year and half as many women, so a year's cover of 1,200,000 costs 12,000 or 6,000. */
const market = withProduct({
  plan: 'term',
  basis: { mortality: { male: level(0.01).male, female: level(0.005).female }, interest: 0 },
  loadings: {},
  surrender: {},
  premiumModes: ['annual'],
  rateClasses: { smoker: { multiplier: 2 } },
});
const insured = (sex) => issued('own', { insured: { sex } }, market);

describe('a term that was recorded too long', () => {
  it('owes the maturity, net of the premiums that were short, and a reversal leaves nothing', () => {
    const story = issued('savings', { termYears: 10, premiumMode: 'annual' })
      .pays(120_000, '2025-02-10')
      .advanceTo('2026-02-01');
    const { ledger } = story;
    story.ask('correction', { termYears: 2 });
    expect(story.policy.status).toBe('matured');
    // The two premiums should have been 600,000 each, so what was paid comes back.
    expect(story.ledger).toMatchObject({ cash: 240_000, 'refunds-due': -240_000 });
    story.ask('correction', { insured: { name: 'Illustrative' } });
    expect(story.ledger.cash).toBe(240_000);
    const [first] = story.history.filter(({ transaction }) => transaction.type === 'issue-corrected');
    expect(story.ask('reversal', { version: first.version, cash: 'void' }).ledger).toEqual(ledger);
  });
});

it('does not pay a claim again when its date is mended', () => {
  const story = insured('male').ask('death', {}, '2024-06-10');
  const { ledger } = story;
  expect(story.ask('death', {}, '2024-05-10').policy.endedOn).toBe('2024-05-10');
  // One more month of the year's 12,000 was unearned.
  expect(story.ledger).toEqual({ ...ledger, 'premium-income': -4000, 'refunds-due': -1000 });
});

describe('a misstated sex', () => {
  const threeYears = (sex, premium) => insured(sex).pays(premium, '2025-02-10').pays(premium, '2026-02-10');

  it('charges the difference on each premium paid, and keeps the policy in force', () => {
    const story = threeYears('female', 6000).ask('correction', { insured: { sex: 'male' } });
    expect(story.policy).toMatchObject({ status: 'in-force', premium: '12000', paidToDate: '2027-01-31' });
    expect(story.ledger).toEqual({ cash: 18_000, 'premium-income': -36_000, 'amounts-to-recover': 18_000 });
    expect(story.pays(6000, '2027-02-10').policy.status).toBe('in-grace');
  });

  it('refunds it where too much was paid', () => {
    const story = threeYears('male', 12_000).ask('correction', { insured: { sex: 'female' } });
    expect(story.ledger).toEqual({ cash: 36_000, 'premium-income': -18_000, 'refunds-due': -18_000 });
  });

  it('scales the sum to what the premium would have bought, even after the claim', () => {
    const story = threeYears('female', 6000).ask('death');
    const paid = story.ledger.cash;
    story.ask('correction', { insured: { sex: 'male' }, adjust: 'sum' });
    expect(story.policy).toMatchObject({ status: 'died', premium: '6000', sumAssured: '600000' });
    expect(story.ledger).toMatchObject({
      cash: paid,
      'death-benefits': 600_000,
      'amounts-to-recover': 600_000,
    });
  });

  it.each([
    ['reduction', { sumAssured: '800000' }],
    ['conversion', { product: 'own', sumAssured: '800000', termYears: 5 }],
  ])('scales the sum of a later %s too, and a reversal puts it back', (type, fields) => {
    const story = insured('female').ask(type, fields, '2024-06-10');
    const [policy, ledger] = [story.policy, story.ledger];
    story.ask('correction', { insured: { sex: 'male' }, adjust: 'sum' });
    expect(story.policy).toMatchObject({ sumAssured: '400000', premium: '4000' });
    story.undo('issue-corrected');
    expect([story.policy, story.ledger]).toEqual([policy, ledger]);
  });

  it('takes a write-off back before it refunds anything', () => {
    const story = threeYears('female', 6000)
      .ask('correction', { insured: { sex: 'male' } })
      .ask('owed-recovery', { writeOff: true });
    const { ledger } = story;
    expect(story.copy().undo('issue-corrected').ledger).toEqual({ cash: 18_000, 'premium-income': -18_000 });
    story.ask('cancellation', { reason: 'issued-in-error' });
    expect(story.ledger).toEqual({ cash: 18_000, 'refunds-due': -18_000 });
    expect(story.undo('cancelled').ledger).toEqual(ledger);
  });

  it('sets a recovery that comes after a write-off against it, and owes back the rest', () => {
    const story = threeYears('female', 6000)
      .ask('correction', { insured: { sex: 'male' } })
      .ask('owed-recovery', { writeOff: true })
      .ask('owed-recovery', { amount: '5000' });
    expect(story.ledger).toEqual({ cash: 23_000, 'premium-income': -36_000, 'written-off': 13_000 });
    story.ask('owed-recovery', { amount: '14000' });
    expect(story.ledger).toEqual({ cash: 37_000, 'premium-income': -36_000, 'refunds-due': -1000 });
    expect(story.plan.correction.toNumber()).toBe(1000);
    expect(story.undo('owed-recovered', 'void').ledger['written-off']).toBe(13_000);
  });

  it('owes back a recovery that comes after its cause was reversed', () => {
    const story = threeYears('female', 6000)
      .ask('correction', { insured: { sex: 'male' } })
      .undo('issue-corrected');
    expect(story.ask('owed-recovery', { amount: '18000' }).ledger).toEqual({
      cash: 36_000,
      'premium-income': -18_000,
      'refunds-due': -18_000,
    });
  });

  it('can be corrected twice, and the first correction reversed', () => {
    const story = threeYears('female', 6000).ask('correction', { insured: { sex: 'male' } });
    const { version } = story.history.find(({ transaction }) => transaction.type === 'issue-corrected');
    expect(story.ask('correction', { rateClass: 'smoker' }).ledger['amounts-to-recover']).toBe(
      3 * (24_000 - 6000),
    );
    expect(story.ask('reversal', { version }).ledger['amounts-to-recover']).toBe(3 * (12_000 - 6000));
    expect(story.ask('correction', { rateClass: null }).ledger).toEqual({
      cash: 18_000,
      'premium-income': -18_000,
    });
  });
});

it('refuses a correction that names nothing, or an age that the date of birth contradicts', () => {
  const story = issued('term', { insured: { sex: 'male', birthDate: '1993-06-01' } });
  expect(() => story.ask('correction')).toThrow(expect.objectContaining({ code: 'nothing-to-correct' }));
  expect(() => story.ask('correction', { issueAge: 35 })).toThrow(
    expect.objectContaining({ code: 'age-contradicts-birth' }),
  );
  expect(story.ask('correction', { insured: { birthDate: '1988-06-01' } }).policy.issueAge).toBe(35);
});

describe('a cancellation', () => {
  it('refunds everything within the cooling-off period, which counts the day of issue', () => {
    expect(
      insured('male').advanceTo('2024-02-07').ask('cancellation', { reason: 'cooling-off' }).ledger,
    ).toEqual({ cash: 12_000, 'refunds-due': -12_000 });
    expect(() =>
      insured('male').advanceTo('2024-02-08').ask('cancellation', { reason: 'cooling-off' }),
    ).toThrow('was 2024-02-07');
  });

  it('goes by the day that it was asked for, not the day that it is entered', () => {
    expect(
      insured('male').advanceTo('2024-03-01').ask('cancellation', { reason: 'cooling-off' }, '2024-02-05')
        .policy,
    ).toMatchObject({
      status: 'cancelled',
      endedOn: '2024-01-31',
    });
  });

  it('leaves nothing of a policy that was never paid for', () => {
    expect(
      insured('male').wait(400).ask('cancellation', { reason: 'issued-in-error', cash: 'void' }).ledger,
    ).toEqual({});
  });

  it('recovers a claim less the premiums, within two years of issue or of reinstatement', () => {
    const rescinded = (story) => story.ask('cancellation', { reason: 'non-disclosure' });
    const { ledger } = rescinded(insured('male').advanceTo('2025-01-30').ask('death'));
    expect(ledger).toEqual({ cash: 12_000 - 1_200_000, 'amounts-to-recover': 1_200_000 - 12_000 });
    expect(() => rescinded(insured('male').pays(12_000).advanceTo('2026-01-31'))).toThrow('was 2026-01-30');
    const revived = insured('male').advanceTo('2025-06-01').ask('reinstatement', { amount: '12000' });
    expect(rescinded(revived.advanceTo('2026-01-31')).policy.status).toBe('cancelled');
  });
});

describe('what is owed', () => {
  const owedBack = () => insured('male').ask('surrender').pays(5000);
  const overpaid = () => insured('female').ask('correction', { insured: { sex: 'male' } });

  it('is refunded, in part or whole, and no more', () => {
    const story = owedBack().ask('owed-refund', { amount: '2000' });
    expect(story.ledger['refunds-due']).toBe(-3000);
    expect(() => story.ask('owed-refund', { amount: '3001' })).toThrow('The refund that is due is 3000.');
    expect(story.ask('owed-refund').ledger).not.toHaveProperty('refunds-due');
  });

  it('is recovered, or written off', () => {
    const story = overpaid()
      .ask('owed-recovery', { amount: '4000' })
      .ask('owed-recovery', { writeOff: true });
    expect(story.ledger).toEqual({ cash: 10_000, 'premium-income': -12_000, 'written-off': 2000 });
  });

  it('stays paid when something is dated before it, and is owed again if the payment bounces', () => {
    const story = overpaid().wait(20).ask('owed-recovery').ask('parties', { owner: 'A' }, '2024-02-01');
    expect(story.ledger).toEqual({ cash: 12_000, 'premium-income': -12_000 });
    expect(story.undo('owed-recovered', 'void').ledger).toEqual(overpaid().ledger);
  });
});

describe('an alteration', () => {
  /** 10,000 a month for 24 months, with a charge that would take 8,000 from a surrender. */
  const saver = () =>
    issued(
      'own',
      {},
      withProduct({
        basis: { mortality: level(0), interest: 0 },
        loadings: {},
        modalFactors: { monthly: '1/12' },
        surrender: { chargePerSum: 0.01 },
      }),
    )
      .pays(230_000)
      .advanceTo('2026-01-15');

  it('of the term charges the rise in the reserve', () => {
    const story = saver().ask('alteration', { termYears: 8 });
    expect(story.policy.premium).toBe('12500');
    // The charge now runs off over 8 years, so the cash value rises by 600 more than the reserve does.
    expect(story.last('altered').received).toBe(String(24 * 2500 + 600));
  });

  it('refunds the fall in the reserve with no surrender charge', () => {
    const story = saver().ask('alteration', { termYears: 20 });
    expect([story.policy.premium, story.last('altered').refunded]).toEqual(['5000', '120000']);
  });

  it('of the mode pays up to the next due date of the new one, and back again', () => {
    const story = saver().pays(30_000).advanceTo('2026-04-15').ask('alteration', { premiumMode: 'annual' });
    expect([story.policy.paidToDate, story.last('altered').received]).toEqual(['2027-01-31', '90000']);
    story.ask('alteration', { premiumMode: 'monthly' });
    expect([story.policy.paidToDate, story.last('altered').refunded]).toEqual(['2026-04-30', '90000']);
  });

  it.each([
    [{}, 'nothing-to-alter'],
    [{ termYears: 1 }, 'alterable.term-over'],
    [{ premiumMode: 'single' }, 'alterable.single-premium'],
    [{ payingYears: 11 }, 'premiums-outlast-cover'],
  ])('%j is refused', (terms, code) => {
    expect(() => saver().ask('alteration', terms)).toThrow(expect.objectContaining({ code }));
  });
});

it('clears an owner and leaves the beneficiary', () => {
  const { policy } = issued('savings', { owner: 'A', beneficiary: 'B' }).ask('parties', { owner: null });
  expect([policy.owner, policy.beneficiary]).toEqual([undefined, 'B']);
});
