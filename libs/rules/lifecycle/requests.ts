import type { CalendarDate } from '#actuarial';
import type { Change, ChangeOf, SaleStep, Transaction } from '#contracts';

/** A step of a sale, as `settlement` asks for it. Nobody else can. */
export type SaleChange = SaleStep & { type: 'sale' };

/** Any change but a reversal. A death from before the policy came here carries its own day. */
export type ForwardChange = (Exclude<Change, { type: 'reversal' }> & { diedOn?: CalendarDate }) | SaleChange;

/** A change with its effective date. `links` tie it to a quote or a file. */
export interface Dated {
  change: ForwardChange | ChangeOf<'reversal'>;
  date: CalendarDate;
  links?: Partial<Transaction>;
}
