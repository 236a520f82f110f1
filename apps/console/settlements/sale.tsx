import type { ReactNode } from 'react';
import { type Schemas, api, pollWhile } from '../api/client.ts';
import { figure, inCurrency, isZero, moment, money, versioned } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { Facts } from '../parts/facts.tsx';
import { Columns, Page, Panel } from '../parts/page.tsx';
import { type Span, Spans } from '../parts/spans.tsx';
import { Loaded, Notice, Said, Status } from '../parts/states.tsx';
import { type Column, Table, figureColumns } from '../parts/table.tsx';
import { Offering, feeTitle, progressFacts } from './offering.tsx';
import { SaleActions } from './sale-actions.tsx';

type Case = Schemas['Sale'];

export function Sale({ id }: { id: string }): ReactNode {
  const query = api.useQuery(
    'get',
    '/v1/sales/{id}',
    { params: { path: { id } } },
    { refetchInterval: pollWhile<Case>(({ status }) => status === 'bidding' || status === 'awarded', 1000) },
  );
  const sale = query.data;
  return (
    <Page
      title={sale ? t(`Sale of ${sale.policyNumber}`, `${sale.policyNumber} の売却`) : t('Sale', '売却')}
      about={sale && <Status of={sale.status} sense="sale" />}
      actions={sale && <SaleActions sale={sale} />}
    >
      <Loaded query={query}>{(found) => <SaleFigures sale={found} />}</Loaded>
    </Page>
  );
}

function SaleFigures({ sale }: { sale: Case }): ReactNode {
  const { offering, fairValue, floor, bids, reason } = sale;
  const { currency } = offering;
  const [best] = bids ?? [];
  const span = (title: string, amount: string | undefined, tone: Span['tone']): Span[] =>
    amount === undefined ? [] : [{ title, amount: figure(amount), from: 0, to: Number(amount), tone }];
  const title = t('What the seller would receive', '売主の受取額の比較');

  return (
    <>
      {reason && (
        <Notice tone="warn">
          <Said text={reason} />
        </Notice>
      )}
      <Panel title={inCurrency(title, currency)}>
        <Spans
          name={title}
          spans={[
            ...(bids ?? []).flatMap((bid) =>
              span(bid.bidder, bid.sellerPrice, bid === best ? 'level' : 'rise'),
            ),
            ...span(t('Fair value', '公正価値'), fairValue.expectedPrice, 'mark'),
            ...span(
              term('statutoryMinimum'),
              floor && !isZero(floor.statutoryMinimum) ? floor.statutoryMinimum : undefined,
              'mark',
            ),
            ...span(term('surrenderValue'), floor?.surrenderValue, 'mark'),
          ]}
        />
        {!bids && (
          <p className="note">
            {t(
              `Bids are sealed from everyone until ${moment(sale.closesAt)}.`,
              `入札は ${moment(sale.closesAt)} まで誰にも開示されません。`,
            )}
          </p>
        )}
      </Panel>
      {bids && bids.length > 0 && <PriceStructure bids={bids} currency={currency} />}
      <Columns>
        <Offering offering={offering} />
        <Panel title={t('The sale', '売却の状況')}>
          <Facts
            facts={[
              [term('seller'), sale.seller],
              [term('jurisdiction'), versioned(sale.jurisdiction)],
              [t('Bidding ends', '入札期限'), moment(sale.closesAt)],
              [term('buyer'), sale.buyer],
              ...progressFacts(sale, currency),
              [
                t('Cover if made paid-up', '払済保険にした場合の保障'),
                sale.paidUpSum && money(sale.paidUpSum, currency),
              ],
              [term('horizonPrice'), money(fairValue.horizonPrice, currency)],
              [term('multiple'), fairValue.multiple.toFixed(2)],
            ]}
          />
        </Panel>
      </Columns>
    </>
  );
}

function PriceStructure({
  bids,
  currency,
}: {
  bids: NonNullable<Case['bids']>;
  currency: string;
}): ReactNode {
  const title = t('Price structure', '価格の内訳');
  const fees = [...new Set(bids.flatMap((bid) => Object.keys(bid.fees)))];
  return (
    <Panel title={inCurrency(title, currency)}>
      <Table
        name={title}
        rows={bids}
        columns={[
          { title: term('bidder'), kind: 'prose', cell: ({ bidder }) => bidder },
          ...figureColumns(bids, ['sellerPrice']),
          ...fees.map((fee): Column<Schemas['Bid']> => ({
            title: feeTitle(fee),
            kind: 'figure',
            cell: (bid) => (Object.hasOwn(bid.fees, fee) ? figure(bid.fees[fee]) : ''),
          })),
          ...figureColumns(bids, ['providerMargin', 'investorPrice']),
        ]}
      />
    </Panel>
  );
}
