import { Inject, Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { monthAfter } from '#actuarial';
import { SHARD_ASSIGNED, type VersionRef, sameJson } from '#contracts';
import { type Message, sentenceColumns } from '#errors';
import { Outbox } from '#messaging';
import {
  AFTER_EVERY_KEY,
  Background,
  Clock,
  Database,
  type Loop,
  type Origin,
  SETTINGS,
  type Settings,
  type StepResult,
  lock,
} from '#platform';
import { catalogueReach } from '#replicas';
import { latestBases } from '../bases/bases.ts';
import { Prisma } from '../generated/client.ts';
import type { Tx } from '../infrastructure/tx.ts';
import { failRun, failureOf, finishRun } from './finish-run.ts';
import { whatIsMissing } from './readiness.ts';
import { RELATIONS, type Run, createRun, standingRestatement, standingRun } from './run-record.ts';

export const PLANNING_LOCK = 'planning';

/** Totalling a large book takes seconds, so a waiting run spends at most this share of the time on it. */
const CHECKING_SHARE = 0.2;

/** Skips along the index of the policies, and says how many shards that made. */
function cutShards(tx: Tx, valuation: number, size: number): Promise<number> {
  return tx.$executeRaw`
    WITH RECURSIVE cuts (shard, first_policy) AS (
      SELECT 0, min(policy_number) FROM policy_heads
      UNION ALL
      SELECT shard + 1, (SELECT policy_number FROM policy_heads WHERE policy_number >= first_policy ORDER BY 1 OFFSET ${size} LIMIT 1)
      FROM cuts WHERE first_policy IS NOT NULL)
    INSERT INTO valuation_shards (valuation, shard, first_policy, last_policy)
    SELECT ${valuation}::int, shard, first_policy, (SELECT max(policy_number) FROM policy_heads WHERE policy_number < next_policy)
    FROM (SELECT *, coalesce(lead(first_policy) OVER (ORDER BY shard), ${AFTER_EVERY_KEY}) AS next_policy FROM cuts) ranges
    WHERE first_policy IS NOT NULL`;
}

/** Holds each run until its book has arrived whole, and then splits it into shards. */
@Injectable()
export class ValuationPlanner implements OnApplicationBootstrap {
  private loop: Loop | undefined;
  private nextCheckAt = 0;

  constructor(
    private readonly database: Database<Tx>,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
    @Inject(SETTINGS) private readonly settings: Settings,
    private readonly background: Background,
  ) {}

  onApplicationBootstrap(): void {
    this.loop = this.background.run({
      name: 'valuation planner',
      afterChangeMs: 100,
      step: () => this.checkWaitingRuns(),
    });
  }

  wakeAfter(tx: Tx): void {
    this.database.afterCommit(tx, () => {
      this.nextCheckAt = 0;
      this.loop?.wake();
    });
  }

  private async checkWaitingRuns(): Promise<StepResult> {
    const started = performance.now();
    if (started < this.nextCheckAt) return { againInMs: this.nextCheckAt - started };
    const waiting = await this.database.client.valuation.findMany({
      where: { status: 'waiting' },
      orderBy: [{ month: 'asc' }, { serial: 'asc' }],
    });
    for (const { serial } of waiting) {
      await this.database.quietly(async (tx) => {
        await lock(tx, PLANNING_LOCK);
        const run = await tx.valuation.findUnique({
          where: { serial, status: 'waiting' },
          include: RELATIONS,
        });
        if (!run) return;
        const failure = await failureOf(tx, run, this.background.log, () => this.check(tx, run));
        if (failure) await failRun(tx, run.id, failure, this.outbox, this.clock);
      });
    }
    this.nextCheckAt = started + (performance.now() - started) / CHECKING_SHARE;
    return false;
  }

  private async check(tx: Tx, run: Run): Promise<void> {
    const waitingFor =
      (await this.chooseBasis(tx, run)) ??
      (await this.monthBefore(tx, run)) ??
      (await whatIsMissing(tx, run));
    if (waitingFor === undefined) await this.start(tx, run);
    else if (!sameJson(waitingFor, run.waitingForCoded))
      await tx.valuation.update({
        where: { serial: run.serial },
        data: sentenceColumns('waitingFor', waitingFor),
      });
  }

  private async chooseBasis(tx: Tx, run: Run): Promise<Message | undefined> {
    if (run.basisId !== null) return undefined;
    const [first, ...others] = (await latestBases(tx)).filter(({ content }) => content.runAtClose);
    if (!first) return { code: 'no-basis-at-close' };
    const termsOf = ({ id, version }: VersionRef): Pick<Run, 'basisId' | 'basisVersion'> => ({
      basisId: id,
      basisVersion: version,
    });
    Object.assign(run, await tx.valuation.update({ where: { serial: run.serial }, data: termsOf(first) }));
    for (const basis of others)
      await createRun(tx, run.origin as Origin, run.requestedAt, run.month, termsOf(basis));
    if (others.length > 0) this.wakeAfter(tx);
    return undefined;
  }

  /** The movement opens from the month before, so that must finish first. */
  private async monthBefore(tx: Tx, { month, basisId }: Run): Promise<Message | undefined> {
    const before = monthAfter(month, -1);
    // A run that has not been looked at yet may be about to take this basis.
    const onBasis = [{ basisId }, { basisId: null, waitingFor: null }];
    const unfinished = await tx.valuation.findFirst({
      where: { month: before, OR: onBasis, base: null, status: { in: ['waiting', 'running'] } },
    });
    return unfinished
      ? { code: 'earlier-valuation-unfinished', id: unfinished.id, month: before }
      : undefined;
  }

  private async start(
    tx: Tx,
    { serial, id: valuationId, month, origin, basisId, base, cataloguePosition: fixedPosition }: Run,
  ): Promise<void> {
    const shardsTotal = await cutShards(tx, serial, this.settings.HOKEN_SHARD_SIZE);
    const cataloguePosition = fixedPosition ?? (await catalogueReach(tx)).complete;
    // A run that left policies out would give too low an opening.
    const previous =
      base === null
        ? (await standingRun(tx, monthAfter(month, -1), String(basisId), { exceptions: 0 }))?.serial
        : undefined;
    const run = await tx.valuation.update({
      where: { serial },
      data: {
        status: 'running',
        waitingFor: null,
        waitingForCoded: Prisma.DbNull,
        shardsTotal,
        cataloguePosition,
        previous,
        openingRestatement: await standingRestatement(tx, monthAfter(month, -1)),
      },
      include: RELATIONS,
    });
    const shards = Array.from({ length: shardsTotal }, (_, shard) => ({ valuationId, shard }));
    await this.outbox.publish(tx, origin as Origin, SHARD_ASSIGNED, shards);
    if (shardsTotal === 0) await finishRun(tx, run, this.outbox, this.clock);
  }
}
