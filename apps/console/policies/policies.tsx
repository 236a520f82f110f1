import type { ReactNode } from 'react';
import { Route, Switch } from 'wouter';
import { t } from '../language/language.ts';
import { fromPath, path, useView } from '../parts/address.ts';
import { Page, Tabs } from '../parts/page.tsx';
import { PendingChanges } from './pending-changes.tsx';
import { Policy } from './policy.tsx';
import { PolicySearch } from './search.tsx';

export function Policies(): ReactNode {
  const [{ view }] = useView();
  const isPending = view === 'pending';
  return (
    <Switch>
      <Route path="/policies/:number/:tab?">
        {({ number, tab }) => <Policy key={number} policyNumber={fromPath(number)} tab={tab} />}
      </Route>
      <Route>
        <Page title={t('Policies', '契約')}>
          <Tabs
            tabs={[
              { href: '/policies', title: t('Search', '検索'), current: !isPending },
              {
                href: '/policies?view=pending',
                title: t('Future-dated changes', '予約中の異動'),
                current: isPending,
              },
            ]}
          />
          {isPending ? <PendingChanges /> : <PolicySearch hrefOf={(number) => path`/policies/${number}`} />}
        </Page>
      </Route>
    </Switch>
  );
}
