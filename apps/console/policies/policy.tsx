import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { api } from '../api/client.ts';
import { t } from '../language/language.ts';
import { path } from '../parts/address.ts';
import { Columns, NotFound, Page, Tabs } from '../parts/page.tsx';
import { Loaded, Notice, Said, Status } from '../parts/states.tsx';
import { useMay } from '../session/session.ts';
import { ChangeForm } from './change-form.tsx';
import { Covers } from './covers.tsx';
import { History } from './history.tsx';
import { PendingChanges } from './pending-changes.tsx';
import type { PolicyView } from './policy-view.ts';
import { PolicyTerms } from './terms.tsx';
import { ValueChart } from './value-chart.tsx';

export function usePolicy(policyNumber: string): UseQueryResult<PolicyView, unknown> {
  return api.useQuery('get', '/v1/policies/{policyNumber}', { params: { path: { policyNumber } } });
}

export function Policy({ policyNumber, tab = '' }: { policyNumber: string; tab?: string }): ReactNode {
  const query = usePolicy(policyNumber);
  const may = useMay();
  const policy = query.data?.policy;
  const tabs = {
    '': t('Terms and values', '契約内容'),
    timeline: t('Timeline', '異動履歴'),
    ledger: t('Ledger', '仕訳'),
    ...(may('post /v1/policies/{policyNumber}/transactions') && { change: t('Transactions', '保全手続') }),
  };
  if (!(tab in tabs)) return <NotFound />;

  return (
    <Page
      title={policyNumber}
      about={
        policy && (
          <>
            <Status of={policy.status} />
            {policy.insured.name}
          </>
        )
      }
      actions={
        policy && (
          <Link className="button" href={path`/surrender/${policyNumber}`}>
            {t('Quote a surrender', '解約返戻金を試算')}
          </Link>
        )
      }
    >
      <Tabs
        tabs={Object.entries(tabs).map(([name, title]) => ({
          href: path`/policies/${policyNumber}/${name}`,
          title,
          current: name === tab,
        }))}
      />
      <Loaded query={query}>
        {(view) => (
          <>
            {view.heldUp && (
              <Notice tone="warn">
                <Said text={view.heldUp} />
              </Notice>
            )}
            {tab === '' && (
              <>
                <Columns narrowFirst>
                  <PolicyTerms view={view} />
                  <ValueChart view={view} />
                </Columns>
                <Covers policy={view.policy} />
              </>
            )}
            {(tab === 'timeline' || tab === 'ledger') && <History view={view} as={tab} />}
            {tab === 'change' && (
              <>
                <ChangeForm view={view} />
                <PendingChanges policyNumber={policyNumber} />
              </>
            )}
          </>
        )}
      </Loaded>
    </Page>
  );
}
