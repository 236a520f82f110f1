import {
  type CalendarDate,
  type Currency,
  durationOn,
  formatAmounts,
  interimReserve,
  toFloat,
} from '#actuarial';
import { type PolicyState, isInForce } from '#contracts';
import { InputError, type Message, messageOf } from '#errors';
import type { Need } from '../catalogue/needs.ts';
import type { CatalogueView } from '../catalogue/view.ts';
import { PolicyOnDate } from '../values/policy-on-date.ts';
import { type End, movementOf } from './movement.ts';
import type { Reserve } from './reserve.ts';
import { type TallyEntry, experienceOf } from './tally.ts';
import type { Valuer } from './valuer.ts';

export interface BookRow {
  policyNumber: string;
  version: number;
  policy: PolicyState;
  /** The policy at the end of the month before. Absent if it was not on record. */
  before?: PolicyState;
  issuedHere: boolean;
  /** What the run of the month before held for it. */
  heldBefore?: string;
}

type Reserves = keyof Reserve['amounts'] | keyof NonNullable<Reserve['parts']>;

/** A policy in force at the month's end: its reserves, or why it has none. */
export interface PolicyResult extends Partial<Record<Reserves, string>> {
  policy: string;
  policyVersion: number;
  product: string;
  productVersion: number;
  currency: Currency;
  sumAssured: string;
  premium: string;
  exception?: Message;
}

/** What one policy adds to a run. */
export interface Contribution {
  /** Absent for a policy that has ended. */
  result: PolicyResult | undefined;
  entries: TallyEntry[];
}

/** For `valuePolicy`. */
export function needsOfBook(book: BookRow[], { openingDate, closingDate }: MonthContext): Need[] {
  const days = [openingDate, closingDate];
  return book.flatMap(({ policy, before }) =>
    (before && before !== policy ? [policy, before] : [policy]).map(({ product }) => ({ product, days })),
  );
}

export function unvalued(row: BookRow, exception: Message): PolicyResult {
  return { ...termsOfRow(row), exception };
}

function termsOfRow({ policyNumber, version, policy }: BookRow): PolicyResult {
  const { product, currency, sumAssured, premium } = policy;
  return {
    policy: policyNumber,
    policyVersion: version,
    product: product.id,
    productVersion: product.version,
    currency,
    sumAssured,
    premium,
  };
}

export interface MonthContext {
  valuer: Valuer;
  openingDate: CalendarDate;
  closingDate: CalendarDate;
  /** Absent in a what-if, which has no movement. */
  analysis?: { hasPrevious: boolean; basisChanged: boolean };
}

/** The reason, where the fault lies in the policy or its data. */
function attempt<Result extends object>(work: () => Result): Result | InputError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** How far the reserve held exceeds the one on the pricing basis. */
function strainOf({ now, reserve }: End): number {
  if (now.hasAccount) return 0;
  const { live, policy } = now;
  const { premiumReserve, cashValue } = reserve.amounts;
  const paying = policy.status === 'in-force' || policy.status === 'in-grace';
  const priced = paying
    ? toFloat(live.sumAssured) *
      interimReserve(live.priced.values, durationOn(live, now.date).elapsedMonths / 12)
    : 0;
  return toFloat(premiumReserve) - Math.max(priced, toFloat(cashValue));
}

export function valuePolicy(
  catalogue: CatalogueView,
  row: BookRow,
  { valuer, openingDate, closingDate, analysis }: MonthContext,
): Contribution {
  const { policy, before } = row;
  const entries: TallyEntry[] = [];
  const valueOn = (state: PolicyState | undefined, date: CalendarDate): End | InputError | undefined =>
    state && isInForce(state.status)
      ? attempt(() => {
          const now = new PolicyOnDate(state, date, catalogue);
          return { now, reserve: valuer.value(now) };
        })
      : undefined;
  const valued = (end: End | InputError | undefined): End | undefined =>
    end instanceof InputError ? undefined : end;
  const outcome = valueOn(policy, closingDate);
  const closing = valued(outcome);

  if (analysis) {
    const opening = valued(valueOn(before, openingDate));
    const movement = attempt(() =>
      movementOf(valuer, { before, after: policy, issuedHere: row.issuedHere, opening, closing }),
    );
    const restated = opening?.reserve.amounts.premiumReserve.toNumber() ?? 0;
    const held = analysis.hasPrevious ? Number(row.heldBefore ?? 0) : restated;

    // A converted policy opens under its old product, and crosses to the new one as a policy change.
    const crossing = before && before.product.id !== policy.product.id ? restated : 0;
    if (before)
      entries.push({
        policy: before,
        amounts: {
          opening: held,
          changeOfBasis: analysis.basisChanged && opening ? restated - held : 0,
          policyChanges: -crossing,
        },
      });
    if (crossing) entries.push({ policy: policy, amounts: { policyChanges: crossing } });
    if (!(movement instanceof InputError)) entries.push({ policy: policy, amounts: movement });
    if (closing)
      entries.push({
        policy: policy,
        amounts: {
          closing: toFloat(closing.reserve.amounts.premiumReserve),
          strain: strainOf(closing),
        },
      });
    if (opening) entries.push(experienceOf(opening, policy.status));
  }
  if (outcome instanceof InputError) return { result: unvalued(row, messageOf(outcome)), entries };
  const amounts = outcome && { ...outcome.reserve.amounts, ...outcome.reserve.parts };
  return { result: amounts && { ...termsOfRow(row), ...formatAmounts(amounts, policy.currency) }, entries };
}
