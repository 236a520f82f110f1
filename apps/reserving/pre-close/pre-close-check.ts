import { Inject, Injectable } from '@nestjs/common';
import { type CalendarMonth, lastDayOf, monthAfter } from '#actuarial';
import {
  type Lack,
  type PolicyState,
  type Readiness,
  type ReadinessQuery,
  mergeLacks,
  mergeStandIns,
} from '#contracts';
import { InputError, type Language, type Message, sentence } from '#errors';
import { countDeadLetters } from '#messaging';
import { Background, Database, SETTINGS, type Settings, mapInSlices } from '#platform';
import { CatalogueReplica, catalogueReach } from '#replicas';
import { type Valuer, checkPolicy, needOn } from '#rules';
import { latestBases } from '../bases/bases.ts';
import type { Tx } from '../infrastructure/tx.ts';
import { standingRestatement } from '../runs/run-record.ts';
import { Valuers, loggingDefects } from '../runs/valuers.ts';

interface BookPart {
  book: { policyNumber: string; policy: PolicyState }[];
  nextCursor: string | undefined;
}

/** The policies in force among the next `size` on record, as a close would take them now. */
async function readPart(tx: Tx, month: CalendarMonth, after: string, size: number): Promise<BookPart> {
  const restatement = await standingRestatement(tx, month);
  const [part] = await tx.$queryRaw<{ count: number; last: string | null }[]>`
    SELECT count(*)::int, max(policy_number) AS last
    FROM (SELECT policy_number FROM policy_heads WHERE policy_number > ${after} ORDER BY 1 LIMIT ${size}) numbers`;
  const book = await tx.$queryRaw<BookPart['book']>`
    SELECT policy_number AS "policyNumber", policy FROM closed_book(${month}, ${restatement}::int)
    WHERE policy_number > ${after} AND policy_number <= ${part?.last} AND in_force ORDER BY policy_number`;
  return { book, nextCursor: part?.count === size ? String(part.last) : undefined };
}

/** What would hold up a whole run, whatever its policies. */
async function holdUps(tx: Tx, month: CalendarMonth): Promise<Message[]> {
  const before = monthAfter(month, -1);
  const unfinished = await tx.valuation.findFirst({
    where: { month: before, base: null, status: { in: ['waiting', 'running'] } },
  });
  const count = await countDeadLetters(tx);
  const messages: (Message | false)[] = [
    unfinished !== null && { code: 'earlier-valuation-unfinished', id: unfinished.id, month: before },
    count > 0 && { code: 'dead-letters-before-close', count },
  ];
  return messages.filter((message) => message !== false);
}

/** Values the book as it stands on each basis that runs at close, keeps nothing, and reports what was lacking. */
@Injectable()
export class PreCloseCheck {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: CatalogueReplica,
    private readonly valuers: Valuers,
    private readonly background: Background,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  async part(
    month: CalendarMonth,
    { cursor, minCataloguePosition }: ReadinessQuery,
    language: Language,
  ): Promise<Readiness> {
    await this.catalogue.reach(minCataloguePosition);
    const { client } = this.database;
    const { complete: position } = await catalogueReach(client);
    const lackOf = (message: Message, basis?: string): Lack => ({
      code: message.code,
      basis,
      series: 'series' in message && typeof message.series === 'string' ? message.series : undefined,
      reason: sentence(message, language),
      examples: [],
    });

    const general = (await holdUps(client, month)).map((message) => lackOf(message));
    const bases = (await latestBases(client)).filter(({ content }) => content.runAtClose);
    if (bases.length === 0) general.push(lackOf({ code: 'no-basis-at-close' }));
    const valuers = new Map<string, Valuer>();
    for (const basis of bases) {
      try {
        valuers.set(basis.id, await this.valuers.ofBasis(client, basis, position));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        general.push(lackOf(error.coded, basis.id));
      }
    }

    const date = lastDayOf(month);
    const { book, nextCursor } = await readPart(client, month, cursor ?? '', this.settings.HOKEN_SHARD_SIZE);
    const catalogue = await this.catalogue
      .loader(client, position)
      .load(book.map(({ policy }) => needOn(policy, date)));
    const context = { onDefect: loggingDefects(this.background.log) };
    const checks = await mapInSlices(book, (row) => {
      const { faults, standIns } = checkPolicy(catalogue, row, date, valuers, context);
      const own = { product: row.policy.product.id, policies: 1, examples: [row.policyNumber] };
      return {
        standIns,
        lacks: faults.map(({ error, basis }) => ({ ...lackOf(error.coded, basis), ...own })),
      };
    });
    return {
      month,
      checked: book.length,
      lacks: mergeLacks([...general, ...checks.flatMap(({ lacks }) => lacks)]),
      standIns: mergeStandIns(checks.flatMap(({ standIns }) => standIns)),
      nextCursor,
    };
  }
}
