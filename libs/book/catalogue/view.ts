import { setImmediate } from 'node:timers/promises';
import { type CalendarDate, InputError } from '#actuarial';
import type { MarketKind, Observation, VersionRef } from '#contracts';
import type { Sql } from '#platform';
import { findObservation } from './market.ts';
import { type Products, versionChooser } from './products.ts';
import type { RatedProduct } from './rated-product.ts';

/** The catalogue as pure rules see it. */
export interface CatalogueView {
  product(ref: VersionRef): RatedProduct;
  /** The named version, or else the latest that is on sale on `date`. */
  productOnSale(id: string, date: CalendarDate, version?: number): RatedProduct;
  /** The latest figure of a series on or before `date`. */
  observe(kind: MarketKind, series: string, date: CalendarDate): Observation | undefined;
}

const SLICE_MS = 5;

class NotLoaded extends Error {
  constructor(readonly load: () => Promise<void>) {
    super('Use the catalogue inside CatalogueReader.run.');
  }
}

/**
 * Lets pure, synchronous rules use a catalogue that is in the database. When a rule asks for something
 * that is not loaded yet, it is loaded and the rule runs again. One reader serves one request or batch.
 */
export class CatalogueReader implements CatalogueView {
  private readonly answers = new Map<string, { value: unknown } | { error: InputError }>();

  /** What was published after `lastPosition` is not seen. */
  constructor(
    private readonly sql: Sql,
    private readonly products: Products,
    private readonly lastPosition?: number,
  ) {}

  async run<Result>(rule: (catalogue: CatalogueView) => Result): Promise<Result> {
    for (;;) {
      try {
        return rule(this);
      } catch (error) {
        if (!(error instanceof NotLoaded)) throw error;
        await error.load();
      }
    }
  }

  /** Runs a rule on each item, and pauses every few milliseconds so that requests are still answered. */
  async runEach<Item, Result>(
    items: Item[],
    rule: (catalogue: CatalogueView, item: Item) => Result,
  ): Promise<Result[]> {
    const results: Result[] = [];
    while (results.length < items.length) {
      await this.run((catalogue) => {
        const pauseAt = performance.now() + SLICE_MS;
        do results.push(rule(catalogue, items[results.length] as Item));
        while (results.length < items.length && performance.now() < pauseAt);
      });
      await setImmediate();
    }
    return results;
  }

  product(ref: VersionRef): RatedProduct {
    return (
      this.products.cached(ref) ??
      this.answer(`product ${ref.id} ${ref.version}`, () => this.products.version(this.sql, ref))
    );
  }

  productOnSale(id: string, date: CalendarDate, version?: number): RatedProduct {
    if (version !== undefined) return this.product({ id, version });
    return this.product(
      this.answer(`versions ${id}`, () => versionChooser(this.sql, id, this.lastPosition))(date),
    );
  }

  observe(kind: MarketKind, series: string, date: CalendarDate): Observation | undefined {
    return this.answer(`${kind} ${series} ${date}`, () =>
      findObservation(this.sql, kind, series, date, this.lastPosition),
    );
  }

  private answer<Value>(key: string, fetch: () => Promise<Value>): Value {
    const known = this.answers.get(key);
    if (known && 'error' in known) throw known.error;
    if (known) return known.value as Value;
    throw new NotLoaded(async () => {
      try {
        this.answers.set(key, { value: await fetch() });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.answers.set(key, { error });
      }
    });
  }
}
