import { capitalWarnings } from '#calculators';
import { CAPITAL_FINISHED, type CapitalRun } from '#contracts';
import { type Language, sentence, storedSentence } from '#errors';
import type { Outbox } from '#messaging';
import { type Origin, found } from '#platform';
import type { Prisma } from '../generated/client.ts';
import type { Tx } from '../infrastructure/tx.ts';
import type { RunTerms } from './terms.ts';

export const WITH_VALUATION = {
  include: { valued: { select: { id: true, month: true, restatement: true, cataloguePosition: true } } },
  omit: { scenarioResults: true },
} as const;
export type CapitalRow = Prisma.CapitalRunGetPayload<typeof WITH_VALUATION>;

export type RunFigures = Pick<CapitalRun, 'guarantees' | 'interestTest' | 'notCovered'>;

export const termsOfRun = ({ terms }: CapitalRow): RunTerms => terms as unknown as RunTerms;

export async function readCapitalRun(tx: Tx, id: string): Promise<CapitalRow> {
  return found(await tx.capitalRun.findUnique({ where: { id }, ...WITH_VALUATION }), {
    code: 'capital-run-not-found',
    id,
  });
}

function figuresOf(run: CapitalRow, language: Language): RunFigures | undefined {
  const figures = (run.figures as RunFigures | null) ?? undefined;
  if (!figures?.guarantees) return figures;
  const { currency, scenarios } = termsOfRun(run);
  const warnings = capitalWarnings(figures.guarantees, currency, scenarios.count).map((warning) =>
    sentence(warning, language),
  );
  return { ...figures, guarantees: { ...figures.guarantees, warnings } };
}

export function capitalRunOf(run: CapitalRow, language: Language): CapitalRun {
  const terms = termsOfRun(run);
  return {
    id: run.id,
    month: run.valued.month,
    valuation: run.valued.id,
    currency: terms.currency,
    status: run.status as CapitalRun['status'],
    failure: storedSentence(run, 'failure', language),
    scenarios: terms.scenarios.count,
    shards: { done: run.shardsDone, total: run.shardsTotal },
    ...figuresOf(run, language),
    assumptions: { ...terms },
    requestedBy: (run.origin as Origin).actor,
    requestedAt: run.requestedAt.toISOString(),
    finishedAt: run.finishedAt?.toISOString(),
  };
}

/** Ends a run, unless it has ended already. */
export async function endRun(
  tx: Tx,
  outbox: Outbox,
  run: CapitalRow,
  data: Pick<
    Prisma.CapitalRunUpdateManyMutationInput,
    'status' | 'finishedAt' | 'failure' | 'failureCoded' | 'figures' | 'scenarioResults'
  >,
): Promise<void> {
  const { count } = await tx.capitalRun.updateMany({
    where: { serial: run.serial, status: 'running' },
    data,
  });
  if (count === 0) return;
  await tx.capitalShard.deleteMany({ where: { run: run.serial } });
  await outbox.publish(tx, run.origin as Origin, CAPITAL_FINISHED, [
    capitalRunOf(await readCapitalRun(tx, run.id), 'en'),
  ]);
}
