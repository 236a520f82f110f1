import type { ReactNode } from 'react';
import type { Schemas } from '../api/client.ts';
import { day, figure, longDay, money, percent, versioned } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { Breakdown, type Fact, Facts } from '../parts/facts.tsx';
import { Panel } from '../parts/page.tsx';
import { Notice, Warnings } from '../parts/states.tsx';
import { useSession } from '../session/session.ts';
import { CoverValues, riderQuoted } from './cover-values.tsx';

/** A quote for a later day takes the policy as it stands, which can be far below its value if premiums go on. */
export function LaterDayNotice({
  value: { date, paidToDate },
}: {
  value: Schemas['SurrenderValue'];
}): ReactNode {
  const { today } = useSession();
  if (date <= today || paidToDate === undefined || paidToDate > date) return null;
  return (
    <Notice tone="warn">
      {t(
        `This counts only the premiums paid so far. Any that are paid from ${longDay(paidToDate)} on would change it.`,
        `この金額は払込済の保険料だけで計算しています。${longDay(paidToDate)}以降の保険料を払い込むと金額は変わります。`,
      )}
    </Notice>
  );
}

export function Payout({ value }: { value: Schemas['SurrenderValue'] }): ReactNode {
  const { currency, change, versions, elapsedMonths, freeAmount, minimumValue } = value;
  return (
    <Panel
      title={t(
        `${term(change.type, 'change')} on ${day(value.date)}`,
        `${day(value.date)} の${term(change.type, 'change')}`,
      )}
    >
      <LaterDayNotice value={value} />
      <Warnings warnings={value.warnings ?? []} />
      {value.freshness?.stale && (
        <Notice tone="warn">
          {t(
            'Events are held up or lost, so the latest changes may be missing. A payout is checked against the record first.',
            'イベントが遅延または欠落しており、直近の異動が反映されていない可能性があります。支払いの前に契約原簿で照合します。',
          )}
        </Notice>
      )}
      <Breakdown amounts={value.components} total={[term('payout'), money(value.payout, currency)]} />
      <CoverValues value={value} />
      <div className="part">
        <h3>{t('How it was worked out', '計算の根拠')}</h3>
        <Facts
          facts={[
            [term('rider'), riderQuoted(value)],
            [term('cashValue'), money(value.cashValue, currency)],
            [
              t('Sum assured after', '減額後の保険金額'),
              change.type === 'reduction' && money(change.sumAssured, currency),
            ],
            [term('freeAmount'), freeAmount && money(freeAmount, currency)],
            [term('minimumValue'), minimumValue && money(minimumValue.amount, currency)],
            [term('minimumValueRate'), percent(minimumValue?.rate)],
            [term('elapsedMonths'), elapsedMonths],
            [term('paidToDate'), day(value.paidToDate)],
            [t('Policy version', '契約の版'), versions.policy],
            [t('Extract as at', '契約データの基準日'), day(value.extract?.asAt)],
            [term('product'), versioned(versions.product)],
            [t('Mortality table', '生命表'), versioned(versions.table)],
            ...(versions.market ?? []).map((seen): Fact =>
              seen.kind === 'unit-price'
                ? [t('Unit price', '基準価額'), `${seen.series} ${quotedPrice(seen)} (${day(seen.date)})`]
                : [
                    seen.kind === 'yield-curve' ? t('Yield curve', '金利') : term(seen.kind),
                    `${seen.series} (${day(seen.date)})`,
                  ],
            ),
          ]}
        />
      </div>
    </Panel>
  );
}

function quotedPrice({ price, quotedPer }: { price: string; quotedPer?: number }): string {
  if (!quotedPer) return figure(price);
  const [quoted, units] = [figure(Number((Number(price) * quotedPer).toPrecision(15))), figure(quotedPer)];
  return t(`${quoted} per ${units} units`, `${quoted}（${units}口当たり）`);
}
