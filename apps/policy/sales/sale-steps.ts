import { Injectable } from '@nestjs/common';
import type { CalendarDate } from '#actuarial';
import { type PolicyState, SALE_STEPPED, type SaleStep } from '#contracts';
import { Refusal } from '#errors';
import { OnEvent, type Received } from '#messaging';
import { Clock, type Origin } from '#platform';
import { CatalogueReplica, requireVersion } from '#replicas';
import { PolicyOnDate, changeInPriceTerms, needOn } from '#rules';
import { PolicyChanges } from '../changes/policy-changes.ts';
import { RequestAnswers } from '../changes/request-answers.ts';
import type { Tx } from '../infrastructure/tx.ts';

/** Carries out each step of a sale once, in order. */
@Injectable()
export class SaleSteps {
  constructor(
    private readonly catalogue: CatalogueReplica,
    private readonly changes: PolicyChanges,
    private readonly answers: RequestAnswers,
    private readonly clock: Clock,
  ) {}

  @OnEvent(SALE_STEPPED, { batchSize: 20, ordered: true })
  async receive(tx: Tx, events: Received<SaleStep>[]): Promise<void> {
    for (const { data, origin } of events) {
      // A record restored from before the award leaves the step unanswered, to be taken when both are republished.
      if (
        data.step !== 'awarded' &&
        !(await tx.handledRequest.count({ where: { id: `${data.saleId}/awarded` } }))
      )
        continue;
      const request = {
        policyNumber: data.policyNumber,
        requestId: `${data.saleId}/${data.step}`,
        origin: { ...origin, actor: data.by },
      };
      await this.answers.answerOnce(tx, request, () => this.take(tx, request.origin, data));
    }
  }

  private async take(tx: Tx, origin: Origin, step: SaleStep): Promise<void> {
    const date = this.clock.today();
    const head = await this.changes.lock(tx, step.policyNumber);
    const planned = await this.changes.plan(tx, head, { change: { type: 'sale', ...step }, date }, date);
    if (step.step === 'awarded')
      await this.checkUnchanged(tx, step, planned.entry.steps.at(-2)?.policy ?? head.policy, date);
    await this.changes.commit(tx, origin, planned);
  }

  private async checkUnchanged(
    tx: Tx,
    { policyNumber, listedVersion }: Extract<SaleStep, { step: 'awarded' }>,
    policy: PolicyState,
    date: CalendarDate,
  ): Promise<void> {
    const listed = await requireVersion(tx, policyNumber, listedVersion);
    const catalogue = await this.catalogue.loader(tx).load([needOn(policy, date)]);
    const change = changeInPriceTerms(listed.policy, new PolicyOnDate(policy, date, catalogue));
    if (change) throw new Refusal({ code: 'policy-unchanged.since-listing', change });
  }
}
