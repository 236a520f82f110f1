import type { CalendarDate } from '#actuarial';
import type {
  Change,
  ChangeOf,
  PolicyState,
  PolicyVersion,
  SaleStep,
  Transaction,
  VersionRef,
} from '#contracts';
import type { Allocation } from '../model/cover.ts';
import type { Supplied } from '../model/extract-row.ts';

/** A step of a sale, as `settlement` asks for it. Nobody else can. */
export type SaleChange = SaleStep & { type: 'sale' };

/** What the history showed when a policy's start was restated. It is kept with the request, so that it can be redone alike. */
export interface StartFacts {
  /** Otherwise it was migrated, and its account came as it stood. */
  issuedHere: boolean;
  allocation?: Allocation;
  billed?: PolicyState['billed'];
  /** The product version that is replaced. */
  movedFrom?: VersionRef;
  /** The cash that came with the issue. */
  firstPremium?: string;
}

/** Buys the opening account again, once that day's figures have come. Only Hoken itself asks for it. */
interface Repricing {
  type: 'repricing';
  /** What a migrated policy's extracts said of its account. */
  supplied?: Supplied;
}

/** A change to how the policy began. It goes before all other transactions, whenever it is asked for. */
export type StartChange = ChangeOf<'correction' | 'cancellation'> | Repricing;

/** Pays off what corrections have left owing. It is no part of the policy's own course, so back-dating never undoes it. */
export type OwedChange = ChangeOf<'owed-refund' | 'owed-recovery'>;

/** A change that a rule decides. A death from before the policy came here carries its own day. */
export type ForwardChange =
  | (Exclude<Change, StartChange | OwedChange | { type: 'reversal' }> & { diedOn?: CalendarDate })
  | (StartChange & { start: StartFacts })
  | SaleChange;

/** A change with its effective date. `links` tie it to a quote or a file. */
export interface Dated {
  change: (Change & { diedOn?: CalendarDate }) | Repricing | SaleChange;
  date: CalendarDate;
  links?: Partial<Transaction>;
}

type Asked = Dated['change'];

export const isStartChange = (change: Asked): change is StartChange =>
  change.type === 'correction' || change.type === 'cancellation' || change.type === 'repricing';

export const isOwedChange = (change: Asked): change is OwedChange =>
  change.type === 'owed-refund' || change.type === 'owed-recovery';

export const requestOf = ({ transaction }: Pick<PolicyVersion, 'transaction'>): Asked | undefined =>
  transaction.request as Asked | undefined;
