import type { CalendarDate } from '#actuarial';
import type { MarketKind, Observation, Published, VersionRef } from '#contracts';
import { InputError, InvariantError } from '#errors';
import type { Sql } from '#platform';
import {
  type CatalogueView,
  type MarketKey,
  type Need,
  type ProductNeed,
  type RatedProduct,
  keysNeeded,
  mergeByProduct,
} from '#rules';
import { requireVersions } from './items.ts';
import { findObservations } from './market.ts';
import type { Products } from './products.ts';

/** What the catalogue lacks is an answer too. It is raised only if a rule asks, so one policy cannot fail a batch. */
type Answer<Value> = Value | InputError;

function answerOf<Value>(loading: Promise<Value>): Promise<Answer<Value>> {
  return loading.catch((error: unknown) => {
    if (error instanceof InputError) return error;
    throw error;
  });
}

function given<Value>(answer: Answer<Value> | undefined, id: string): Value {
  if (answer === undefined)
    throw new InvariantError(`A rule asked for the product ${id} without declaring the need.`);
  if (answer instanceof InputError) throw answer;
  return answer;
}

const textOf = ({ kind, series, date }: MarketKey): string => `${kind} ${series} ${date}`;

/**
 * Fetches what rules have declared that they need, and then answers them from memory. One loader serves one
 * request or batch, and keeps what it has loaded.
 */
export class CatalogueLoader implements CatalogueView {
  private readonly rated = new Map<string, Map<number, Answer<RatedProduct>>>();
  private readonly versions = new Map<string, Answer<Published<'product'>[]>>();
  private readonly observations = new Map<string, Observation | undefined>();

  /** No version goes on sale, and no figure is seen, that was published after `lastPosition`. */
  constructor(
    private readonly sql: Sql,
    private readonly products: Products,
    private readonly lastPosition?: number,
  ) {}

  /** A rule that neither renews nor reserves can do without `otherVersions`, which cost a query for each renewable product. */
  async load(needs: Need[], { otherVersions = true } = {}): Promise<CatalogueView> {
    const keys = needs.filter((need) => 'series' in need);
    for (const need of mergeByProduct(needs.filter((one) => 'product' in one)))
      for (const rated of await this.loadProduct(need.product, otherVersions))
        keys.push(...keysNeeded(rated, need));
    await this.loadObservations(keys);
    return this;
  }

  product({ id, version }: VersionRef): RatedProduct {
    return given(this.rated.get(id)?.get(version) ?? this.unknownVersion(id, version), id);
  }

  productOnSale(id: string, date: CalendarDate, version?: number): RatedProduct {
    if (version !== undefined) return this.product({ id, version });
    const { lastPosition = Infinity } = this;
    const published = given(this.versions.get(id), id).filter(({ position }) => position <= lastPosition);
    const onSale = published.find(({ content }) => (content.salesFrom ?? '') <= date);
    if (onSale) return this.product(onSale);
    const [salesFrom] = published.flatMap(({ content }) => content.salesFrom ?? []).sort();
    throw salesFrom === undefined
      ? new InputError({ code: 'product-published-later', id }, 'product')
      : new InputError({ code: 'product-not-on-sale', id, date, salesFrom }, 'issueDate');
  }

  observe(kind: MarketKind, series: string, date: CalendarDate): Observation | undefined {
    const key = textOf({ kind, series, date });
    if (!this.observations.has(key))
      throw new InvariantError(`A rule asked for the ${key} without declaring the need.`);
    return this.observations.get(key);
  }

  private unknownVersion(id: string, version: number): InputError {
    const latest = given(this.versions.get(id), id)[0]?.version ?? 0;
    return new InputError({ code: 'unknown-version', kind: 'product', id, version, latest }, 'product');
  }

  private async loadProduct(
    { id, version }: ProductNeed['product'],
    otherVersions: boolean,
  ): Promise<RatedProduct[]> {
    if (version !== undefined) {
      const product = await this.loadVersion({ id, version });
      if (product instanceof InputError) return [];
      if (!otherVersions || !product.readsOtherVersions) return [product];
    }
    const versions = this.versions.get(id) ?? (await answerOf(requireVersions(this.sql, 'product', id)));
    this.versions.set(id, versions);
    const products: Answer<RatedProduct>[] = [];
    if (!(versions instanceof InputError))
      for (const one of versions) products.push(await this.loadVersion(one));
    return products.filter((product): product is RatedProduct => !(product instanceof InputError));
  }

  private async loadVersion(ref: VersionRef): Promise<Answer<RatedProduct>> {
    const byVersion = this.rated.get(ref.id) ?? new Map<number, Answer<RatedProduct>>();
    const product = byVersion.get(ref.version) ?? (await answerOf(this.products.version(this.sql, ref)));
    this.rated.set(ref.id, byVersion.set(ref.version, product));
    return product;
  }

  private async loadObservations(keys: MarketKey[]): Promise<void> {
    const wanted = [...new Map(keys.map((key) => [textOf(key), key]))].filter(
      ([text]) => !this.observations.has(text),
    );
    if (wanted.length === 0) return;
    const found = await findObservations(
      this.sql,
      wanted.map(([, key]) => key),
      this.lastPosition,
    );
    wanted.forEach(([text], index) => this.observations.set(text, found[index]));
  }
}
