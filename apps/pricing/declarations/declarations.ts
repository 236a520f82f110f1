import { Injectable } from '@nestjs/common';
import {
  type CatalogueContent,
  type Declarations,
  type DividendScaleRequest,
  type LoanRateRequest,
  type TraditionalProduct,
  marketItemId,
} from '#contracts';
import { type Message, Refusal } from '#errors';
import { Database, type WriteRequest, once } from '#platform';
import { requireVersions } from '#replicas';
import { Catalogue } from '../catalogue/catalogue.ts';
import type { Tx } from '../infrastructure/tx.ts';

type Kind = 'dividend-scale' | 'loan-rate';
type Declared<Own extends Kind> = CatalogueContent<Own> & { version: number; position: number };

/** Dividend scales and loan rates. Each day's is a catalogue item, and another for that day is a correction. */
@Injectable()
export class ProductDeclarations {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: Catalogue,
  ) {}

  declareScale(
    id: string,
    { from, ...scale }: DividendScaleRequest,
    write: WriteRequest,
  ): Promise<Declared<'dividend-scale'>> {
    return once(this.database, write, async (tx) => {
      await this.requireTerms(tx, id, ({ dividends }) => dividends, { code: 'dividends-offered', id });
      return this.publish(tx, write, 'dividend-scale', { series: id, date: from, ...scale });
    });
  }

  declareLoanRate(
    id: string,
    { from, rate }: LoanRateRequest,
    write: WriteRequest,
  ): Promise<Declared<'loan-rate'>> {
    return once(this.database, write, async (tx) => {
      await this.requireTerms(tx, id, ({ loans }) => loans?.declared, { code: 'loan-rate-declared', id });
      return this.publish(tx, write, 'loan-rate', { series: id, date: from, rate });
    });
  }

  async list(id: string): Promise<Declarations> {
    await this.catalogue.read('product', id, undefined);
    return {
      dividendScales: await this.latest('dividend-scale', id),
      loanRates: await this.latest('loan-rate', id),
    };
  }

  private async requireTerms(
    tx: Tx,
    id: string,
    has: (terms: TraditionalProduct) => unknown,
    otherwise: Message,
  ): Promise<void> {
    const versions = await requireVersions(tx, 'product', id);
    if (!versions.some(({ content }) => 'basis' in content && has(content))) throw new Refusal(otherwise);
  }

  private async publish<Own extends Kind>(
    tx: Tx,
    write: WriteRequest,
    kind: Own,
    content: CatalogueContent<Own>,
  ): Promise<Declared<Own>> {
    const { version, position } = await this.catalogue.publish(
      tx,
      write,
      kind,
      marketItemId(content),
      content,
    );
    return { ...content, version, position };
  }

  private async latest<Own extends Kind>(kind: Own, series: string): Promise<Declared<Own>[]> {
    const rows = await this.database.client.$queryRaw<{ declared: Declared<Own> }[]>`
      SELECT DISTINCT ON (id) content || jsonb_build_object('version', version, 'position', position) AS declared FROM catalogue_items
      WHERE kind = ${kind} AND starts_with(id, ${marketItemId({ series, date: '' })}) ORDER BY id, version DESC`;
    return rows.map(({ declared }) => declared);
  }
}
