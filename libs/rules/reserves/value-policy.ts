import {
  type CalendarDate,
  type Currency,
  type Figure,
  type Money,
  type MoneyForm,
  decimals,
  toFloat,
} from '#actuarial';
import {
  MOVEMENT_ITEMS,
  type PolicyState,
  type PolicyStatus,
  type StandIn,
  isInForce,
  isMarketFigure,
} from '#contracts';
import { InputError, type Message, messageOf } from '#errors';
import { type Need, needsOfAll } from '../catalogue/needs.ts';
import { type WatchedMarket, watchMarket } from '../catalogue/watch-market.ts';
import type { CatalogueView } from '../model/cover.ts';
import { PolicyOnDate } from '../policy/policy-on-date.ts';
import { guaranteeResultOf, needsOfClaims } from './guarantee-result.ts';
import { type End, type Valuation, movementOf } from './movement.ts';
import type { Reserve } from './reserve.ts';
import { type CoverRisks, risksOf } from './risk-measures.ts';
import { type TallyEntry, experienceOf, ratingOf } from './tally.ts';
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
  /** The same for each cover by its id, where it had several. */
  coversHeldBefore?: Partial<Record<string, string>>;
}

type Reserves = keyof Reserve['amounts'] | keyof NonNullable<Reserve['valued']['parts']>;

/** A policy in force at the month's end: its reserves, or why it has none. */
export interface PolicyResult extends Partial<Record<Reserves, string>> {
  policy: string;
  policyVersion: number;
  product: string;
  productVersion: number;
  currency: Currency;
  sumAssured: string;
  premium: string;
  /** Dividends that are held for the owner, with their interest. */
  dividendReserve?: string;
  hasUnreservedGuarantee?: true;
  /** Where it has several. The reserves above are their sums, and the terms above are the main cover's. */
  covers?: CoverResult[];
  exception?: Message;
}

export type CoverResult = Omit<PolicyResult, 'covers'> & { cover: string };

/** What one policy adds to a run. */
export interface Contribution {
  /** Absent for a policy that has ended. */
  result: PolicyResult | undefined;
  entries: TallyEntry[];
  /** Why its movement or experience is not known, unless `result` is an exception already. */
  openingException?: Message;
  /** The figures of earlier days that its closing reserve rests on. */
  standIns: StandIn[];
}

/** For `valuePolicy`. */
export function needsOfBook(book: BookRow[], { openingDate, closingDate }: MonthContext): Need[] {
  const records: PolicyState[] = [];
  const ofClaims: Need[] = [];
  for (const { policy, before, issuedHere } of book) {
    records.push(policy);
    if (before && before !== policy) records.push(before);
    if (policy.units ?? before?.units) ofClaims.push(...needsOfClaims({ before, after: policy, issuedHere }));
  }
  return [...needsOfAll(records, [openingDate, closingDate]), ...ofClaims];
}

export function termsOfRow({ policyNumber, version, policy }: BookRow): PolicyResult {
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

export function resultOf(
  { policyNumber, version, policy }: BookRow,
  money: Money<Figure>,
  amounts: Reserve['amounts'],
  parts?: Reserve['valued']['parts'],
): PolicyResult {
  // One literal is made several times as fast as an object that grows.
  const result: PolicyResult = {
    policy: policyNumber,
    policyVersion: version,
    product: policy.product.id,
    productVersion: policy.product.version,
    currency: policy.currency,
    sumAssured: policy.sumAssured,
    premium: policy.premium,
    basisReserve: money.text(amounts.basisReserve),
    cashValue: money.text(amounts.cashValue),
    premiumReserve: money.text(amounts.premiumReserve),
    unearnedPremium: money.text(amounts.unearnedPremium),
    contingencyReserve: money.text(amounts.contingencyReserve),
  };
  if (amounts.deficiencyReserve !== undefined)
    result.deficiencyReserve = money.text(amounts.deficiencyReserve);
  if (amounts.deferredPremium !== undefined) result.deferredPremium = money.text(amounts.deferredPremium);
  if (!parts) return result;
  result.separateAccount = money.text(parts.separateAccount);
  result.deathGuaranteeReserve = money.text(parts.deathGuaranteeReserve);
  result.livingGuaranteeReserve = money.text(parts.livingGuaranteeReserve);
  return result;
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
  /** Gives the reason to list for a policy on which Hoken itself failed. Without it, the error is thrown. */
  onDefect?: (error: unknown, policyNumber: string) => Message;
}

/** The work's result, or else the reason why this policy has none. */
export function attempt<Result>(
  work: () => Result,
  policyNumber: string,
  { onDefect }: Pick<MonthContext, 'onDefect'>,
): Result | InputError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    if (onDefect) return new InputError(onDefect(error, policyNumber));
    throw error;
  }
}

function unlessFault<Result>(outcome: Result | InputError): Result | undefined {
  return outcome instanceof InputError ? undefined : outcome;
}

/** The figures of earlier days that one policy has read so far. */
export function standInsOf(market: WatchedMarket): StandIn[] {
  return market
    .readings()
    .flatMap(({ series, date, seen }) =>
      seen && seen.date < date && isMarketFigure(seen)
        ? [{ kind: seen.kind, series, wantedDate: date, date: seen.date, policies: 1 }]
        : [],
    );
}

/** How far the reserve held exceeds the one on the pricing basis, where there is one. */
export function strainOf(
  { premiumReserve, cashValue }: Record<'premiumReserve' | 'cashValue', Figure>,
  pricingReserve: number | undefined,
): number {
  return pricingReserve === undefined
    ? 0
    : toFloat(premiumReserve) - Math.max(pricingReserve, toFloat(cashValue));
}

/** What a policy opens with, given its reserve at the opening on this run's basis. */
export const heldAtOpening = (
  { heldBefore }: BookRow,
  revalued: number,
  { hasPrevious }: Analysis,
): number => (hasPrevious ? Number(heldBefore ?? 0) : revalued);

function experienceAt({ policy, reserve }: End, outcome: PolicyStatus): TallyEntry {
  const { rule, liability, amounts, valued } = reserve;
  const expected = {
    deathRate: rule.deathRate(liability.life),
    rating: ratingOf(liability),
    lapseRate: valued.assumedLapseRate ?? 0,
  };
  return experienceOf(policy.record, policy.date, amounts, expected, outcome);
}

const reserveAt = (end: End | undefined): number => (end ? toFloat(end.reserve.amounts.premiumReserve) : 0);

const readsMarket = ({ product, record, date }: PolicyOnDate): boolean =>
  record.annuity === undefined && product.marketKeys(date, Object.keys(record.units ?? {})).length > 0;

/** The two ends of a policy's movement. */
function balanceEntries(
  row: BookRow,
  opening: End | undefined,
  closing: End | undefined,
  { strain, risks }: { strain: number; risks: CoverRisks | undefined },
  analysis: Analysis,
): TallyEntry[] {
  const { policy, before, heldBefore } = row;
  const entries: TallyEntry[] = [];
  const revalued = reserveAt(opening);
  const held = heldAtOpening(row, revalued, analysis);
  const changeOfBasis = analysis.basisChanged && opening ? revalued - held : 0;
  // A figure for the opening day may have come, or been corrected, after that month's run.
  const isRepriced =
    !analysis.basisChanged &&
    heldBefore !== undefined &&
    revalued !== held &&
    opening &&
    readsMarket(opening.policy);
  const marketMoves = isRepriced ? revalued - held : 0;
  if (before) entries.push({ policy: before, amounts: { opening: held, changeOfBasis, marketMoves } });
  if (closing) entries.push({ policy, amounts: { closing: reserveAt(closing), strain }, risks });
  return entries;
}

/** What lies between them. */
function flowEntries(
  { policy, before, issuedHere }: BookRow,
  opening: End | undefined,
  closing: End | undefined,
  value: Valuation,
): TallyEntry[] {
  const leaves = { policyChanges: -reserveAt(opening) };
  if (before && before.currency !== policy.currency)
    return [
      { policy: before, amounts: leaves },
      { policy, amounts: { policyChanges: reserveAt(closing) } },
    ];
  const entries: TallyEntry[] = [
    { policy, amounts: movementOf(value, { before, after: policy, issuedHere, opening, closing }) },
  ];
  // A converted policy opens under its old product, and crosses to the new one as a policy change.
  if (opening && before && before.product.id !== policy.product.id)
    entries.push(
      { policy: before, amounts: leaves },
      { policy, amounts: { policyChanges: reserveAt(opening) } },
    );
  return entries;
}

/** Where nothing is known of the flows, all the difference between the balances is put down to the exception. */
function unexplainedEntries(balances: TallyEntry[]): TallyEntry[] {
  return balances.map(({ policy, amounts }) => ({
    policy,
    amounts: {
      unexplainedByExceptions: MOVEMENT_ITEMS.reduce(
        (sum, item) => sum + (item === 'closing' ? 1 : -1) * (amounts[item] ?? 0),
        0,
      ),
    },
  }));
}

/** One policy's month. It changes nothing, and a fault in the policy's data, at either end, is part of its result. */
export function valuePolicy(
  catalogue: CatalogueView,
  row: BookRow,
  context: MonthContext,
  form: MoneyForm<Figure> = decimals,
): Contribution {
  const { valuer, openingDate, closingDate, analysis } = context;
  const value: Valuation = (policy) => valuer.value(form, policy);
  const tried = <Result>(work: () => Result): Result | InputError => attempt(work, row.policyNumber, context);
  const endOf = (
    record: PolicyState | undefined,
    date: CalendarDate,
    view: CatalogueView,
  ): End | undefined => {
    if (!record || !isInForce(record.status)) return undefined;
    const policy = new PolicyOnDate(record, date, view);
    return { policy, reserve: value(policy) };
  };

  const atOpening = analysis && tried(() => endOf(row.before, openingDate, catalogue));
  const opening = unlessFault(atOpening);
  const experience = opening && tried(() => experienceAt(opening, row.policy.status));

  const market = watchMarket(catalogue);
  const atClosing = tried(() => {
    const end = endOf(row.policy, closingDate, market.catalogue);
    if (!end) return undefined;
    const { rule, liability, amounts, valued } = end.reserve;
    // The experience needs a rate of death, which a reserve may not. If that is still lacking, the basis must be mended.
    if (experience instanceof InputError) rule.deathRate(liability.life);
    const result = resultOf(row, end.reserve.money, amounts, valued.parts);
    if (valued.hasUnreservedGuarantee) result.hasUnreservedGuarantee = true;
    return {
      end,
      result,
      standIns: standInsOf(market),
      strain: analysis ? strainOf(amounts, valued.pricingReserve?.()) : 0,
      risks: analysis && risksOf(liability, rule, amounts.premiumReserve, valued.deathBenefit, valued.parts),
    };
  });
  const { end: closing, result, standIns = [], strain = 0, risks } = unlessFault(atClosing) ?? {};

  const entries = analysis ? balanceEntries(row, opening, closing, { strain, risks }, analysis) : [];
  const isValued = !(atOpening instanceof InputError || atClosing instanceof InputError);
  const flows = analysis && isValued ? tried(() => flowEntries(row, opening, closing, value)) : undefined;
  entries.push(...(unlessFault(flows) ?? unexplainedEntries(entries)));
  if (experience && !(experience instanceof InputError)) entries.push(experience);
  const month = { before: row.before, after: row.policy, issuedHere: row.issuedHere, opening, closing };
  const guarantees = analysis && tried(() => guaranteeResultOf(catalogue, month, context));
  if (guarantees)
    entries.push({
      policy: row.policy,
      amounts: {},
      risks: unlessFault(guarantees) ?? { unpricedClaims: 1 },
    });

  if (atClosing instanceof InputError)
    return { result: { ...termsOfRow(row), exception: messageOf(atClosing) }, entries, standIns };
  const openingFault = atOpening instanceof InputError ? atOpening : experience;
  const openingException: Message | undefined =
    openingFault instanceof InputError
      ? { code: 'opening-not-valued', date: openingDate, reason: messageOf(openingFault) }
      : flows instanceof InputError
        ? { code: 'movement-not-explained', reason: messageOf(flows) }
        : undefined;
  return { result, entries, standIns, openingException };
}
