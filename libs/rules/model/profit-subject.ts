import type { Contract, Currency, DeathTiming, Market, MortalitySource } from '#actuarial';
import type { ExpenseAssumptions } from '#contracts';
import { InputError, type Message } from '#errors';

/** The policy in a profit test, and the assumptions that it brings as defaults. */
export interface ProfitSubject {
  currency: Currency;
  termYears: number;
  premium: number;
  mortality?: MortalitySource;
  deathTiming?: DeathTiming;
  expenses?: ExpenseAssumptions;
  bondYears?: number;
  contract: (premium: number, market: Market) => Contract;
}

export function required<Value>(value: Value | undefined, field: string): Value {
  if (value === undefined) throw new InputError({ code: 'assumption-needed', field }, field);
  return value;
}

/** An assumption that would be ignored is more likely a mistake. */
export function refuseUnused(fields: Record<string, unknown>, subject: Message): void {
  const field = Object.keys(fields).find((name) => fields[name] !== undefined);
  if (field) throw new InputError({ code: 'assumption-unused', field, subject }, field);
}
