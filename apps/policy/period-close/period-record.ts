import { type CalendarMonth, monthAfter } from '#actuarial';
import type { ClosedPeriod, ControlTotals, Period, Restatement } from '#contracts';
import { type Language, storedSentence } from '#errors';
import { type Origin, found } from '#platform';
import type { Prisma } from '../generated/client.ts';
import type { Tx } from '../infrastructure/tx.ts';

export const WITH_RESTATEMENTS = { restatements: { orderBy: { number: 'asc' } } } as const;
export type PeriodRow = Prisma.PeriodGetPayload<{ include: typeof WITH_RESTATEMENTS }>;

export async function readPeriod(tx: Tx, month: CalendarMonth): Promise<PeriodRow> {
  return found(await tx.period.findUnique({ where: { month }, include: WITH_RESTATEMENTS }), {
    code: 'close-not-found',
    month,
  });
}

/** The restatement that stands, or 0 for the first close. */
const standingOf = ({ approvedRestatement, restatements }: PeriodRow): number =>
  approvedRestatement ?? restatements.length;

export function restatementsOf(row: PeriodRow): Restatement[] {
  const standing = standingOf(row);
  return row.restatements.map(({ number, restatedAt, controlTotals, ...rest }) => ({
    ...rest,
    restatement: number,
    status: number === standing ? 'standing' : number < standing ? 'superseded' : 'too-late',
    restatedAt: restatedAt.toISOString(),
    controlTotals: controlTotals as ControlTotals,
  }));
}

export function periodOf(row: PeriodRow, language: Language): Period {
  const { month, origin, shutAt, controlTotals, cataloguePosition } = row;
  const closedBy = (origin as Origin).actor;
  if (cataloguePosition === null)
    return { month, status: 'closing', waitingFor: storedSentence(row, 'waitingFor', language), closedBy };
  return {
    month,
    status: 'closed',
    closedBy,
    closedAt: shutAt?.toISOString(),
    controlTotals: controlTotals as ControlTotals,
    cataloguePosition,
    restatements: row.restatements.length > 0 ? restatementsOf(row) : undefined,
  };
}

/** The event of a month that has been totalled. */
export async function closedPeriodOf(tx: Tx, month: CalendarMonth): Promise<ClosedPeriod> {
  const { controlTotals, cataloguePosition, origin } = await readPeriod(tx, month);
  const before = await tx.period.findUnique({
    where: { month: monthAfter(month, -1) },
    include: WITH_RESTATEMENTS,
  });
  return {
    month,
    controlTotals: controlTotals as ControlTotals,
    cataloguePosition: Number(cataloguePosition),
    closedBy: (origin as Origin).actor,
    openingRestatement: before && standingOf(before) > 0 ? standingOf(before) : undefined,
  };
}
