import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { client } from '../api/client.ts';
import { day, figure, money } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { withQuery } from '../parts/address.ts';
import { Confirm } from '../parts/confirm.tsx';
import { Download } from '../parts/download.tsx';
import { type Fact, Facts } from '../parts/facts.tsx';
import { useMay, useSession } from '../session/session.ts';
import type { Run } from './run.ts';

export function RunActions({ run }: { run: Run }): ReactNode {
  const may = useMay();
  const [, navigate] = useLocation();
  const { id, month, status, basis } = run;
  const params = { path: { id } };

  if (status === 'waiting' || status === 'running')
    return (
      may('post /v1/valuations/{id}/cancellation') && (
        <Confirm
          title={t('Stop the run', '評価を中止')}
          confirm={t('Stop it', '中止する')}
          act={() => client.POST('/v1/valuations/{id}/cancellation', { params })}
        >
          <p>
            {t(
              'The month stays closed, and can be valued again.',
              '月は締めたままです。あらためて評価できます。',
            )}
          </p>
        </Confirm>
      )
    );
  return (
    <>
      {(status === 'completed' || status === 'approved') && (
        <>
          <Download
            title={t('Report (XLSX)', '報告書（XLSX）')}
            file={() => client.GET('/v1/valuations/{id}/report', { params, parseAs: 'blob' })}
          />
          <Download
            title={t('Policies (CSV)', '契約別（CSV）')}
            file={() => client.GET('/v1/valuations/{id}/results', { params, parseAs: 'blob' })}
          />
          {run.byCurrency.some(({ riders, paidUpAdditions }) => riders ?? paidUpAdditions) && (
            <Download
              title={t('Covers (CSV)', '保障別（CSV）')}
              file={() =>
                client.GET('/v1/valuations/{id}/results', {
                  params: { ...params, query: { by: 'cover' } },
                  parseAs: 'blob',
                })
              }
            />
          )}
        </>
      )}
      {basis && !run.whatIf && status !== 'approved' && may('post /v1/valuations') && (
        <Confirm
          title={t('Run again', '再計算')}
          confirm={t('Start the run', '計算を開始')}
          act={async () => {
            const { data } = await client.POST('/v1/valuations', { body: { month, basis: basis.id } });
            navigate(withQuery(`/month-end/${month}`, { run: data?.id }));
          }}
        >
          <p>
            {t(
              `A new run values the same book on the latest version of ${basis.id}. This one is kept.`,
              `同じ契約を ${basis.id} の最新版で評価します。この回の結果は残ります。`,
            )}
          </p>
        </Confirm>
      )}
      {status === 'completed' &&
        !run.whatIf &&
        !run.supersededBy &&
        run.exceptions === 0 &&
        may('post /v1/valuations/{id}/approval') && <Approval run={run} />}
    </>
  );
}

function Approval({ run: { id, month, requestedBy, valued, byCurrency } }: { run: Run }): ReactNode {
  if (useSession().subject === requestedBy)
    return (
      <span className="note">{t('Another actuary must approve it.', '承認は依頼者以外が行います。')}</span>
    );
  return (
    <Confirm
      primary
      title={t('Approve', '承認')}
      confirm={t(`Approve ${day(month)}`, `${day(month)} を承認する`)}
      act={() => client.POST('/v1/valuations/{id}/approval', { params: { path: { id } } })}
    >
      <p>
        {t(
          'This locks the run for good, and sends its journal to the ledger.',
          '評価を確定し、仕訳を会計へ送ります。取り消すことはできません。',
        )}
      </p>
      <Facts
        figures
        facts={[
          [t('Policies valued', '評価件数'), figure(valued)],
          ...byCurrency.map(({ currency, premiumReserve }): Fact => [
            term('premiumReserve'),
            money(premiumReserve, currency),
          ]),
        ]}
      />
    </Confirm>
  );
}
