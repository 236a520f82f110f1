import type { VersionRef } from '#contracts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';

/** The catalogue items behind a figure. */
export function versionsBehind({ product, record }: PolicyOnDate): {
  product: VersionRef;
  table?: VersionRef;
} {
  return { product: product.ref, table: product.tableOf(record) };
}
