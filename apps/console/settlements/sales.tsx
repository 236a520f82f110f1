import type { ReactNode } from 'react';
import { Link, Route, Switch } from 'wouter';
import { api } from '../api/client.ts';
import { moment, money } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { path, useView } from '../parts/address.ts';
import { Page, Panel } from '../parts/page.tsx';
import { Status } from '../parts/states.tsx';
import { PAGE_SIZE, PagedTable } from '../parts/table.tsx';
import { Sale } from './sale.tsx';

export function Sales(): ReactNode {
  return (
    <Switch>
      <Route path="/sales/:id">{({ id }) => <Sale id={id} />}</Route>
      <Route component={SaleList} />
    </Switch>
  );
}

function SaleList(): ReactNode {
  const [{ cursor }] = useView();
  const query = api.useQuery('get', '/v1/sales', { params: { query: { cursor, limit: PAGE_SIZE } } });
  const title = t('Policies offered for sale', '売却案件');
  return (
    <Page title={t('Settlements', '保険買取')}>
      <Panel title={title}>
        <PagedTable
          name={title}
          query={query}
          empty={t('No policy has been offered for sale.', '売却案件はありません。')}
          columns={[
            {
              title: term('policyNumber'),
              cell: ({ id, policyNumber }) => <Link href={path`/sales/${id}`}>{policyNumber}</Link>,
            },
            { title: term('status'), cell: ({ status }) => <Status of={status} sense="sale" /> },
            { title: t('Bidding ends', '入札期限'), cell: ({ closesAt }) => moment(closesAt) },
            {
              title: term('deathBenefit'),
              kind: 'figure',
              cell: ({ offering }) => money(offering.deathBenefit, offering.currency),
            },
            {
              title: t('Fair value', '公正価値'),
              kind: 'figure',
              cell: ({ fairValue, offering }) => money(fairValue.expectedPrice, offering.currency),
            },
            {
              title: t('Best bid', '最高入札額'),
              kind: 'figure',
              cell: ({ bids, offering }) => bids?.[0] && money(bids[0].sellerPrice, offering.currency),
            },
          ]}
        />
      </Panel>
    </Page>
  );
}
