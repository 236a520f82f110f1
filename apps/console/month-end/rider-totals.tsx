import type { ReactNode } from 'react';
import type { Schemas } from '../api/client.ts';
import { figure, money } from '../language/format.ts';
import { t } from '../language/language.ts';

/** The riders of a close's control totals, a line for each product. */
export function riderLines({ riders }: Schemas['ControlTotals']): ReactNode {
  return riders?.map(({ product, currency, inForce, sumAssured }) => (
    <p key={`${product} ${currency}`}>
      {t(
        `${product}: ${figure(inForce)} for ${money(sumAssured, currency)}`,
        `${product}: ${figure(inForce)}件 ${money(sumAssured, currency)}`,
      )}
    </p>
  ));
}
