import { Injectable } from '@nestjs/common';
import { REQUEST_REFUSED, type RefusedRequest, refusalOf } from '#contracts';
import { type CodedError, InputError } from '#errors';
import { type HistoryBatch, Outbox, Republishes } from '#messaging';
import type { Origin } from '#platform';
import type { Tx } from '../infrastructure/tx.ts';

interface PolicyRequest {
  policyNumber: string;
  requestId: string;
  origin: Origin;
}

/** Answers the requests that come from other services or from the scheduler, which have no caller to refuse. */
@Injectable()
export class RequestAnswers {
  constructor(private readonly outbox: Outbox) {}

  /** Gives a request its one answer, however often it comes: the change, or an event that refuses it. */
  async answerOnce(tx: Tx, request: PolicyRequest, work: () => Promise<unknown>): Promise<void> {
    const id = request.requestId;
    const { count } = await tx.handledRequest.createMany({ data: { id }, skipDuplicates: true });
    if (count === 0) return;
    try {
      await work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const refusal: object = await this.refuse(tx, request, error);
      await tx.handledRequest.update({ where: { id }, data: { refusal } });
    }
  }

  async refuse(
    tx: Tx,
    { policyNumber, requestId, origin }: PolicyRequest,
    error: CodedError,
  ): Promise<RefusedRequest> {
    const { code, ...variables } = error.coded;
    const refusal = { policyNumber, requestId, ...refusalOf(error), code, variables };
    await this.outbox.publish(tx, origin, REQUEST_REFUSED, [refusal]);
    return refusal;
  }

  @Republishes(REQUEST_REFUSED, { position: 1 })
  async refusals(tx: Tx, after = '', only?: string[]): Promise<HistoryBatch<RefusedRequest>> {
    const rows = await tx.$queryRaw<{ id: string; refusal: RefusedRequest }[]>`
      SELECT id, refusal FROM handled_requests WHERE id > ${after} AND refusal IS NOT NULL AND ${!only} ORDER BY id LIMIT 2000`;
    return { events: rows.map(({ refusal }) => refusal), last: rows.at(-1)?.id };
  }
}
