import { type CalendarDate, type Currency, formatAmounts, toFloat } from '#actuarial';
import { type PolicyState, isInForce } from '#contracts';
import { InputError, type Message, messageOf } from '#errors';
import { type Need, needOn } from '../catalogue/needs.ts';
import type { CatalogueView } from '../model/cover.ts';
import { PolicyOnDate } from '../policy/policy-on-date.ts';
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
  return book
    .flatMap(({ policy, before = policy }) => (before === policy ? [policy] : [policy, before]))
    .map((record) => needOn(record, openingDate, closingDate));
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

interface Analysis {
  /** Whether there is a run of the month before to open from. */
  hasPrevious: boolean;
  basisChanged: boolean;
}

export interface MonthContext {
  valuer: Valuer;
  openingDate: CalendarDate;
  closingDate: CalendarDate;
  /** Absent in a what-if, which has no movement. */
  analysis?: Analysis;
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
function strainOf({ amounts: { premiumReserve, cashValue }, pricingReserve }: Reserve): number {
  return pricingReserve ? toFloat(premiumReserve) - Math.max(pricingReserve(), toFloat(cashValue)) : 0;
}

/** What a policy adds to the month's movement. What cannot be explained is left to show as unexplained. */
function movementEntries(
  row: BookRow,
  opening: End | undefined,
  closing: End | undefined,
  valuer: Valuer,
  analysis: Analysis,
): TallyEntry[] {
  const { policy, before, issuedHere } = row;
  const entries: TallyEntry[] = [];
  const restated = opening ? toFloat(opening.reserve.amounts.premiumReserve) : 0;
  const held = analysis.hasPrevious ? Number(row.heldBefore ?? 0) : restated;

  // A converted policy opens under its old product, and crosses to the new one as a policy change.
  const crossing = before && before.product.id !== policy.product.id ? restated : 0;
  const changeOfBasis = analysis.basisChanged && opening ? restated - held : 0;
  if (before)
    entries.push({ policy: before, amounts: { opening: held, changeOfBasis, policyChanges: -crossing } });
  if (crossing) entries.push({ policy, amounts: { policyChanges: crossing } });

  const movement = attempt(() => movementOf(valuer, { before, after: policy, issuedHere, opening, closing }));
  if (!(movement instanceof InputError)) entries.push({ policy, amounts: movement });
  if (closing)
    entries.push({
      policy,
      amounts: {
        closing: toFloat(closing.reserve.amounts.premiumReserve),
        strain: strainOf(closing.reserve),
      },
    });
  return entries;
}

/** One policy's month. It changes nothing, and a fault in the data of a policy in force is its result. */
export function valuePolicy(
  catalogue: CatalogueView,
  row: BookRow,
  { valuer, openingDate, closingDate, analysis }: MonthContext,
): Contribution {
  const valueOn = (record: PolicyState | undefined, date: CalendarDate): End | InputError | undefined =>
    record && isInForce(record.status)
      ? attempt(() => {
          const policy = new PolicyOnDate(record, date, catalogue);
          return { policy, reserve: valuer.value(policy) };
        })
      : undefined;
  const valued = (end: End | InputError | undefined): End | undefined =>
    end instanceof InputError ? undefined : end;

  const opening = analysis && valued(valueOn(row.before, openingDate));
  // The experience needs a rate of death, which a reserve may not. Lacking one is the policy's fault all the same.
  const experience = opening && attempt(() => experienceOf(opening, row.policy.status));
  if (experience instanceof InputError && !isInForce(row.policy.status)) throw experience;
  const closing = experience instanceof InputError ? experience : valueOn(row.policy, closingDate);

  const entries = analysis ? movementEntries(row, opening, valued(closing), valuer, analysis) : [];
  if (experience && !(experience instanceof InputError)) entries.push(experience);
  if (closing instanceof InputError) return { result: unvalued(row, messageOf(closing)), entries };
  const amounts =
    closing && formatAmounts({ ...closing.reserve.amounts, ...closing.reserve.parts }, row.policy.currency);
  return { result: amounts && Object.assign(termsOfRow(row), amounts), entries };
}
