import type { ReactNode } from 'react';
import { type Answer, api } from '../api/client.ts';
import { figure, inCurrency, isZero, money, roughly } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { useView } from '../parts/address.ts';
import { type Fact, Headlines } from '../parts/facts.tsx';
import { ViewSelect } from '../parts/form.tsx';
import { Panel } from '../parts/page.tsx';
import { type Span, Spans } from '../parts/spans.tsx';
import { Empty, Loaded } from '../parts/states.tsx';
import type { Run } from './run.ts';

type Figures = Answer<'/v1/valuations/{id}/analysis'>['byCurrency'][number];

/** Each item's bar starts where the one before it ended. */
function waterfall({ opening, unexplained, closing, ...items }: Figures['movement']): Span[] {
  let level = Number(opening);
  const steps = Object.entries({ ...items, unexplained })
    .filter(([name, amount]) => name === 'unexplained' || !isZero(amount))
    .map(([name, amount]): Span => {
      const from = level;
      level += Number(amount);
      return {
        title: term(name, 'movement'),
        amount: figure(amount),
        from,
        to: level,
        tone: level < from ? 'fall' : 'rise',
      };
    });
  const balance = (name: string, amount: string): Span => ({
    title: term(name, 'movement'),
    amount: figure(amount),
    from: 0,
    to: Number(amount),
    tone: 'level',
  });
  return [balance('opening', opening), ...steps, balance('closing', closing)];
}

/** A month's items are slivers of the balance, so the scale starts a little below the lowest level reached. */
function floorOf(spans: Span[]): number {
  const levels = spans.map(({ to }) => to);
  const [low, high] = [Math.min(...levels), Math.max(...levels)];
  return Math.max(Math.min(0, low), low - (high - low) / 3);
}

export function Movement({ run: { id } }: { run: Run }): ReactNode {
  const [view] = useView();
  const query = api.useQuery('get', '/v1/valuations/{id}/analysis', { params: { path: { id } } });
  const title = t('Movement of the premium reserve', '保険料積立金の増減');

  return (
    <Loaded query={query}>
      {({ byCurrency, byProduct }) => {
        const parts = [
          ...byCurrency.map((part) => ({
            ...part,
            key: part.currency,
            title: inCurrency(t('All products', '全商品'), part.currency),
          })),
          ...byProduct.map((part) => ({
            ...part,
            key: `${part.currency}.${part.product}`,
            title: part.product,
          })),
        ];
        const part = parts.find(({ key }) => key === view.part) ?? parts[0];
        if (!part) return <Empty>{t('No policy was in force.', '保有契約がありません。')}</Empty>;
        const spans = waterfall(part.movement);
        const floor = floorOf(spans);
        return (
          <>
            <Panel
              title={inCurrency(title, part.currency)}
              actions={
                <ViewSelect
                  name="part"
                  label={term('product')}
                  value={part.key}
                  choices={parts.map((one) => [one.key, one.title])}
                />
              }
            >
              <Spans name={title} spans={spans} floor={floor} />
              {floor > 0 && (
                <p className="note">
                  {t(
                    `The scale starts at about ${roughly(floor)}, not at zero.`,
                    `目盛りは 0 ではなく約${roughly(floor)}から始まります。`,
                  )}
                </p>
              )}
            </Panel>
            <Headlines
              facts={[
                [term('surrenderGain'), money(part.surrenderGain, part.currency)],
                [term('strain'), money(part.strain, part.currency)],
                ...(part.unexplainedByExceptions === undefined
                  ? []
                  : [
                      [
                        t('Unexplained because of exceptions', 'その他差額のうち例外契約分'),
                        money(part.unexplainedByExceptions, part.currency),
                      ] satisfies Fact,
                    ]),
              ]}
            />
          </>
        );
      }}
    </Loaded>
  );
}
