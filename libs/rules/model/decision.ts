import type { Amount } from '#actuarial';
import type { PolicyState, TransactionType } from '#contracts';
import type { Movement } from './movements.ts';

/** What a rule has decided should happen. */
export interface Decision {
  type: TransactionType;
  /** The fields to set. Undefined removes one. */
  change: Partial<PolicyState>;
  /** The figures that explain it. */
  amounts?: Partial<Record<string, Amount>>;
  movements?: Movement[];
}
