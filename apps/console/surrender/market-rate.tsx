import { keepPreviousData } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { type Schemas, api } from '../api/client.ts';
import { day, money, percent, signedPercent } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { useView } from '../parts/address.ts';
import { Breakdown, Facts } from '../parts/facts.tsx';
import { Field } from '../parts/form.tsx';
import { Panel } from '../parts/page.tsx';
import { Loaded } from '../parts/states.tsx';
import type { QuoteTerms } from './use-quote.ts';

type Value = Schemas['SurrenderValue'];

/** What the payout would be at another market rate. The quote itself is never changed by it. */
export function MarketRate({
  value: { policyNumber, currency },
  mva,
  terms,
}: {
  value: Value;
  mva: NonNullable<Value['mva']>;
  terms: QuoteTerms;
}): ReactNode {
  const [{ rateMove = '0' }, addressWith] = useView();
  const [, navigate] = useLocation();
  const query = api.useQuery(
    'get',
    '/v1/surrender-values/{policyNumber}',
    { params: { path: { policyNumber }, query: { ...terms, rateMove } } },
    { placeholderData: keepPreviousData },
  );

  return (
    <Panel title={term('marketValueAdjustment')}>
      <Facts
        figures
        facts={[
          [
            t(`Contract rate (${day(mva.contractRateDate)})`, `契約時の利率（${day(mva.contractRateDate)}）`),
            percent(mva.contractRate, 3),
          ],
          [
            t(`Market rate (${day(mva.currentRateDate)})`, `市場金利（${day(mva.currentRateDate)}）`),
            percent(mva.currentRate, 3),
          ],
          [t('Margin', '調整係数'), percent(mva.margin, 3)],
          [t('Index', '指標'), mva.index],
          [t('Tenor read, in months', '参照する年限（月）'), mva.tenorMonths],
          mva.daysInYear
            ? [t('Days left', '残存日数'), `${mva.remainingDays} / ${mva.daysInYear}`]
            : [t('Months left', '残存月数'), mva.remainingMonths],
          [t('Formula', '計算方式'), mva.form === 'linear' && t('Linear', '単利')],
          [
            term('limitedTo'),
            mva.limitedTo &&
              (mva.limitedTo === 'charge'
                ? term('surrenderCharge')
                : t('Interest credited', '付利済みの利息')),
          ],
        ]}
      />
      <Field
        type="range"
        label={t('Move the market rate', '市場金利を動かす')}
        min={-0.03}
        max={0.03}
        step={0.0025}
        value={rateMove}
        aria-valuetext={signedPercent(Number(rateMove))}
        onChange={({ target }) => navigate(addressWith({ rateMove: target.value }), { replace: true })}
      />
      <div aria-live="polite">
        <Loaded query={query}>
          {(moved) =>
            moved.mva?.ifRatesMove.map(({ by, marketValueAdjustment, payout }) => (
              <Breakdown
                key={by}
                amounts={{ marketValueAdjustment }}
                total={[
                  t(`Payout if it moves ${signedPercent(by)}`, `${signedPercent(by)} 動いた場合の支払額`),
                  money(payout, currency),
                ]}
              />
            ))
          }
        </Loaded>
      </div>
    </Panel>
  );
}
