import type { Sql } from '#platform';

/** The injection token of a service's `Retention`. */
export const RETENTION = Symbol('retention');

/** What a service keeps of each version, besides the whole policy. */
export interface Retention {
  /** An `outline` is the type, the request, the postings and the links to other versions, quotes and imports. */
  transaction: 'whole' | 'outline' | 'none';
  /**
   * The first version to keep, of those policies that need a history. Any other has only its latest state.
   * Without this, every version is kept.
   */
  historyFrom?: (sql: Sql, policyNumbers: string[]) => Promise<Map<string, number>>;
}

export const WHOLE_RECORD: Retention = { transaction: 'whole' };
