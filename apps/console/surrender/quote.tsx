import { type ReactNode, useState } from 'react';
import { Link, useLocation } from 'wouter';
import { type Schemas, api } from '../api/client.ts';
import { figure } from '../language/format.ts';
import { t } from '../language/language.ts';
import { path, withQuery } from '../parts/address.ts';
import { DateField } from '../parts/date-field.tsx';
import { AmountField, Select, ViewForm, plainChoices } from '../parts/form.tsx';
import { Columns, Page } from '../parts/page.tsx';
import { Empty, Fault, Loaded, Status } from '../parts/states.tsx';
import { ridersInForce } from '../pricing/cover-products.ts';
import { useMay, useSession } from '../session/session.ts';
import { Alternatives } from './alternatives.tsx';
import { MarketRate } from './market-rate.tsx';
import { Payout } from './payout.tsx';
import { type QuoteTerms, useQuote } from './use-quote.ts';

export function Quote({ policyNumber }: { policyNumber: string }): ReactNode {
  const { record, terms, hasEnded, value } = useQuote(policyNumber);
  const policy = record?.policy;
  const riders = policy ? ridersInForce(policy).map(({ id }) => id) : [];
  const [isEdited, setEdited] = useState(false);

  return (
    <Page
      title={t(`Surrender of ${policyNumber}`, `解約返戻金の試算 ${policyNumber}`)}
      about={
        policy && (
          <>
            <Status of={policy.status} />
            <Link href={path`/policies/${policyNumber}`}>
              {policy.insured.name ?? t('The policy', '契約内容')}
            </Link>
          </>
        )
      }
      actions={
        value.data &&
        !value.isError &&
        !hasEnded &&
        !isEdited && (
          <QuoteActions value={value.data} terms={terms} canBind={policy?.administration !== 'mirrored'} />
        )
      }
    >
      <ViewForm submit={t('Quote', '試算')} onEdit={setEdited}>
        <DateField name="date" label={t('Surrender on', '解約日')} defaultValue={terms.date} />
        {(riders.length > 0 || terms.rider) && (
          <Select
            name="rider"
            label={t('Or only this rider', '対象の特約（任意）')}
            defaultValue={terms.rider}
            choices={[
              ['', t('The policy', '契約全体')],
              ...plainChoices([...new Set([...riders, ...(terms.rider ? [terms.rider] : [])])]),
            ]}
          />
        )}
        {(policy?.deposit ?? policy?.units) ? (
          <AmountField
            name="withdraw"
            label={t('Or withdraw only', '一部引出額（任意）')}
            defaultValue={figure(terms.withdraw)}
          />
        ) : (
          <AmountField
            name="reduceTo"
            label={t('Or reduce the sum to', '減額後の保険金額（任意）')}
            defaultValue={figure(terms.reduceTo)}
          />
        )}
      </ViewForm>
      {policy?.administration === 'mirrored' && (
        <p className="note">
          {t(
            'Another system administers this policy, and pays its surrender.',
            '他のシステムで管理している契約のため、解約の手続はそちらで行います。',
          )}
        </p>
      )}
      {hasEnded ? (
        <Empty>
          {t(
            'The policy had ended, or become an annuity, by that day. It has no surrender value.',
            'その日には契約が消滅または年金開始しており、解約返戻金はありません。',
          )}
        </Empty>
      ) : (
        <Loaded query={value}>
          {(quoted) =>
            quoted.mva ? (
              <>
                <Columns>
                  <Payout value={quoted} />
                  <MarketRate value={quoted} mva={quoted.mva} terms={terms} />
                </Columns>
                <Alternatives value={quoted} />
              </>
            ) : (
              <Columns narrowFirst={!quoted.covers}>
                <Payout value={quoted} />
                <Alternatives value={quoted} />
              </Columns>
            )
          }
        </Loaded>
      )}
    </Page>
  );
}

function QuoteActions({
  value: { policyNumber, versions },
  terms: { date, reduceTo, rider, withdraw },
  canBind,
}: {
  value: Schemas['SurrenderValue'];
  terms: QuoteTerms;
  canBind: boolean;
}): ReactNode {
  const { today } = useSession();
  const may = useMay();
  const [, navigate] = useLocation();
  const bind = api.useMutation('post', '/v1/surrender-quotes', {
    onSuccess: ({ id }) => navigate(path`/surrender/${policyNumber}/quotes/${id}`),
  });
  return (
    <>
      <Link
        className="button"
        href={withQuery(path`/surrender/${policyNumber}/statement`, { date, reduceTo, rider, withdraw })}
      >
        {t('Statement', '計算書')}
      </Link>
      {canBind && may('post /v1/surrender-quotes') && (
        <button
          className="primary"
          disabled={date !== today || bind.isPending}
          title={
            date === today
              ? undefined
              : t('Only today’s value can bind.', '確定見積りは本日付のみ作成できます。')
          }
          onClick={() =>
            bind.mutate({ body: { policyNumber, reduceTo, rider, withdraw, minVersion: versions.policy } })
          }
        >
          {t('Make a binding quote', '確定見積りを作成')}
        </button>
      )}
      <Fault error={bind.error} />
    </>
  );
}
