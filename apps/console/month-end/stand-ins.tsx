import type { ReactNode } from 'react';
import { standInMessage } from '#contracts/findings';
import { sentence } from '#errors';
import type { Schemas } from '../api/client.ts';
import { figure } from '../language/format.ts';
import { language } from '../language/language.ts';
import { Warnings } from '../parts/states.tsx';

/** Prices and yields of an earlier day that were used for the month's end. */
export function StandIns({ standIns = [] }: { standIns: Schemas['StandIn'][] | undefined }): ReactNode {
  const warnings = standIns.map((one) => sentence(standInMessage(one, figure(one.policies)), language()));
  return <Warnings warnings={warnings} />;
}
