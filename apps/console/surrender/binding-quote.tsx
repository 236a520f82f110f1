import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { type Schemas, api, client, pollWhile } from '../api/client.ts';
import { moment, money } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { path } from '../parts/address.ts';
import { Confirm } from '../parts/confirm.tsx';
import { Breakdown, Facts } from '../parts/facts.tsx';
import { Columns, Page, Panel } from '../parts/page.tsx';
import { Loaded, Notice, Progress, Said, Status } from '../parts/states.tsx';
import { useMay } from '../session/session.ts';
import { riderQuoted } from './cover-values.tsx';
import { Payout } from './payout.tsx';

type Bound = Schemas['BindingQuote'];

/** A customer is given no statement of an amount that will not be paid. */
export const hasStatement = (status: Bound['status']): boolean =>
  ['open', 'accepted', 'paid'].includes(status);

export function useBindingQuote(id: string): UseQueryResult<Bound, unknown> {
  return api.useQuery(
    'get',
    '/v1/surrender-quotes/{id}',
    { params: { path: { id } } },
    { refetchInterval: pollWhile<Bound>(({ status }) => status === 'accepted') },
  );
}

export function BindingQuote({ id }: { id: string }): ReactNode {
  const query = useBindingQuote(id);
  const quote = query.data;
  return (
    <Page
      title={t('Binding quote', '確定見積り')}
      about={quote && <Status of={quote.status} sense="quote" />}
      actions={quote && <Acceptance quote={quote} />}
    >
      <Loaded query={query}>
        {(found) => (
          <>
            <Standing quote={found} />
            <Columns>
              <Payout value={found.value} />
              <Panel title={t('The quote', '見積り')}>
                <Facts
                  facts={[
                    [
                      term('policyNumber'),
                      <Link href={path`/policies/${found.value.policyNumber}`}>
                        {found.value.policyNumber}
                      </Link>,
                    ],
                    [t('Reference', '見積番号'), id],
                    [t('Binds until', '有効期限'), moment(found.expiresAt)],
                    [t('Quoted by', '作成者'), found.quotedBy],
                    [t('Accepted by', '受諾者'), found.acceptedBy],
                  ]}
                />
              </Panel>
            </Columns>
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Acceptance({ quote: { id, status, value } }: { quote: Bound }): ReactNode {
  const may = useMay();
  const payout = money(value.payout, value.currency);
  return (
    <>
      {hasStatement(status) && (
        <Link className="button" href={path`/surrender/${value.policyNumber}/quotes/${id}/statement`}>
          {t('Statement', '計算書')}
        </Link>
      )}
      {status === 'open' && may('post /v1/surrender-quotes/{id}/acceptance') && (
        <Confirm
          primary
          title={t('Accept the quote', '見積りを受諾')}
          confirm={t(`Pay ${payout}`, `${payout}を支払う`)}
          act={() =>
            client.POST('/v1/surrender-quotes/{id}/acceptance', { params: { path: { id } }, body: {} })
          }
        >
          <p>
            {value.change.type === 'surrender'
              ? t(
                  `Policy ${value.policyNumber} ends, and its cover with it.`,
                  `契約 ${value.policyNumber} は消滅し、保障はなくなります。`,
                )
              : t(
                  `Part of policy ${value.policyNumber} is surrendered.`,
                  `契約 ${value.policyNumber} の一部を解約します。`,
                )}
          </p>
          <Facts facts={[[term('rider'), riderQuoted(value)]]} />
          <Breakdown amounts={value.components} total={[term('payout'), payout]} />
        </Confirm>
      )}
    </>
  );
}

function Standing({ quote: { status, refusal, paidInVersion = 0, value } }: { quote: Bound }): ReactNode {
  if (refusal)
    return (
      <Notice tone="bad">
        {t('Nothing was paid. ', '支払いは行われていません。')}
        <Said text={refusal.reason} />
      </Notice>
    );
  if (status === 'accepted')
    return (
      <Progress
        label={t('Accepted. Waiting for the record to pay it.', '受諾しました。支払いの記録を待っています。')}
      />
    );
  const payout = money(value.payout, value.currency);
  return (
    status === 'paid' && (
      <Notice tone="good">
        {t(
          `${payout} was paid, as version ${paidInVersion} of the policy.`,
          `${payout}を支払いました（第${paidInVersion}版）。`,
        )}
      </Notice>
    )
  );
}
