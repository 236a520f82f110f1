import { type PolicyVersion, isInForce } from '#contracts';
import type { Columns } from '#platform';
import { detailsOf, outlineOf, postingsText, splitPolicy } from './packing.ts';
import type { Retention } from './retention.ts';

/** A version on its way into the tables. */
export interface Row {
  whole: PolicyVersion;
  terms: string;
  balances: string | null;
  /** The version whose terms it shares, or its own. It is 0 until that is known. */
  termsVersion: number;
}

export function rowOf(whole: PolicyVersion): Row {
  const { terms, balances } = splitPolicy(whole.policy);
  return { whole, terms, balances, termsVersion: 0 };
}

/** What changes when the terms do not. */
export const MOVING_COLUMNS: Columns<Row> = {
  'version int': ({ whole }) => whole.version,
  'effective_date date': ({ whole }) => whole.effectiveDate,
  'accounting_month text': ({ whole }) => whole.accountingMonth,
  'status text': ({ whole }) => whole.policy.status,
  'in_force boolean': ({ whole }) => isInForce(whole.policy.status),
  'paid_to_date date': ({ whole }) => whole.policy.paidToDate,
  'grace_ends_on date': ({ whole }) => whole.policy.graceEndsOn,
  'balances json': ({ balances }) => balances,
};

/** What the history and the heads both have. */
export const STATE_COLUMNS: Columns<Row> = {
  ...MOVING_COLUMNS,
  'terms_version int': ({ termsVersion }) => termsVersion,
  'currency text': ({ whole }) => whole.policy.currency,
};

const BARE_COLUMNS: Columns<Row> = {
  ...STATE_COLUMNS,
  'policy_number text': ({ whole }) => whole.policyNumber,
};

const OUTLINE_COLUMNS: Columns<Row> = {
  ...BARE_COLUMNS,
  'transaction_type text': ({ whole }) => whole.transaction.type,
  'postings text': ({ whole }) => postingsText(whole.transaction),
  'outline json': ({ whole }) => outlineOf(whole.transaction),
};

export const HISTORY_COLUMNS: Record<Retention['transaction'], Columns<Row>> = {
  none: BARE_COLUMNS,
  outline: OUTLINE_COLUMNS,
  whole: {
    ...OUTLINE_COLUMNS,
    'details json': ({ whole }) => detailsOf(whole.transaction),
    'recorded_at timestamptz': ({ whole }) => whole.recordedAt,
    'recorded_by text': ({ whole }) => whole.recordedBy,
  },
};

/** The same columns, for items that each have a row. */
export function columnsVia<Item>(columns: Columns<Row>, rowIn: (item: Item) => Row): Columns<Item> {
  return Object.fromEntries(
    Object.entries(columns).map(([name, read]) => [name, (item: Item) => read(rowIn(item))]),
  );
}
