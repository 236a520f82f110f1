import { Fragment, type ReactNode, useState } from 'react';
import { type Schemas, api, client } from '../api/client.ts';
import { day, isZero, money } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { useView } from '../parts/address.ts';
import { Dialog } from '../parts/confirm.tsx';
import { DateField } from '../parts/date-field.tsx';
import { Facts } from '../parts/facts.tsx';
import { Form, ViewSelect, termChoices } from '../parts/form.tsx';
import { Panel } from '../parts/page.tsx';
import { Empty, Fault, Notice, Said, Status } from '../parts/states.tsx';
import { Table } from '../parts/table.tsx';
import { useSession } from '../session/session.ts';
import { CHANGE_FIELDS, changeOf, dateLabel, isRelevant } from './change-fields.tsx';
import { stepColumns } from './history.tsx';
import { useProducts } from '../pricing/catalogue.tsx';
import { useCoverProducts } from '../pricing/cover-products.ts';
import type { PolicyView } from './policy-view.ts';

const CHANGES = '/v1/policies/{policyNumber}/transactions';

/** Claims for what happened before a policy ended, which may be reported after it. */
const LATE_CLAIMS: Partial<Record<Schemas['Policy']['status'], string[]>> = {
  lapsed: ['death', 'severe-disability', 'hospital'],
  surrendered: ['hospital'],
  matured: ['hospital'],
  expired: ['hospital'],
};

/** Nothing is done until its preview has been confirmed, and then only if the policy is still as it was previewed. */
export function ChangeForm({
  view: { policyNumber, policy, allowedChanges, totalPremium },
}: {
  view: PolicyView;
}): ReactNode {
  const { today } = useSession();
  const [{ type: asked = '' }] = useView();
  const [done, setDone] = useState<Schemas['ChangeOutcome']>();
  const preview = api.useMutation('post', '/v1/policies/{policyNumber}/previews');
  const owed = api.useQuery('get', '/v1/policy/amounts-owed', { params: { query: { policyNumber } } }).data
    ?.items[0];
  const products = useCoverProducts(policy);
  const pastProducts = useProducts(
    (policy.riders ?? []).flatMap(({ endedAs, product }) => (endedAs ? [product] : [])),
  );
  const allowed = allowedChanges.length > 0 ? [...allowedChanges, ...(LATE_CLAIMS[policy.status] ?? [])] : [];
  // A stay may be claimed after the rider that covered it has ended.
  const types = Object.keys(CHANGE_FIELDS).filter(
    (name) =>
      allowed.includes(name) &&
      isRelevant(name, policy, name === 'hospital' ? [...products, ...pastProducts] : products, owed),
  );
  const type = types.includes(asked) ? asked : types[0];
  const params = { path: { policyNumber } };
  const previewed = preview.data && { outcome: preview.data, body: preview.variables.body };

  return (
    <Panel title={t('New transaction', '手続の入力')}>
      {done && (
        <Notice tone="good">
          {done.pending
            ? t(
                `It will be done on ${day(done.pending.effectiveDate)}.`,
                `${day(done.pending.effectiveDate)} の異動として予約しました。`,
              )
            : t(
                `Recorded. The policy is now at version ${done.version}.`,
                `記録しました（第${done.version}版）。`,
              )}
        </Notice>
      )}
      {owed && (
        <Notice tone="warn">
          {isZero(owed.refund)
            ? t(
                `${money(owed.toRecover, owed.currency)} is to be recovered from the customer.`,
                `お客さまから ${money(owed.toRecover, owed.currency)} の回収が必要です。`,
              )
            : t(
                `${money(owed.refund, owed.currency)} is owed to the customer.`,
                `お客さまへ ${money(owed.refund, owed.currency)} の返金が必要です。`,
              )}
        </Notice>
      )}
      {type === undefined ? (
        <Empty>
          {t(
            'Another system administers this policy, so only an import can change it.',
            '他のシステムで管理している契約のため、取込でのみ変更できます。',
          )}
        </Empty>
      ) : (
        <Form
          submit={t('Preview', '内容を確認')}
          busy={preview.isPending}
          onSubmit={({ effectiveDate, ...fields }) => {
            setDone(undefined);
            preview.mutate({ params, body: { change: changeOf(type, fields), effectiveDate } });
          }}
        >
          <ViewSelect
            name="type"
            label={t('Transaction', '手続')}
            value={type}
            choices={termChoices(types, 'change')}
            always
          />
          {/* The date starts afresh too, or a stay's last day would back-date the next change. */}
          <Fragment key={type}>
            {CHANGE_FIELDS[type]?.(policy, { products, totalPremium })}
            <DateField name="effectiveDate" label={dateLabel(type)} defaultValue={today} />
          </Fragment>
        </Form>
      )}
      <Fault error={preview.error} />
      {previewed && (
        <Dialog
          title={`${term(previewed.body.change.type, 'change')}: ${policyNumber}`}
          confirm={t('Record it', '記録する')}
          onClose={preview.reset}
          act={async () =>
            setDone(
              (
                await client.POST(CHANGES, {
                  params,
                  body: { ...previewed.body, expectedVersion: previewed.outcome.version },
                })
              ).data,
            )
          }
        >
          <Outcome outcome={previewed.outcome} />
        </Dialog>
      )}
    </Panel>
  );
}

function Outcome({
  outcome: { steps, dropped, status, currency, refund, toRecover },
}: {
  outcome: Schemas['ChangeOutcome'];
}): ReactNode {
  return (
    <>
      <Table name={t('What will be recorded', '記録される異動')} rows={steps} columns={stepColumns()} />
      {dropped.map(({ version, type, reason }) => (
        <Notice key={version} tone="warn">
          {t(
            `Version ${version} (${term(type)}) is undone. `,
            `第${version}版（${term(type)}）は取り消されます。`,
          )}
          <Said text={reason} />
        </Notice>
      ))}
      <Facts
        facts={[
          [term('currency'), currency],
          [t('Status after', '異動後の状態'), <Status of={status} />],
          [term('refund'), !isZero(refund) && money(refund, currency)],
          [term('toRecover'), !isZero(toRecover) && money(toRecover, currency)],
        ]}
      />
    </>
  );
}
