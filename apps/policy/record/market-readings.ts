import { type Sql, copyRows } from '#platform';
import type { Step } from '#rules';

/** Keeps the market figures that new versions read, so that they can be priced again when a better one comes. */
export function addMarketReadings(
  tx: Sql,
  entries: { policyNumber: string; previous?: { version: number } | null; steps: Step[] }[],
): Promise<void> {
  const rows = entries.flatMap(({ policyNumber, previous, steps }) =>
    steps.flatMap(({ readings = [] }, index) =>
      readings.map((reading) => ({ policyNumber, version: (previous?.version ?? 0) + index + 1, reading })),
    ),
  );
  return copyRows(tx, 'market_readings', rows, {
    policy_number: ({ policyNumber }) => policyNumber,
    version: ({ version }) => version,
    kind: ({ reading }) => reading.kind,
    series: ({ reading }) => reading.series,
    wanted_date: ({ reading }) => reading.date,
    seen_date: ({ reading }) => reading.seen?.date ?? '',
    seen_version: ({ reading }) => reading.seen?.version ?? 0,
  });
}
