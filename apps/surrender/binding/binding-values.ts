import { Injectable } from '@nestjs/common';
import { type BindingQuoteRequest, type Recalculation, type SurrenderValue, sameJson } from '#contracts';
import { Refusal } from '#errors';
import { Database } from '#platform';
import { CatalogueReplica, type VersionState, requireVersion } from '#replicas';
import {
  Timeline,
  changeAskedFor,
  evolve,
  needToAdvance,
  requireAdministered,
  surrenderValueOf,
} from '#rules';
import { Quoter } from '../values/quoter.ts';

type Steps = SurrenderValue['stepsAhead'];

function after(version: VersionState, steps: Steps = []): VersionState {
  return {
    ...version,
    policy: steps.reduce((policy, step) => evolve(policy, step.transaction), version.policy),
  };
}

/** The values if rates move only illustrate, and release 0.1.0 let them pass below the crediting minimum. */
const whatBinds = ({ mva, ...value }: SurrenderValue): object => ({
  ...value,
  mva: mva && { ...mva, ifRatesMove: undefined },
});

/** Works out the value that a binding quote promises, as the record will when it pays. */
@Injectable()
export class BindingValues {
  constructor(
    private readonly database: Database,
    private readonly catalogue: CatalogueReplica,
    private readonly quoter: Quoter,
  ) {}

  async today(request: BindingQuoteRequest): Promise<SurrenderValue> {
    const { version, date, freshness } = await this.quoter.find(request.policyNumber, request);
    requireAdministered(version.policy);
    if (version.policy.sale) throw new Refusal({ code: 'sale-pending.surrender' });
    const stepsAhead = await this.stepsDue(version, date);
    const value = await this.quoter.quoteOn(after(version, stepsAhead), date, (policy) =>
      surrenderValueOf(policy, changeAskedFor(request)),
    );
    return { ...value, stepsAhead, freshness };
  }

  async recalculate(stored: SurrenderValue): Promise<Recalculation> {
    const { policyNumber, date, change, versions, stepsAhead, freshness } = stored;
    const version = await requireVersion(this.database.client, policyNumber, versions.policy);
    const again = await this.quoter.quoteOn(
      after(version, stepsAhead),
      date,
      (policy) => surrenderValueOf(policy, change),
      versions.market,
    );
    const value = { ...again, stepsAhead, freshness };
    return { matches: sameJson(whatBinds(value), whatBinds(stored)), value };
  }

  /** The scheduler may be a moment behind. A step that cannot be taken would stop the payout, so it stops the quote. */
  private async stepsDue({ policy, effectiveDate }: VersionState, date: string): Promise<Steps> {
    await this.catalogue.awaitProducts(policy);
    const catalogue = await this.catalogue.loader().load([needToAdvance(policy, effectiveDate, date)]);
    const timeline = new Timeline(policy, effectiveDate, catalogue);
    timeline.advance(date);
    const steps = timeline.steps.map((step) => ({
      effectiveDate: step.effectiveDate,
      transaction: step.transaction,
    }));
    return steps.length > 0 ? steps : undefined;
  }
}
