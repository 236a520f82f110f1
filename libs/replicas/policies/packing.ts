import { hash } from 'node:crypto';
import type { PolicyState, Transaction } from '#contracts';

// How a version is split into columns. The view `whole_versions` puts it together again, wherever a field was put,
// so a field that is added to a policy or a transaction needs no change here, and no migration.

/** The fields that move with money or time. Any other is one of the terms, and a change to it stores them all again. */
const BALANCES: ReadonlySet<string> = new Set([
  'suspense',
  'loan',
  'deposit',
  'units',
  'guarantee',
  'freeWithdrawn',
  'annuity',
  'sale',
  'lapse',
  'billed',
  'income',
  'endedOn',
] satisfies (keyof PolicyState)[]);

/** Null for an object with no fields. */
function jsonOf(fields: object): string | null {
  const text = JSON.stringify(fields);
  return text === '{}' ? null : text;
}

/** As JSON. The status, the paid-to date and the end of grace are in neither, and have columns of their own. */
export function splitPolicy(policy: PolicyState): { terms: string; balances: string | null } {
  const terms: Record<string, unknown> = {};
  let balances: Record<string, unknown> | undefined;
  for (const name in policy) {
    if (name === 'status' || name === 'paidToDate' || name === 'graceEndsOn') continue;
    (BALANCES.has(name) ? (balances ??= {}) : terms)[name] = policy[name as keyof PolicyState];
  }
  return { terms: JSON.stringify(terms), balances: balances ? jsonOf(balances) : null };
}

/** 96 bits of the terms' SHA-256. */
export const digestOf = (terms: string): string => hash('sha256', terms, 'base64').slice(0, 16);

/** What only the record keeps of a transaction. */
const DETAILS = ['amounts', 'changed', 'cleared', 'market'] as const satisfies (keyof Transaction)[];

const NOT_IN_OUTLINE: ReadonlySet<string> = new Set(['type', 'postings', ...DETAILS]);

function fieldsOf(transaction: Transaction, wanted: (name: string) => boolean): string | null {
  const fields: Record<string, unknown> = {};
  for (const name in transaction) if (wanted(name)) fields[name] = transaction[name as keyof Transaction];
  return jsonOf(fields);
}

export const outlineOf = (transaction: Transaction): string | null =>
  fieldsOf(transaction, (name) => !NOT_IN_OUTLINE.has(name));

export const detailsOf = (transaction: Transaction): string | null =>
  fieldsOf(transaction, (name) => (DETAILS as readonly string[]).includes(name));

export const postingsText = ({ postings }: Transaction): string | undefined =>
  postings?.map(({ debit, credit, amount }) => `${debit} ${credit} ${amount}`).join();
