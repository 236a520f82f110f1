import { Injectable } from '@nestjs/common';
import {
  CONTINGENCY_BOOKED,
  type ContingencyPreview,
  type ContingencyYear,
  type ContingencyYearRequest,
  type Page,
  type PageQuery,
  type WorkedContingencyYear,
  sameJson,
} from '#contracts';
import { type Language, type Message, Refusal, sentence } from '#errors';
import { type HistoryBatch, Outbox, Republishes } from '#messaging';
import { Clock, Database, Problem, type WriteRequest, found, once, pageOf } from '#platform';
import { monthsToRead, workFiscalYear } from '#rules';
import type { ContingencyYear as YearRow, Prisma } from '../generated/client.ts';
import type { Tx } from '../infrastructure/tx.ts';
import { lockContingency, readRules, requireBasis } from './contingency-rules.ts';
import { measuredMonths } from './measured-months.ts';

const yearOf = ({ booked }: YearRow): ContingencyYear => booked as ContingencyYear;

async function latestYear(
  tx: Tx,
  where: Prisma.ContingencyYearWhereInput,
): Promise<ContingencyYear | undefined> {
  const row = await tx.contingencyYear.findFirst({ where, orderBy: { yearEnd: 'desc' } });
  return row ? yearOf(row) : undefined;
}

const alreadyBooked = ({ yearEnd, bookedBy }: ContingencyYear): Problem =>
  new Problem('conflict', { code: 'contingency-year-booked', yearEnd, user: bookedBy });

async function work(
  tx: Tx,
  basis: string,
  request: ContingencyYearRequest,
): Promise<WorkedContingencyYear & { obstacles: Message[] }> {
  const { version, content: rules } = await readRules(tx, basis);
  const year = { basis, rules, request, previous: await latestYear(tx, { basis }) };
  const months = await measuredMonths(tx, basis, monthsToRead(year));
  return { rulesVersion: version, ...workFiscalYear({ ...year, months }) };
}

/** A booked year is never changed, and the next opens from it. */
@Injectable()
export class ContingencyYears {
  constructor(
    private readonly database: Database<Tx>,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  async preview(
    basis: string,
    request: ContingencyYearRequest,
    language: Language,
  ): Promise<ContingencyPreview> {
    const { client } = this.database;
    const known = await latestYear(client, { basis, yearEnd: request.yearEnd });
    if (known) throw alreadyBooked(known);
    const { obstacles, ...year } = await work(client, basis, request);
    return { ...year, obstacles: obstacles.map((obstacle) => sentence(obstacle, language)) };
  }

  /** The same entries again get the year as it was booked, with or without an idempotency key. */
  book(basis: string, request: ContingencyYearRequest, write: WriteRequest): Promise<ContingencyYear> {
    const { yearEnd } = request;
    return once(this.database, write, async (tx) => {
      await lockContingency(tx, basis);
      const known = await latestYear(tx, { basis, yearEnd });
      if (known && sameJson(known.entries, request.byCurrency)) return known;
      if (known) throw alreadyBooked(known);
      const { obstacles, ...year } = await work(tx, basis, request);
      if (obstacles.length > 0) throw new Refusal({ code: 'contingency-not-ready', obstacles });
      const booked = { ...year, bookedAt: this.clock.now().toISOString(), bookedBy: write.actor };
      await tx.contingencyYear.create({ data: { basis, yearEnd, booked } });
      await this.outbox.publish(tx, write, CONTINGENCY_BOOKED, [booked]);
      return booked;
    });
  }

  async list(basis: string, { cursor, limit }: PageQuery): Promise<Page<ContingencyYear>> {
    const { client } = this.database;
    await requireBasis(client, basis);
    const rows = await client.contingencyYear.findMany({
      where: { basis, yearEnd: { gt: cursor } },
      orderBy: { yearEnd: 'asc' },
      take: limit,
    });
    return pageOf(rows.map(yearOf), limit, ({ yearEnd }) => yearEnd);
  }

  async read(basis: string, yearEnd: string): Promise<ContingencyYear> {
    return found(await latestYear(this.database.client, { basis, yearEnd }), {
      code: 'contingency-year-not-found',
      basis,
      yearEnd,
    });
  }

  @Republishes(CONTINGENCY_BOOKED, { position: 5 })
  async history(tx: Tx, after = '0'): Promise<HistoryBatch<ContingencyYear>> {
    const rows = await tx.contingencyYear.findMany({
      where: { serial: { gt: Number(after) } },
      orderBy: { serial: 'asc' },
      take: 50,
    });
    return { events: rows.map(yearOf), last: rows.at(-1)?.serial.toString() };
  }
}
