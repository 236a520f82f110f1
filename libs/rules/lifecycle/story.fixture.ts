import { addDays } from '#actuarial';
import { ACCOUNTS } from '#contracts';
import { InputError } from '#errors';
import { catalogue, loaded } from '../catalogue/catalogue.fixture.ts';
import { needOn } from '../catalogue/needs.ts';
import { balanceOf } from '../model/movements.ts';
import { surrenderPayout } from '../policy/payouts.ts';
import { PolicyOnDate } from '../policy/policy-on-date.ts';
import { needsHistory } from './history-needed.ts';
import { planIssue } from './issue.ts';
import { needToAdvance, needToIssue, needsToChange } from './needs.ts';
import { NOTHING_OWED, owedAfter } from './owed.ts';
import { planChange, planRepricing } from './rewrite.ts';
import { Timeline } from './timeline.ts';

/** One policy's record, kept in memory by the same rules that keep it in the database. */
class Story {
  history = [];

  constructor(product, terms = {}, market = catalogue) {
    const { issueDate = '2024-01-31', ...rest } = terms;
    const request = {
      product,
      insured: { sex: 'male' },
      issueAge: 30,
      sumAssured: '1200000',
      termYears: 10,
      ...rest,
    };
    this.catalogue = market;
    this.today = issueDate;
    this.keep(
      planIssue(loaded([needToIssue(request, issueDate, issueDate)], market), request, issueDate, issueDate),
    );
  }

  keep(timeline) {
    // Through JSON, as the database would.
    for (const step of JSON.parse(JSON.stringify(timeline.steps)))
      this.history.push({ version: this.history.length + 1, ...step });
    this.asOf = timeline.asOf;
  }

  get policy() {
    return this.history.at(-1).policy;
  }

  get onToday() {
    return new PolicyOnDate(
      this.policy,
      this.today,
      loaded([needOn(this.policy, this.today)], this.catalogue),
    );
  }

  timelineFor(needs) {
    return new Timeline(this.policy, this.asOf, loaded(needs, this.catalogue));
  }

  advanceTo(date) {
    const timeline = this.timelineFor([needToAdvance(this.policy, this.asOf, date)]);
    timeline.advance((this.today = date));
    this.keep(timeline);
    return this;
  }

  wait(days) {
    return this.advanceTo(addDays(this.today, days));
  }

  ask(type, fields = {}, date = this.today, links) {
    const dated = { change: { type, ...fields }, date, links };
    this.plan = this.planOn(
      needsHistory({ dated, head: this, today: this.today }) ? this.history : [],
      dated,
    );
    this.keep(this.plan.timeline);
    return this;
  }

  planOn(history, dated) {
    const timeline = this.timelineFor(needsToChange(this, history, dated, this.today));
    return planChange(timeline, dated, { history, owed: this.owed, today: this.today });
  }

  /** Reverses the latest transaction of a type. */
  undo(type, cash) {
    return this.ask('reversal', {
      version: this.history.findLast(({ transaction }) => transaction.type === type).version,
      cash,
    });
  }

  /** The same policy, to go on with apart from this one. */
  copy() {
    return Object.assign(Object.create(Story.prototype), this, {
      history: this.history.map((version) => ({ ...version })),
    });
  }

  get hasWriteOff() {
    return this.history.some(({ transaction }) => transaction.type === 'owed-written-off');
  }

  get owed() {
    return owedAfter(
      NOTHING_OWED,
      this.history.flatMap(({ transaction }) => transaction.postings ?? []),
    );
  }

  /** Does what the service does once the catalogue has gained a figure. */
  reprice() {
    const isStale = ({ kind, series, date, seen }) => {
      const latest = this.catalogue.observe(kind, series, date);
      return latest?.date !== seen?.date || latest?.version !== seen?.version;
    };
    const stale = this.history.filter(({ readings = [] }) => readings.some(isStale));
    for (const version of stale) delete version.readings;
    const { history, today, owed } = this;
    const timeline = this.timelineFor(
      needsToChange(this, history, { change: { type: 'repricing' }, date: today }, today),
    );
    if (
      planRepricing(
        timeline,
        stale.map(({ version }) => version),
        { history, owed, today },
      )
    )
      this.keep(timeline);
    return this;
  }

  /** Whether the change was made. */
  tries(...args) {
    try {
      return Boolean(this.ask(...args));
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  }

  pays(amount, date) {
    return (date ? this.advanceTo(date) : this).ask('premium', { amount: String(amount) });
  }

  get payout() {
    return surrenderPayout(this.onToday, { type: 'surrender' }).total.toNumber();
  }

  last(type) {
    const { effectiveDate, transaction } =
      this.history.findLast((version) => version.transaction.type === type) ?? {};
    return transaction && { on: effectiveDate, ...transaction.amounts };
  }

  /** Debits less credits, for each account that has any. */
  get ledger() {
    const postings = this.history.flatMap(({ transaction }) => transaction.postings ?? []);
    return Object.fromEntries(
      ACCOUNTS.map((account) => [account, balanceOf(postings, account).toNumber()]).filter(
        ([, balance]) => balance !== 0,
      ),
    );
  }
}

export const issued = (...args) => new Story(...args);
