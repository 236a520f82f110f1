import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { type Schemas, client } from '../api/client.ts';
import { day, figure, moment, money } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import type { Values } from '../parts/address.ts';
import { Dialog } from '../parts/confirm.tsx';
import { Field, Form } from '../parts/form.tsx';
import { Panel } from '../parts/page.tsx';
import { Fault } from '../parts/states.tsx';
import { type Column, Table } from '../parts/table.tsx';
import { riderLines } from './rider-totals.tsx';

type Close = { title: string; controlTotals: Schemas['ControlTotals'] };

const closeColumns = (): Column<Close>[] => [
  { title: t('Close', '締め'), kind: 'prose', cell: ({ title }) => title },
  {
    title: t('Policies in force', '保有契約件数'),
    kind: 'figure',
    cell: ({ controlTotals }) => figure(controlTotals.inForce),
  },
  {
    title: term('sumAssured'),
    kind: 'figure',
    cell: ({ controlTotals }) => (
      <>
        {Object.entries(controlTotals.sumsAssured).map(([currency, sum]) => (
          <p key={currency}>{money(sum, currency)}</p>
        ))}
        {riderLines(controlTotals)}
      </>
    ),
  },
];

/** Every close of the months that have been restated. */
export function Restatements({ periods }: { periods: Schemas['Period'][] }): ReactNode {
  const statuses = {
    standing: t('stands', '有効'),
    superseded: t('replaced', '置換済'),
    'too-late': t('came after the approval', '承認後のため無効'),
  };
  const rows = periods.flatMap(({ month, controlTotals, restatements }) =>
    restatements && controlTotals
      ? [
          { title: t(`${day(month)}, first close`, `${day(month)} 当初の締め`), controlTotals },
          ...restatements.map((one) => ({
            ...one,
            title: `${day(month)} #${one.restatement} (${statuses[one.status]}) ${moment(one.restatedAt)} ${one.restatedBy}: ${one.reason}`,
          })),
        ]
      : [],
  );
  const title = t('Restatements', '再締め');
  return (
    rows.length > 0 && (
      <Panel title={title}>
        <Table name={title} rows={rows} columns={closeColumns()} />
      </Panel>
    )
  );
}

export function RestateForm({ month }: { month: string }): ReactNode {
  const params = { path: { month } };
  const preview = useMutation({
    mutationFn: async ({ reason = '', without: listed = '' }: Values) => {
      const without = listed.split(',').flatMap((number) => number.trim() || []);
      const { data } = await client.POST('/v1/periods/{month}/restatements/previews', {
        params,
        body: { without },
      });
      return data && { ...data, body: { reason, without, expectedChecksum: data.controlTotals.checksum } };
    },
  });
  const { data: shown } = preview;
  const title = t(`Restate ${day(month)}`, `${day(month)} を再締めする`);
  return (
    <Panel title={title}>
      <p className="note">
        {t(
          'If its extract was wrong, first import the corrected one as at the end of the month.',
          '抽出データに誤りがあった場合は、先に訂正したデータを月末基準で取り込んでください。',
        )}
      </p>
      <Form
        quiet
        busy={preview.isPending}
        submit={t('Preview the restatement', '再締めを確認')}
        onSubmit={preview.mutate}
      >
        <Field name="reason" required maxLength={200} label={t('Reason', '理由')} />
        <Field
          name="without"
          label={t('Policies to leave out, with commas between', '除外する証券番号（カンマ区切り）')}
        />
      </Form>
      <Fault error={preview.error} />
      {shown && (
        <Dialog
          title={title}
          confirm={t('Restate it', '再締めを実行')}
          onClose={preview.reset}
          act={() => client.POST('/v1/periods/{month}/restatements', { params, body: shown.body })}
        >
          <p>
            {t(
              `Versions replaced: ${figure(shown.replaced)}. The first close is kept, but its runs can no longer be approved.`,
              `${figure(shown.replaced)} 件の版を置き換えます。当初の締めは残りますが、その評価は承認できなくなります。`,
            )}
          </p>
          <Table
            name={title}
            rows={[
              { title: t('Now', '現在'), controlTotals: shown.before },
              { title: t('Restated', '再締め後'), controlTotals: shown.controlTotals },
            ]}
            columns={closeColumns()}
          />
        </Dialog>
      )}
    </Panel>
  );
}
