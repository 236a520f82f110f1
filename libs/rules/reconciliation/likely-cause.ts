import {
  type Amount,
  type CalendarDate,
  MINOR_DIGITS,
  MONTHS_IN_MODE,
  addDays,
  addYears,
  completedYears,
  decimals,
  lastDayOf,
  monthAfter,
  paidToWhenCurrent,
  totalDebt,
  ZERO,
} from '#actuarial';
import {
  ADDITIONS,
  type LikelyCause,
  MAIN_COVER,
  type PolicyState,
  type ReconciledFigure,
  isRider,
} from '#contracts';
import { InputError, orInputError } from '#errors';
import { ratedPremium } from '../extracts/rated-premium.ts';
import type { PolicyCover, PolicyOnDate } from '../policy/policy-on-date.ts';
import type { Valuer } from '../reserves/valuer.ts';

// A cause is likely if Hoken's figure, worked out that way, becomes the old one. It is only a lead, so floats will do.

export type Held = Record<'basisReserve' | 'cashValue' | 'premiumReserve' | 'unearnedPremium', string>;

/** One figure, of some of a policy's covers together. */
export interface Subject {
  policy: PolicyOnDate;
  covers: PolicyCover[];
  held: ReadonlyMap<string, Held>;
  valuer: Valuer;
  figure: ReconciledFigure;
  withUnearned: boolean;
}

type Candidates = Generator<[cause: LikelyCause, figure: number]>;

export const premiumOf = ({ product, record }: PolicyOnDate): Amount => ratedPremium(product, record);

const sumOver = (covers: PolicyCover[], part: (cover: PolicyCover) => number): number =>
  covers.reduce((sum, cover) => sum + part(cover), 0);

/** The figure if each cover were varied so. Where that cannot be, as at an age past the table, it matches nothing. */
function workedAgain(
  { covers, valuer, figure, withUnearned }: Subject,
  vary: (cover: PolicyOnDate) => PolicyOnDate,
): number {
  const figureOf = ({ alone }: PolicyCover): number => {
    if (!alone.product.isRated) return NaN;
    const varied = vary(alone);
    if (figure === 'premium') return premiumOf(varied).toNumber();
    if (figure === 'cashValue') return varied.worth().cashValue.toNumber();
    const { premiumReserve, unearnedPremium } = valuer.value(decimals, varied).amounts;
    return premiumReserve.plus(withUnearned ? unearnedPremium : 0).toNumber();
  };
  const sum = orInputError(() => sumOver(covers, figureOf));
  return sum instanceof InputError ? NaN : sum;
}

/** Other terms have another premium, which a reserve may depend on. */
const withFields = (subject: Subject, fields: Partial<PolicyState>): number =>
  workedAgain(subject, (cover) =>
    cover.with({ ...fields, premium: cover.text(premiumOf(cover.with(fields))) }),
  );

/** With every premium paid that is due by then. */
const onDay = (subject: Subject, date: CalendarDate): number =>
  workedAgain(subject, (cover) => {
    const schedule = cover.record.paidToDate === undefined ? undefined : cover.billing?.schedule;
    return (schedule ? cover.with({ paidToDate: paidToWhenCurrent(schedule, date) }) : cover).on(date);
  });

function* ofPremium(subject: Subject, hoken: number): Candidates {
  const { policy, covers } = subject;
  const { premiumMode } = policy.record;
  const riders = policy.covers.filter(({ id }) => isRider(id));
  const [first] = covers;
  if (first?.id === MAIN_COVER && riders.length > 0)
    yield [
      'riders',
      workedAgain({ ...subject, covers: covers.length > 1 ? [first] : [first, ...riders] }, (cover) => cover),
    ];
  if (premiumMode !== 'single') yield ['premium-mode', (hoken * 12) / MONTHS_IN_MODE[premiumMode]];
  for (const mode of first?.alone.product.premiumModes ?? [])
    if (mode !== premiumMode && mode !== 'single')
      yield ['premium-mode', withFields(subject, { premiumMode: mode })];
}

/** US systems often keep the deficiency reserve in a column of its own, or hold the reserve net of deferred premiums. */
function* ofCrvm({ covers, valuer }: Subject, hoken: number): Candidates {
  const valued = orInputError(() => covers.map(({ alone }) => valuer.value(decimals, alone).amounts));
  if (valued instanceof InputError) return;
  const parts = valued.map((amounts) => ({
    held: amounts.premiumReserve.toNumber(),
    basis: amounts.basisReserve.toNumber(),
    cashValue: amounts.cashValue.toNumber(),
    deficiency: amounts.deficiencyReserve?.toNumber() ?? 0,
    deferred: amounts.deferredPremium?.toNumber() ?? 0,
  }));
  const holding = (reserveOf: (cover: (typeof parts)[number]) => number): number =>
    parts.reduce((sum, cover) => sum - cover.held + reserveOf(cover), hoken);

  if (parts.some(({ deficiency }) => deficiency > 0)) {
    yield ['deficiency-reserve', holding(({ basis, deficiency }) => basis - deficiency)];
    for (const inFloor of [1, 0])
      yield [
        'deficiency-reserve',
        holding(({ basis, deficiency, cashValue, deferred }) =>
          Math.max(basis - deficiency, cashValue + inFloor * deferred),
        ),
      ];
  }
  if (parts.some(({ deferred }) => deferred > 0)) {
    yield ['deferred-premium', holding(({ held, deferred }) => held - deferred)];
    yield ['deferred-premium', holding(({ basis, cashValue }) => Math.max(basis, cashValue))];
  }
}

function* ofValue(subject: Subject, hoken: number): Candidates {
  const { policy, covers, held, figure, withUnearned } = subject;
  const heldBy = (some: PolicyCover[], name: keyof Held): number =>
    sumOver(some, ({ id }) => Number(held.get(id)?.[name] ?? 0));
  const isReserve = figure === 'reserve';
  const countsUnearned = isReserve && withUnearned;
  const figureOf = (some: PolicyCover[]): number =>
    heldBy(some, isReserve ? 'premiumReserve' : 'cashValue') +
    (countsUnearned ? heldBy(some, 'unearnedPremium') : 0);

  yield ['unearned-premium', hoken + (countsUnearned ? -1 : 1) * heldBy(covers, 'unearnedPremium')];
  if (isReserve) {
    yield ['cash-value-floor', hoken - heldBy(covers, 'premiumReserve') + heldBy(covers, 'basisReserve')];
    yield* ofCrvm(subject, hoken);
  } else {
    const partOf = (name: 'surrenderCharge' | 'withheld'): number =>
      sumOver(covers, ({ alone }) => alone.worth().parts[name]?.toNumber() ?? 0);
    const [charge, withheld] = [partOf('surrenderCharge'), partOf('withheld')];
    for (const deducted of [charge, withheld, charge + withheld])
      yield ['surrender-charge', hoken - deducted];
  }
  if (covers[0]?.id === MAIN_COVER) {
    const { debt } = policy;
    for (const owed of [debt.principal, totalDebt(debt)]) yield ['loan', hoken - owed.toNumber()];
    // Hoken's figure for the whole policy has the other covers in it, and its figure for the main cover has not.
    const sign = covers.length > 1 ? -1 : 1;
    const riders = sign * figureOf(policy.covers.filter(({ id }) => isRider(id)));
    const additions = sign * figureOf(policy.covers.filter(({ id }) => id === ADDITIONS));
    const { dividendsLeft } = policy;
    yield ['riders', hoken + riders];
    for (const left of [ZERO, dividendsLeft.principal, totalDebt(dividendsLeft)])
      for (const added of [0, additions]) yield ['dividends', hoken + added + left.toNumber()];
    yield ['riders', hoken + riders + additions];
  }

  const { issueDate } = policy.record;
  const monthsOn = (months: number): number =>
    onDay(subject, lastDayOf(monthAfter(policy.date.slice(0, 7), months)));
  for (const months of [-1, 1]) yield ['month', monthsOn(months)];
  for (const months of [-12, 12]) yield ['year', monthsOn(months)];
  const years = completedYears(issueDate, policy.date);
  for (const year of [years, years + 1])
    yield ['anniversary', onDay(subject, addDays(addYears(issueDate, year), -1))];
}

function* candidates(subject: Subject, hoken: number): Candidates {
  yield* subject.figure === 'premium' ? ofPremium(subject, hoken) : ofValue(subject, hoken);
  const { insured, issueAge } = subject.policy.record;
  if (subject.covers.some(({ alone }) => alone.record.substandard))
    yield ['substandard', withFields(subject, { substandard: undefined })];
  yield ['sex', withFields(subject, { insured: { sex: insured.sex === 'male' ? 'female' : 'male' } })];
  for (const age of [issueAge - 1, issueAge + 1])
    if (age >= 0) yield ['age', withFields(subject, { issueAge: age })];
}

/** A figure in thousands has lost its last digits. */
function isScaled(old: number, hoken: number, unit: number): boolean {
  const power = Math.round(Math.log10(old / hoken));
  if (!Number.isFinite(power) || power === 0 || Math.abs(power) > 6) return false;
  return Math.abs(power < 0 ? old - hoken * 10 ** power : old / 10 ** power - hoken) <= unit;
}

/** To tens, hundreds or thousands, or through a rate for each 1,000, 10,000 or 100,000 of the sum. */
function isRounded(old: number, hoken: number, unit: number, sumAssured: number): boolean {
  const steps = [1e1, 1e2, 1e3].flatMap((power) => [unit * power, sumAssured / (100 * power)]);
  return steps.some(
    (step) =>
      step <= Math.abs(hoken) / 10 &&
      Math.abs(old - hoken) < step &&
      Math.abs(old - step * Math.round(old / step)) < unit / 2,
  );
}

/** The cause that comes nearest to the old figure, within the tolerance or a unit for each cover. The first wins a tie. */
export function likelyCause(subject: Subject, old: number, hoken: number, tolerance: number): LikelyCause {
  const { policy, covers } = subject;
  const unit = 10 ** -MINOR_DIGITS[policy.record.currency];
  const rounding = unit * (covers.length + 0.01);
  if (Math.abs(old - hoken) <= rounding) return 'rounding';
  if (isScaled(old, hoken, unit * 1.01)) return 'scale';
  let nearest = {
    cause: undefined as LikelyCause | undefined,
    miss: Math.min(Math.max(rounding, tolerance), Math.abs(old - hoken) / 2),
  };
  for (const [cause, figure] of candidates(subject, hoken)) {
    const miss = Math.abs(old - figure);
    // Many ways of working give nothing at all, which would prove none of them.
    if (old === 0 && cause !== 'cash-value-floor' && cause !== 'unearned-premium') continue;
    if (miss < unit / 2) return cause;
    if (miss < nearest.miss) nearest = { cause, miss };
  }
  if (nearest.cause) return nearest.cause;
  if (old === 0) return 'old-is-zero';
  return isRounded(old, hoken, unit, Number(covers[0]?.alone.record.sumAssured)) ? 'rounding' : 'unexplained';
}
