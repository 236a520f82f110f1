import type { ReactNode } from 'react';
import { sentence } from '#errors';
import type { Schemas } from '../api/client.ts';
import { figure } from '../language/format.ts';
import { language } from '../language/language.ts';
import { Warnings } from '../parts/states.tsx';

/** Prices and yields of an earlier day that were used for the month's end. */
export function StandIns({ standIns = [] }: { standIns: Schemas['StandIn'][] | undefined }): ReactNode {
  const warnings = standIns.map(({ kind, series, date, wantedDate: wanted, policies }) =>
    sentence(
      {
        code: 'earlier-figure-used',
        kind: { code: `market.${kind}` },
        series,
        date,
        wanted,
        count: figure(policies),
      },
      language(),
    ),
  );
  return <Warnings warnings={warnings} />;
}
