import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { type Schemas, api } from '../api/client.ts';
import { day, money } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { useView } from '../parts/address.ts';
import { Field, ViewForm } from '../parts/form.tsx';
import { Panel } from '../parts/page.tsx';
import { Status } from '../parts/states.tsx';
import { PAGE_SIZE, PagedTable } from '../parts/table.tsx';

export function PolicySearch({ hrefOf }: { hrefOf: (policyNumber: string) => string }): ReactNode {
  const [{ search, cursor }] = useView();
  const query = api.useQuery('get', '/v1/policies', {
    params: { query: { search, cursor, limit: PAGE_SIZE } },
  });
  const title = search ? t('Matches', '検索結果') : t('All policies', '契約一覧');

  return (
    <>
      <ViewForm submit={t('Search', '検索')}>
        <Field
          type="search"
          name="search"
          label={t('Policy number or name', '証券番号または氏名')}
          defaultValue={search}
          maxLength={200}
          autoFocus
        />
      </ViewForm>
      <Panel title={title}>
        <PagedTable
          name={title}
          query={query}
          empty={
            search
              ? t(
                  'No policy number, and no word of a name, starts like that.',
                  'その文字で始まる証券番号や氏名はありません。',
                )
              : t(
                  'There are no policies yet. Import a book to begin.',
                  '契約がまだありません。契約ファイルを取り込んでください。',
                )
          }
          columns={[
            {
              title: term('policyNumber'),
              cell: ({ policyNumber }) => <Link href={hrefOf(policyNumber)}>{policyNumber}</Link>,
            },
            { title: term('insured'), kind: 'prose', cell: ({ policy }) => policy.insured.name },
            ...(query.data?.items.some(({ policy }) => policy.owner)
              ? [
                  {
                    title: term('owner'),
                    kind: 'prose' as const,
                    cell: ({ policy }: Schemas['PolicyVersion']) => policy.owner,
                  },
                ]
              : []),
            { title: term('product'), cell: ({ policy }) => policy.product.id },
            { title: term('issueDate'), cell: ({ policy }) => day(policy.issueDate) },
            {
              title: term('sumAssured'),
              kind: 'figure',
              cell: ({ policy }) => money(policy.sumAssured, policy.currency),
            },
            { title: term('status'), cell: ({ policy }) => <Status of={policy.status} /> },
          ]}
        />
      </Panel>
    </>
  );
}
