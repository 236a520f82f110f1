import { Injectable } from '@nestjs/common';
import type { CalendarDate } from '#actuarial';
import { type PolicyState, SALE_STEPPED, type SaleStep } from '#contracts';
import { Refusal } from '#errors';
import { Inbox } from '#messaging';
import { Clock, type Origin, found } from '#platform';
import { CatalogueReplica, versionsOf } from '#replicas';
import { PolicyOnDate, changeInPriceTerms, needOn } from '#rules';
import { Administrator } from '../changes/administrator.ts';
import type { Tx } from '../tx.ts';

/** Carries out each step of a sale once, in order. */
@Injectable()
export class SaleSteps {
  constructor(
    private readonly catalogue: CatalogueReplica,
    private readonly administrator: Administrator,
    private readonly clock: Clock,
    inbox: Inbox<Tx>,
  ) {
    inbox.on(
      SALE_STEPPED,
      async (tx, events) => {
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
          await this.administrator.answerOnce(tx, request, () => this.take(tx, request.origin, data));
        }
      },
      { batchSize: 20, ordered: true },
    );
  }

  private async take(tx: Tx, origin: Origin, step: SaleStep): Promise<void> {
    const date = this.clock.today();
    const head = await this.administrator.lock(tx, step.policyNumber);
    const planned = await this.administrator.plan(
      tx,
      head,
      { change: { type: 'sale', ...step }, date },
      date,
    );
    if (step.step === 'awarded')
      await this.checkUnchanged(tx, step, planned.entry.steps.at(-2)?.policy ?? head.policy, date);
    await this.administrator.commit(tx, origin, planned);
  }

  private async checkUnchanged(
    tx: Tx,
    { policyNumber, listedVersion }: Extract<SaleStep, { step: 'awarded' }>,
    policy: PolicyState,
    date: CalendarDate,
  ): Promise<void> {
    const [listed] = await versionsOf(tx, policyNumber, listedVersion - 1, 1);
    const catalogue = await this.catalogue.loader(tx).load([needOn(policy, date)]);
    const change = changeInPriceTerms(
      found(listed, 'such version').policy,
      new PolicyOnDate(policy, date, catalogue),
    );
    if (change) throw new Refusal('policy-unchanged', `The policy is not as it was listed. ${change}`);
  }
}
