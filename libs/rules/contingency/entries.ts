import {
  type Amount,
  type ContingencyReserve,
  type Currency,
  ZERO,
  exactAmount,
  formatAmount,
} from '#actuarial';
import { type ContingencyEntries, LOSS_KINDS } from '#contracts';
import { InputError } from '#errors';

/** What an actuary entered for one currency, read as exact amounts. A fault names its field. */
export class Entries {
  constructor(
    private readonly currency: Currency,
    readonly given: ContingencyEntries = {},
  ) {}

  get interestGain(): Amount {
    return this.amount(this.given.interestGain, 'interestGain');
  }

  get guaranteeAdjustment(): Amount {
    return this.amount(this.given.guaranteeAdjustment, 'guaranteeAdjustment');
  }

  opening(reserve: ContingencyReserve): Amount {
    return this.amount(this.given.opening?.balances[reserve], `opening.balances.${reserve}`);
  }

  /** `room` is what the limit leaves. More would be released as soon as it was added. */
  extraAddition(reserve: ContingencyReserve, room: Amount): Amount {
    const field = `extraAdditions.${reserve}`;
    const extra = this.amount(this.given.extraAdditions?.[reserve], field);
    if (extra.gt(room))
      throw new InputError(
        { code: 'extra-addition-above-limit', reserve, room: this.text(room) },
        this.path(field),
      );
    return extra;
  }

  /** `result` is the year's gain of that kind, where it is known apart from the drawing. */
  drawing(reserve: ContingencyReserve, balance: Amount, result: Amount | undefined): Amount {
    const drawing = this.given.drawings?.[reserve];
    if (!drawing) return ZERO;
    const field = `drawings.${reserve}`;
    const amount = this.amount(drawing.amount, `${field}.amount`);
    const loss = this.amount(drawing.loss.amount, `${field}.loss.amount`);
    const kind = LOSS_KINDS[reserve];
    if (drawing.loss.kind !== kind)
      throw new InputError(
        { code: 'drawing-for-other-loss', reserve, kind },
        this.path(`${field}.loss.kind`),
      );
    if (result && loss.gt(result.negated()))
      throw new InputError(
        { code: 'loss-not-in-result', reserve, loss: this.text(loss), result: this.text(result) },
        this.path(`${field}.loss.amount`),
      );
    if (amount.gt(loss))
      throw new InputError(
        { code: 'drawing-above-loss', reserve, loss: this.text(loss) },
        this.path(`${field}.amount`),
      );
    if (amount.gt(balance))
      throw new InputError(
        { code: 'drawing-above-balance', reserve, balance: this.text(balance) },
        this.path(`${field}.amount`),
      );
    return amount;
  }

  path(field: string): string {
    return `byCurrency.${this.currency}.${field}`;
  }

  private amount(text: string | undefined, field: string): Amount {
    return text === undefined ? ZERO : exactAmount(text, this.currency, this.path(field));
  }

  private text(amount: Amount): string {
    return formatAmount(amount, this.currency);
  }
}
