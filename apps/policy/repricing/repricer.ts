import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { later } from '#actuarial';
import { type CatalogueItem, ITEM_PUBLISHED } from '#contracts';
import { InputError, messageOf, sentenceColumns } from '#errors';
import { OnEvent, type Received } from '#messaging';
import {
  Background,
  Clock,
  Database,
  LOCKED_ELSEWHERE,
  type Loop,
  type StepResult,
  lock,
  tryLock,
} from '#platform';
import { type CatalogueLoader, CatalogueReplica, versionsOf } from '#replicas';
import { type MarketKey, type Supplied, Timeline, needsToChange, planRepricing } from '#rules';
import type { Tx } from '../infrastructure/tx.ts';
import { suppliedFor } from '../record/mirrored.ts';
import { type Entry, type Head, Recorder, entryOf, lockHeads, owedOf } from '../record/recorder.ts';
import { schedulerOrigin } from '../schedule/scheduler.ts';
import { repriceMirrored } from './mirrored-account.ts';
import { isPartlyRescaled, markRescaled } from './rescaled-series.ts';

/** Held while readings are marked or checked, so that no figure can arrive between a check and its mark. */
const READINGS_LOCK = 'market readings';

const BATCH_POLICIES = 200;

/**
 * Makes the order in which prices and transactions arrive irrelevant. A transaction that used an earlier day's figure,
 * or one that has since been corrected, is undone and made again when the better one comes.
 */
@Injectable()
export class Repricer implements OnApplicationBootstrap {
  private loop: Loop | undefined;

  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: CatalogueReplica,
    private readonly recorder: Recorder,
    private readonly clock: Clock,
    private readonly background: Background,
  ) {}

  onApplicationBootstrap(): void {
    this.loop = this.background.run({
      name: 'repricing',
      afterChangeMs: 1000,
      step: () => this.database.quietly((tx) => this.checkBatch(tx)),
    });
  }

  /** Marks the readings that a new figure could change: those for its day or later, which saw none after it. */
  @OnEvent(ITEM_PUBLISHED)
  async markReadings(tx: Tx, events: Received<CatalogueItem>[]): Promise<void> {
    const figures = events.flatMap(({ data: { kind, content } }) =>
      'series' in content ? [{ kind, series: content.series, date: content.date }] : [],
    );
    if (figures.length === 0) return;
    await lock(tx, READINGS_LOCK);
    await markRescaled(
      tx,
      events.map(({ data }) => data),
    );
    await tx.$executeRaw`
      UPDATE market_readings SET checked = false
      FROM (SELECT kind, series, min(date) AS first, max(date) AS last
            FROM json_to_recordset(${JSON.stringify(figures)}::json) AS figure (kind text, series text COLLATE "C", date text COLLATE "C")
            GROUP BY kind, series) arrived
      WHERE market_readings.kind = arrived.kind AND market_readings.series = arrived.series AND wanted_date >= first AND seen_date <= last AND checked`;
    this.database.afterCommit(tx, () => this.loop?.wake());
  }

  private async checkBatch(tx: Tx): Promise<StepResult> {
    if (!(await tryLock(tx, READINGS_LOCK))) return LOCKED_ELSEWHERE;
    const readings = await tx.$queryRaw<
      (MarketKey & { policyNumber: string; version: number; seenDate: string; seenVersion: number })[]
    >`
      UPDATE market_readings SET checked = true
      WHERE NOT checked AND policy_number = ANY (ARRAY(SELECT policy_number FROM market_readings WHERE NOT checked ORDER BY policy_number LIMIT ${BATCH_POLICIES}))
      RETURNING policy_number AS "policyNumber", version, kind, series, wanted_date AS date, seen_date AS "seenDate", seen_version AS "seenVersion"`;
    if (readings.length === 0) return false;

    const loader = this.catalogue.loader(tx);
    const market = await loader.load(readings);
    const stale = readings.filter(({ kind, series, date, seenDate, seenVersion }) => {
      const latest = market.observe(kind, series, date);
      return latest && (latest.date !== seenDate || latest.version !== seenVersion);
    });
    const corrected = stale.filter(
      ({ kind, series, date }) => kind === 'unit-price' && market.observe(kind, series, date)?.version !== 1,
    );
    if (await isPartlyRescaled(tx, [...new Set(corrected.map(({ series }) => series))])) {
      const policyNumber = { in: [...new Set(readings.map((reading) => reading.policyNumber))] };
      await tx.marketReading.updateMany({ where: { policyNumber }, data: { checked: false } });
      return false;
    }
    const entries: Entry[] = [];
    for (const head of await lockHeads(tx, [...new Set(stale.map(({ policyNumber }) => policyNumber))])) {
      const versions = stale
        .filter(({ policyNumber }) => policyNumber === head.policyNumber)
        .map(({ version }) => version);
      entries.push(...(await this.reprice(tx, loader, head, versions)));
    }
    await this.recorder.record(tx, schedulerOrigin(), entries);
    return true;
  }

  /** One that cannot be priced again is shown as held up, and tried again with the next figure. */
  private async reprice(tx: Tx, loader: CatalogueLoader, head: Head, versions: number[]): Promise<Entry[]> {
    const { policyNumber } = head;
    const supplied = await suppliedFor(tx, policyNumber);
    try {
      return supplied && head.policy.administration === 'mirrored'
        ? await repriceMirrored(tx, loader, head, supplied)
        : await this.repriceAdministered(tx, loader, head, versions, supplied);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const reason = sentenceColumns('blockedReason', { code: 'repricing-failed', reason: messageOf(error) });
      await tx.policy.update({ where: { policyNumber }, data: reason });
      return [];
    }
  }

  private async repriceAdministered(
    tx: Tx,
    loader: CatalogueLoader,
    head: Head,
    versions: number[],
    supplied: Supplied | undefined,
  ): Promise<Entry[]> {
    const { policyNumber } = head;
    const today = later(this.clock.today(), head.asOf);
    const history = await versionsOf(tx, policyNumber);
    const catalogue = await loader.load(
      needsToChange(head, history, { change: { type: 'repricing', supplied }, date: today }, today),
    );
    const timeline = new Timeline(head.policy, head.asOf, catalogue);
    const plan = planRepricing(timeline, versions, { history, owed: owedOf(head), today }, supplied);
    await tx.marketReading.deleteMany({ where: { policyNumber, version: { in: versions } } });
    return plan ? [entryOf(policyNumber, head, plan.timeline)] : [];
  }
}
