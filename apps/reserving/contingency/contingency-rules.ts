import { Injectable } from '@nestjs/common';
import {
  type ContingencyRules,
  type PublishedContingencyRules,
  type VersionQuery,
  sameJson,
} from '#contracts';
import { Clock, Database, type WriteRequest, found, lock, once } from '#platform';
import { findBasis } from '../bases/bases.ts';
import type { ContingencyRules as RulesRow } from '../generated/client.ts';
import type { Tx } from '../infrastructure/tx.ts';

/** Puts a basis's publications and bookings in one order. */
export const lockContingency = (tx: Tx, basis: string): Promise<unknown> => lock(tx, `contingency ${basis}`);

function rulesOf({ content, publishedAt, ...row }: RulesRow): PublishedContingencyRules {
  return { ...row, publishedAt: publishedAt.toISOString(), content: content as ContingencyRules };
}

const findRules = (tx: Tx, basis: string, version?: number): Promise<RulesRow | null> =>
  tx.contingencyRules.findFirst({ where: { basis, version }, orderBy: { version: 'desc' } });

export async function requireBasis(tx: Tx, id: string): Promise<void> {
  found(await findBasis(tx, id), { code: 'basis-not-found', id });
}

export async function readRules(tx: Tx, basis: string, version?: number): Promise<PublishedContingencyRules> {
  await requireBasis(tx, basis);
  return rulesOf(found(await findRules(tx, basis, version), { code: 'contingency-rules-not-found', basis }));
}

@Injectable()
export class ContingencyRuleVersions {
  constructor(
    private readonly database: Database<Tx>,
    private readonly clock: Clock,
  ) {}

  /** Publishes the next version, unless the latest already has this content. */
  publish(basis: string, content: ContingencyRules, write: WriteRequest): Promise<PublishedContingencyRules> {
    return once(this.database, write, async (tx) => {
      await requireBasis(tx, basis);
      await lockContingency(tx, basis);
      const latest = await findRules(tx, basis);
      if (latest && sameJson(latest.content, content)) return rulesOf(latest);
      const version = (latest?.version ?? 0) + 1;
      const data = { basis, version, publishedAt: this.clock.now(), publishedBy: write.actor, content };
      return rulesOf(await tx.contingencyRules.create({ data }));
    });
  }

  read(basis: string, { version }: VersionQuery): Promise<PublishedContingencyRules> {
    return readRules(this.database.client, basis, version);
  }
}
