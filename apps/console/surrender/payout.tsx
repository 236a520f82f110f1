import type { ReactNode } from 'react';
import type { Schemas } from '../api/client.ts';
import { day, figure, money, versioned } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { Breakdown, type Fact, Facts } from '../parts/facts.tsx';
import { Panel } from '../parts/page.tsx';

export function Payout({ value }: { value: Schemas['SurrenderValue'] }): ReactNode {
  const { currency, change, versions, elapsedMonths } = value;
  return (
    <Panel
      title={t(
        `${term(change.type, 'change')} on ${day(value.date)}`,
        `${day(value.date)} の${term(change.type, 'change')}`,
      )}
    >
      <Breakdown amounts={value.components} total={[term('payout'), money(value.payout, currency)]} />
      <div className="part">
        <h3>{t('How it was worked out', '計算の根拠')}</h3>
        <Facts
          facts={[
            [term('cashValue'), money(value.cashValue, currency)],
            [
              t('Sum assured after', '減額後の保険金額'),
              change.type === 'reduction' && money(change.sumAssured, currency),
            ],
            [term('elapsedMonths'), elapsedMonths],
            [term('paidToDate'), day(value.paidToDate)],
            [t('Policy version', '契約の版'), versions.policy],
            [term('product'), versioned(versions.product)],
            [t('Mortality table', '生命表'), versioned(versions.table)],
            ...(versions.market ?? []).map((seen): Fact =>
              seen.kind === 'unit-price'
                ? [t('Unit price', '基準価額'), `${seen.series} ${figure(seen.price)} (${day(seen.date)})`]
                : [t('Yield curve', '金利'), `${seen.series} (${day(seen.date)})`],
            ),
          ]}
        />
      </div>
    </Panel>
  );
}
