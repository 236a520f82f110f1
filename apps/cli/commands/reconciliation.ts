import { type Reconciliation, inWords } from '#contracts';
import { type Api, route } from '../api/api.ts';
import { facts, grouped, sections, table } from '../output/layout.ts';
import { follow } from '../output/progress.ts';

export interface ReconcileOptions {
  tolerance?: string;
  relativeTolerance?: number;
  withUnearned?: boolean;
}

export type Reconciled = Reconciliation & { file: string | undefined };

/** A difference, or anything that was not compared, fails the command, so that no script takes the book for proven. */
export async function reconcile(
  api: Api,
  valuation: string,
  { tolerance, relativeTolerance, withUnearned }: ReconcileOptions,
  file: string | undefined,
): Promise<Reconciled> {
  const { id } = await api.post<Reconciliation>('reconciliations', {
    valuation,
    tolerance,
    relativeTolerance,
    withUnearned,
  });
  const done = await follow(
    () => api.get<Reconciliation>(route`reconciliations/${id}`),
    ({ status, policies: { inForce, agreed, differing, notCompared } }) =>
      status === 'running'
        ? `Comparing: ${grouped(agreed + differing + notCompared)} of ${grouped(inForce)} policies`
        : undefined,
  );
  if (file) await api.download(route`reconciliations/${id}/report`, file, {});
  if (done.policies.differing > 0 || done.notCompared.length > 0) process.exitCode = 1;
  return { ...done, file };
}

export function describeReconciliation(done: Reconciled): string {
  const { id, month, policies, byProduct, byCause, notCompared, file } = done;
  const figures = { currency: 'text', figure: 'text' } as const;
  const differences = { difference: 'figure', grossDifference: 'figure' } as const;
  return sections(
    facts({
      reconciliation: id,
      month,
      inForce: grouped(policies.inForce),
      agree: grouped(policies.agreed),
      differ: grouped(policies.differing),
      notCompared: grouped(policies.notCompared),
    }),
    byProduct.length > 0 &&
      table(
        byProduct.map((sums) => ({ ...sums, figure: inWords(sums.figure) })),
        {
          product: 'text',
          ...figures,
          compared: 'figure',
          differing: 'figure',
          old: 'figure',
          hoken: 'figure',
          ...differences,
        },
      ),
    byCause.length > 0 &&
      table(
        byCause.map((sums) => ({ ...sums, figure: inWords(sums.figure), likelyCause: sums.meaning })),
        { ...figures, differing: 'figure', ...differences, likelyCause: 'text' },
      ),
    notCompared.length > 0 &&
      table(
        notCompared.map(({ count, meaning }) => ({ count, notCompared: meaning })),
        { count: 'figure', notCompared: 'text' },
      ),
    file && `Wrote ${file}`,
  );
}
