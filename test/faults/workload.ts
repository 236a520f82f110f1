import { setTimeout as sleep } from 'node:timers/promises';
import { addDays, monthAfter, monthOf, seededRandom } from '#actuarial';
import { SAVINGS, SAVINGS_BASIS, example, uploadOf } from '../support/steps.ts';
import { Client } from './client.ts';
import { ANNUITY, Mistakes, priceFile } from './mistakes.ts';

const CLIENTS = 6;
const THINKING_MS = 200;
const LONGEST_BIDDING_SECONDS = 10;
const BIDDERS = ['fund-a', 'fund-b'];

/** With no deaths or interest, the checker can work every reserve out for itself. */
const PRODUCT = { ...SAVINGS, loans: { rate: 0.0365 } };
const SHARING = { ...PRODUCT, id: 'sharing', waiver: true, dividends: {} };
const RIDER = { product: 'savings', sumAssured: '600000', termYears: 5 };
const LIVES = { makeham: { a: 0.0004, b: 0.00002, c: 1.1 }, lastAge: 110 };

export async function publishCatalogue({ system }) {
  await system.post('products', PRODUCT);
  await system.post('products', ANNUITY);
  await system.post('products', SHARING);
  for (let year = 2025; year < 2045; year++)
    await system.post('products/sharing/dividend-scales', {
      from: `${year}-01-01`,
      interest: 0.01,
      accumulationRate: 0.01,
    });
  await system.post('unit-prices', priceFile('2025-01-01', 100));
  await system.post('valuation-bases', SAVINGS_BASIS);
  await system.post('projection-assumptions', {
    id: 'certain',
    name: 'Nobody dies or lapses',
    currencies: { JPY: { discountRate: 0 } },
    mortality: SAVINGS.basis.mortality,
    lapseRates: [0],
    dividends: {},
  });
  await system.post('jurisdictions', {
    ...example('settlements/jurisdiction.yaml'),
    decisionDays: 90,
    paymentDays: 20,
    rescissionDays: 5,
  });
  for (const holder of BIDDERS)
    await system.post('licences', {
      holder,
      kind: 'provider',
      jurisdiction: 'model-act',
      name: holder,
      number: '1',
      expiresOn: '2099-12-31',
    });
}

/** Clients that issue, change, surrender, import, sell and correct policies, while days pass and months close. A seed fixes their choices, but not the timing. */
export class Workload {
  policies = [];
  /** How many of them have had their turn at being surrendered or sold. */
  offered = 0;
  sales = [];
  serial = 0;
  nextMonth = '2025-01';
  /** It follows how long the latest sale's bids took to come, or on a slow machine none would be in time. */
  biddingSeconds = 1;

  constructor(cluster, seed, dayMs) {
    this.dayMs = dayMs;
    this.cluster = cluster;
    this.seed = seed;
    this.client = new Client(cluster, seededRandom(seed, 100));
    this.mistakes = new Mistakes(cluster, this.client);
  }

  /** Works until `meanwhile` has ended, and then finishes what it has begun. */
  async during(meanwhile) {
    let ended = false;
    const repeat = async (step, pauseMs) => {
      while (!ended) await Promise.all([step(), sleep(pauseMs)]);
    };
    const clients = Array.from({ length: CLIENTS }, () => seededRandom(this.seed, ++this.serial)).map(
      (random) => repeat(() => this.act(random), THINKING_MS),
    );
    await Promise.all([
      ...clients,
      repeat(() => this.cluster.nextDay(), this.dayMs),
      repeat(() => this.closeMonth(), this.dayMs),
      meanwhile().finally(() => (ended = true)),
    ]);
  }

  async closeMonth() {
    if (this.nextMonth >= monthOf(this.cluster.system.today)) return;
    await this.client.write('close', 'periods', { month: this.nextMonth, despiteCautions: true });
    this.nextMonth = monthAfter(this.nextMonth);
    const valued = (await this.client.read('valuations?limit=5')).items.find(
      ({ status }) => status === 'completed',
    );
    if (valued)
      await this.client.write('projection', 'projections', { valuation: valued.id, assumptions: 'certain' });
  }

  act({ uniform }) {
    const pick = (items) => items[Math.floor(uniform() * items.length)];
    // Few policies are in play at a time, so that clients collide. The older ones have reached the replicas, however far behind those are.
    const older = pick(this.policies.slice(this.offered, this.offered + 4)) ?? this.policies.at(-1);
    const number = uniform() < 0.25 ? older : pick(this.policies.slice(-12));
    const weighted = [
      [6, () => this.issue(pick(['annual', 'annual', 'monthly', 'single']))],
      [
        2,
        () =>
          this.issue(pick(['annual', 'monthly']), {
            product: 'sharing',
            riders: [RIDER],
            dividendOption: pick(['accumulate', 'additions']),
          }),
      ],
      [1, () => this.change(number, { type: 'rider-addition', ...RIDER })],
      [1, () => this.change(number, pick([{ type: 'rider-removal', rider: 'savings' }, { type: 'waiver' }]))],
      [3, () => this.change(number, { type: 'premium', amount: '10000', reference: String(++this.serial) })],
      [3, () => this.change(number, { type: 'loan', amount: '1000' })],
      [1, () => this.change(number, { type: 'repayment' })],
      [1, () => this.change(number, { type: 'death' })],
      [3, () => this.surrender(older, pick([{}, { reduceTo: '600000' }]), uniform() < 0.3)],
      [2, () => this.sell(older, pick(['payment', 'payment', 'rescission']))],
      [6, () => this.furtherSale()],
      [0.3, () => this.importBook(uniform() < 0.4)],
      [0.3, () => this.client.write('product', 'products', { ...PRODUCT, id: `product-${++this.serial}` })],
      ...this.mistakes.choices(pick),
    ];
    let draw = number ? uniform() * weighted.reduce((sum, [weight]) => sum + weight, 0) : 0;
    return weighted.find(([weight]) => (draw -= weight) < 0)[1]();
  }

  async issue(premiumMode, more = {}) {
    const policyNumber = `P${++this.serial}`;
    const terms = {
      product: 'savings',
      insured: { sex: 'female' },
      owner: 'First owner',
      issueAge: 60,
      sumAssured: '1200000',
      termYears: 10,
      premiumMode,
      ...more,
    };
    if ((await this.client.write('policy', 'policies', { policyNumber, ...terms })).acknowledged)
      this.policies.push(policyNumber);
  }

  change(number, change) {
    return this.client.write('policy', `policies/${number}/transactions`, { change });
  }

  moveOn({ status }) {
    if (status !== 404) this.offered = Math.min(this.offered + 1, this.policies.length);
  }

  /** Two clerks quote and accept at once, and a third may pay directly. */
  async surrender(policyNumber, part, directToo) {
    const throughQuote = async () => {
      const { acknowledged, answer } = await this.client.write('quote', 'surrender-quotes', {
        policyNumber,
        ...part,
      });
      if (acknowledged) await this.client.write('acceptance', `surrender-quotes/${answer.id}/acceptance`, {});
      return answer;
    };
    await Promise.all([
      throughQuote().then((answer) => this.moveOn(answer)),
      throughQuote(),
      directToo && this.change(policyNumber, { type: 'surrender' }),
    ]);
  }

  async sell(policyNumber, ending) {
    const { client } = this;
    const id = `sale-${++this.serial}`;
    const began = performance.now();
    const opened = await client.write('sale', 'sales', {
      ...example('settlements/case.yaml'),
      id,
      policyNumber,
      mortality: LIVES,
      biddingSeconds: this.biddingSeconds,
    });
    this.moveOn(opened.answer);
    if (!opened.acknowledged) return;
    await Promise.all(
      BIDDERS.map((bidder, index) =>
        client.write(
          'bid',
          `listings/${id}/bid`,
          { sellerPrice: `70000${index}`, investorPrice: '800000' },
          bidder,
        ),
      ),
    );
    this.biddingSeconds = Math.min(
      Math.ceil((2 * (performance.now() - began)) / 1000),
      LONGEST_BIDDING_SECONDS,
    );
    this.sales.push({ id, ending });
  }

  /** Takes the longest-waiting sale one step on. One that has further to go waits its turn again. */
  async furtherSale() {
    const next = this.sales.shift();
    if (!next) return;
    const { id, ending } = next;
    const { status, bids } = await this.client.read(`sales/${id}`);
    if (status === 'transferred') return this.client.write(ending, `sales/${id}/${ending}`, {});
    if (
      status === 'deciding' &&
      !(await this.client.write('award', `sales/${id}/acceptance`, { bid: bids[0].id })).acknowledged
    )
      return;
    if (['bidding', 'deciding', 'awarded'].includes(status)) this.sales.push(next);
  }

  async importBook(thenCancel) {
    const asAt = this.cluster.system.today;
    const numbers = Array.from({ length: 20 }, () => `M${++this.serial}`);
    const rows = numbers.map((number) => `${number},savings,${addDays(asAt, -400)},F,40,2400000,10,annual`);
    const file = uploadOf(
      'book.csv',
      ['policy,product,issue date,sex,issue age,sum assured,term,mode', ...rows].join('\n'),
      { asAt, migrate: true },
    );
    const write = Object.assign(await this.client.write('import', 'imports', file), { numbers });
    if (!write.acknowledged || !thenCancel) return;
    // It races with the import, and either may win.
    const cancellation = await this.client.write(
      'import cancellation',
      `imports/${write.answer.id}/cancellation`,
      {},
    );
    write.cancelled = cancellation.acknowledged;
  }
}
