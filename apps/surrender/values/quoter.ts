import { Injectable } from '@nestjs/common';
import type { CalendarDate } from '#actuarial';
import {
  type Alternatives,
  ITEM_PUBLISHED,
  type Observation,
  POLICY_CHANGED,
  type QuoteQuery,
  type SurrenderValue,
  type SurrenderValueQuery,
  type ValueHistory,
  type ValueSchedule,
} from '#contracts';
import type { Language, Message } from '#errors';
import { Inbox } from '#messaging';
import { Clock, Database } from '#platform';
import { CatalogueReplica, PolicyReplica, type VersionState, versionsOf } from '#replicas';
import {
  PolicyOnDate,
  alternativesOf,
  changeAskedFor,
  dividendsToCome,
  needOn,
  needsOfValueHistory,
  scheduleOf,
  surrenderValueOf,
  valueHistoryOf,
  versionsBehind,
  watchMarket,
  withWarnings,
} from '#rules';
import { ExtractDates } from './extract-dates.ts';

type Quoted<Figures> = Figures & Pick<SurrenderValue, 'policyNumber' | 'versions'>;

interface Found extends Pick<SurrenderValue, 'date' | 'extract' | 'freshness'> {
  version: VersionState;
}

const STALE_AFTER_MS = 10_000;

/** Runs a calculation on the replica's view of a policy, and names all that went into it. */
@Injectable()
export class Quoter {
  constructor(
    private readonly database: Database,
    private readonly policies: PolicyReplica,
    private readonly catalogue: CatalogueReplica,
    private readonly extracts: ExtractDates,
    private readonly inbox: Inbox,
    private readonly clock: Clock,
  ) {}

  value(policyNumber: string, query: SurrenderValueQuery, language: Language): Promise<SurrenderValue> {
    return this.quote(policyNumber, query, language, (policy) =>
      surrenderValueOf(policy, changeAskedFor(query), query.rateMove),
    );
  }

  alternatives(policyNumber: string, query: QuoteQuery, language: Language): Promise<Alternatives> {
    return this.quote(policyNumber, query, language, (policy) => alternativesOf(policy, language));
  }

  schedule(policyNumber: string, query: QuoteQuery, language: Language): Promise<ValueSchedule> {
    return this.quote(policyNumber, query, language, (policy) => scheduleOf(policy, language));
  }

  async history(policyNumber: string, query: QuoteQuery): Promise<ValueHistory> {
    const { date = this.clock.today() } = query;
    await this.catalogue.reach(query.minCataloguePosition);
    const { policy } = await this.policies.on(policyNumber, date, query.minVersion);
    await this.catalogue.awaitProducts(policy);
    const versions = await versionsOf(this.database.client, policyNumber);
    const catalogue = await this.catalogue.loader().load(needsOfValueHistory(versions, date));
    const points = valueHistoryOf(versions, date, catalogue);
    return { policyNumber, currency: policy.currency, points };
  }

  /** The version to quote on, once the replica has all that the query asks for. */
  async find(policyNumber: string, query: QuoteQuery): Promise<Found> {
    const { date = this.clock.today() } = query;
    await this.catalogue.reach(query.minCataloguePosition);
    const caughtUpAt = this.inbox.caughtUpAt(POLICY_CHANGED, ITEM_PUBLISHED);
    const stale =
      !caughtUpAt ||
      Date.now() - caughtUpAt.getTime() > STALE_AFTER_MS ||
      (await this.inbox.isHoldingBack(POLICY_CHANGED, policyNumber));
    const { version, extract } = await this.extracts.policyOn(policyNumber, date, query.minVersion);
    return { version, extract, date, freshness: { caughtUpAt: caughtUpAt?.toISOString(), stale } };
  }

  async quoteOn<Figures>(
    { policyNumber, version, policy }: VersionState,
    date: CalendarDate,
    calculate: (policy: PolicyOnDate) => Figures,
    pinned?: Observation[],
  ): Promise<Quoted<Figures>> {
    await this.catalogue.awaitProducts(policy);
    const catalogue = await this.catalogue
      .loader(this.database.prepared)
      .load([needOn(policy, date)], { otherVersions: false });
    const market = watchMarket(catalogue, pinned);
    const onDate = new PolicyOnDate(policy, date, market.catalogue);
    const figures = calculate(onDate);
    return {
      policyNumber,
      ...figures,
      versions: { policy: version, ...versionsBehind(onDate), market: market.used() },
    };
  }

  private async quote<Figures>(
    policyNumber: string,
    query: QuoteQuery,
    language: Language,
    calculate: (policy: PolicyOnDate) => Figures,
  ): Promise<Quoted<Figures>> {
    const { version, date, extract, freshness } = await this.find(policyNumber, query);
    const warnings: Message[] = [];
    const quoted = await this.quoteOn(version, date, (policy) => {
      warnings.push(...dividendsToCome(policy, version.effectiveDate));
      return calculate(policy);
    });
    return withWarnings({ ...quoted, freshness, extract }, language, warnings);
  }
}
