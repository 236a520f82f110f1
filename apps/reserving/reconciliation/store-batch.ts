import { bulk } from '#platform';
import type { Tx } from '../infrastructure/tx.ts';
import type { PolicyOutcome } from './compare-batch.ts';

/** Adds a batch to its reconciliation. Figures that agree are kept only as sums. */
export async function storeBatch(tx: Tx, serial: number, outcomes: PolicyOutcome[]): Promise<void> {
  const compared = outcomes.flatMap(({ currency, comparisons }) =>
    comparisons.map((one) => ({ ...one, currency })),
  );
  await bulk(tx).$executeRaw`
    INSERT INTO reconciled_groups AS sums
    SELECT ${serial}::int, currency, product, figure, "policyYear", coalesce(cause, ''), count(*), sum(old), sum(hoken), sum(abs(hoken - old))
    FROM json_to_recordset(${JSON.stringify(compared)}::json)
      AS one (currency text, product text, figure text, "policyYear" int, cause text, old numeric, hoken numeric)
    GROUP BY currency, product, figure, "policyYear", cause
    ON CONFLICT (reconciliation, currency, product, figure, policy_year, cause) DO UPDATE
      SET compared = sums.compared + excluded.compared, old = sums.old + excluded.old, hoken = sums.hoken + excluded.hoken,
          gross_difference = sums.gross_difference + excluded.gross_difference`;

  const listed = outcomes
    .flatMap(({ policyNumber, currency, comparisons, omissions }) => [
      {
        policyNumber,
        isDifference: true,
        lines: comparisons.flatMap((one) => (one.cause ? { ...one, currency } : [])),
      },
      { policyNumber, isDifference: false, lines: omissions },
    ])
    .filter(({ lines }) => lines.length > 0);
  await bulk(tx).$executeRaw`
    INSERT INTO reconciled_lines
    SELECT ${serial}::int, "isDifference", "policyNumber", lines
    FROM json_to_recordset(${JSON.stringify(listed)}::json) AS one ("isDifference" boolean, "policyNumber" text, lines json)`;
  await bulk(tx).$executeRaw`
    INSERT INTO reconciled_omissions AS sums
    SELECT ${serial}::int, reason, count(*)
    FROM unnest(${outcomes.flatMap(({ omissions }) => omissions.map(({ reason }) => reason))}::text[]) reason GROUP BY reason
    ON CONFLICT (reconciliation, reason) DO UPDATE SET count = sums.count + excluded.count`;

  const inForce = outcomes.filter(({ currency }) => currency !== undefined);
  const differing = listed.filter(({ isDifference }) => isDifference).length;
  const notCompared = inForce.filter(({ comparisons }) => comparisons.length === 0).length;
  await tx.reconciliation.update({
    where: { serial },
    data: {
      lastPolicy: outcomes.at(-1)?.policyNumber,
      agreed: { increment: inForce.length - differing - notCompared },
      differing: { increment: differing },
      notCompared: { increment: notCompared },
    },
  });
}
