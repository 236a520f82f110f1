import type { ReactNode } from 'react';
import { Link, Route, Switch } from 'wouter';
import { api } from '../api/client.ts';
import { day, figure, moment, money } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { path, useView } from '../parts/address.ts';
import { Page, Panel } from '../parts/page.tsx';
import { Loaded, Status } from '../parts/states.tsx';
import { PAGE_SIZE, PagedTable, Table, figureColumns } from '../parts/table.tsx';
import { Listing } from './listing.tsx';

export function Listings(): ReactNode {
  return (
    <Switch>
      <Route path="/listings/:id">{({ id }) => <Listing id={id} />}</Route>
      <Route>
        <Page title={t('Bidding', '入札')}>
          <ListingList />
          <Pool />
        </Page>
      </Route>
    </Switch>
  );
}

function ListingList(): ReactNode {
  const [{ cursor }] = useView();
  const query = api.useQuery('get', '/v1/listings', { params: { query: { cursor, limit: PAGE_SIZE } } });
  const title = t('Listings', '入札案件');
  return (
    <Panel title={title}>
      <PagedTable
        name={title}
        query={query}
        empty={t('No listing is open to you.', '入札できる案件はありません。')}
        columns={[
          { title: t('Listing', '案件'), cell: ({ id }) => <Link href={path`/listings/${id}`}>{id}</Link> },
          { title: term('status'), cell: ({ status }) => <Status of={status} sense="listing" /> },
          { title: t('Bidding ends', '入札期限'), cell: ({ closesAt }) => moment(closesAt) },
          { title: term('age'), kind: 'figure', cell: ({ offering }) => offering.age },
          {
            title: term('deathBenefit'),
            kind: 'figure',
            cell: ({ offering }) => money(offering.deathBenefit, offering.currency),
          },
          {
            title: t('Your bid', '自社の入札額'),
            kind: 'figure',
            cell: ({ yourBid, offering }) => yourBid && money(yourBid.sellerPrice, offering.currency),
          },
        ]}
      />
    </Panel>
  );
}

function Pool(): ReactNode {
  const title = t('Policies that you hold', '保有している契約');
  return (
    <Panel title={title}>
      <Loaded query={api.useQuery('get', '/v1/pool')}>
        {({ holdings }) => (
          <Table
            name={title}
            rows={holdings}
            columns={[
              {
                title: t('Listing', '案件'),
                cell: ({ sale }) => <Link href={path`/listings/${sale}`}>{sale}</Link>,
              },
              { title: term('status'), cell: ({ status }) => <Status of={status} /> },
              { title: term('currency'), cell: ({ currency }) => currency },
              ...figureColumns(holdings, ['deathBenefit', 'price', 'received']),
              { title: t('Value', '評価額'), kind: 'figure', cell: ({ value }) => figure(value) },
              { title: term('paidToDate'), cell: ({ nextDueDate }) => day(nextDueDate) },
            ]}
          />
        )}
      </Loaded>
    </Panel>
  );
}
