import { addDays, daysBetween } from '#actuarial';
import { uploadOf } from '../support/steps.ts';

const noDeaths = { startAge: 0, rates: Array(100).fill(0) };

/** It pays monthly for two years, at no interest. Its prices may be very late, since a fault can hold them up. */
export const ANNUITY = {
  id: 'annuity',
  name: 'Annuity',
  plan: 'variable-annuity',
  currency: 'JPY',
  ageBasis: 'last-birthday',
  funds: [{ id: 'fund', assetClass: 'equity' }],
  marketData: { maxAgeDays: 366 },
  annuity: {
    mortality: { male: noDeaths, female: noDeaths },
    interest: 0,
    certainYears: 2,
    paymentsPerYear: 12,
  },
};

export const priceFile = (date, price) =>
  uploadOf('prices.csv', `date,fund,price\n${date},fund,${price}\n`, {});

/** The part of the workload that goes wrong and is put right: mistyped deaths, corrections, cancellations and late prices. */
export class Mistakes {
  savers = [];
  annuities = [];
  serial = 0;

  constructor(cluster, client) {
    this.cluster = cluster;
    this.client = client;
  }

  /** Weighted choices, as the workload takes them. */
  choices(pick) {
    const [saver, annuity] = [this.savers, this.annuities].map((numbers) => pick(numbers.slice(-3)));
    if (!saver || !annuity) return [[4, () => this.issue()]];
    const either = pick([saver, annuity]);
    return [
      [0.5, () => this.issue()],
      [1.5, () => this.publishLatePrice(pick([1, 2, 3, 10]), pick([0, 1]))],
      [
        0.5,
        () =>
          this.confirm(annuity, pick([{ type: 'annuitisation' }, { type: 'withdrawal', amount: '1000' }])),
      ],
      [1, () => this.mistypeDeath(either)],
      [0.5, () => this.confirm(saver, { type: 'premium', amount: '10000', reference: `m${++this.serial}` })],
      [0.5, () => this.confirm(saver, { type: 'correction', termYears: pick([5, 10, 20]) })],
      [0.5, () => this.confirm(saver, { type: 'alteration', termYears: pick([5, 10, 20]) })],
      [0.2, () => this.confirm(either, { type: 'cancellation', reason: 'issued-in-error' })],
      [0.5, () => this.confirm(either, { type: pick(['owed-refund', 'owed-recovery']) })],
    ];
  }

  async issue() {
    const terms = { insured: { sex: 'female' }, issueAge: 60, sumAssured: '1200000', termYears: 10 };
    for (const [numbers, product] of [
      [this.savers, 'savings'],
      [this.annuities, 'annuity'],
    ]) {
      const policyNumber = `X${++this.serial}`;
      if ((await this.client.write('policy', 'policies', { policyNumber, product, ...terms })).acknowledged)
        numbers.push(policyNumber);
    }
  }

  /** A day's price comes after its day, and may come again with another figure. */
  publishLatePrice(daysLate, error) {
    const date = addDays(this.cluster.system.today, -daysLate);
    return this.client.write(
      'price',
      'unit-prices',
      priceFile(date, 100 + (daysBetween('2024-01-01', date) % 17) + error),
    );
  }

  /** As a clerk who has seen the preview. It is refused if the policy moves on meanwhile. */
  async confirm(number, change, effectiveDate) {
    const { version: expectedVersion } = await this.client.read(`policies/${number}`);
    return this.client.write('policy', `policies/${number}/transactions`, {
      change,
      effectiveDate,
      expectedVersion,
    });
  }

  async mistypeDeath(number) {
    const { acknowledged, answer } = await this.confirm(
      number,
      { type: 'death' },
      addDays(this.cluster.system.today, -3),
    );
    if (!acknowledged) return;
    const after =
      answer.steps.length -
      1 -
      answer.steps.findIndex(({ transaction }) => transaction.request?.type === 'death');
    await this.confirm(number, { type: 'reversal', version: answer.version - after, cash: 'void' });
  }
}
