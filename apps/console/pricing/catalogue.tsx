import { type UseQueryResult, useQueries } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { type Answer, type Schemas, api } from '../api/client.ts';
import { moment, versioned } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { path, useView, withQuery } from '../parts/address.ts';
import type { Choice } from '../parts/form.tsx';
import { Panel } from '../parts/page.tsx';
import { PagedTable } from '../parts/table.tsx';

type Kind = 'products' | 'tables';
type Entry = Answer<'/v1/products'>['items'][number];

export function useCatalogue(kind: Kind): UseQueryResult<{ items: Entry[] }, unknown> {
  return api.useQuery('get', `/v1/${kind}`, { params: { query: { limit: '1000' } } });
}

/** The latest version of each, by name. */
export function catalogueChoices(entries: Entry[] = []): Choice[] {
  return [...new Map(entries.map(({ id, name }) => [id, name ?? id]))];
}

export function useProduct(
  id: string,
  version?: string,
): UseQueryResult<Answer<'/v1/products/{id}'>, unknown> {
  return api.useQuery('get', '/v1/products/{id}', { params: { path: { id }, query: { version } } });
}

/** In the order asked for. One that has not come is undefined. */
export function useProducts(refs: { id: string; version: number }[]): (Schemas['Product'] | undefined)[] {
  const keyOf = ({ id, version }: (typeof refs)[number]): string => `${id} ${version}`;
  const distinct = [...new Map(refs.map((ref) => [keyOf(ref), ref])).values()];
  const answers = useQueries({
    queries: distinct.map(({ id, version }) =>
      api.queryOptions('get', '/v1/products/{id}', {
        params: { path: { id }, query: { version: String(version) } },
      }),
    ),
  });
  return refs.map((ref) => answers[distinct.findIndex((one) => keyOf(one) === keyOf(ref))]?.data?.content);
}

export function ProductLink({ id, version }: Schemas['VersionRef']): ReactNode {
  return (
    <Link href={withQuery(path`/pricing/products/${id}`, { version: String(version) })}>
      {versioned({ id, version })}
    </Link>
  );
}

export function CatalogueList({ kind }: { kind: Kind }): ReactNode {
  const [{ cursor }] = useView();
  const query = api.useQuery('get', `/v1/${kind}`, { params: { query: { cursor, limit: '100' } } });
  const title =
    kind === 'products'
      ? t('Products', '商品')
      : t('Mortality tables and improvement scales', '生命表・改善率');
  return (
    <Panel title={title}>
      <PagedTable
        name={title}
        query={query}
        empty={t('Nothing has been published yet.', 'まだ登録されていません。')}
        columns={[
          {
            title: 'ID',
            cell: ({ id, version }) => (
              <Link href={withQuery(path`/pricing/${kind}/${id}`, { version: String(version) })}>{id}</Link>
            ),
          },
          { title: term('version'), cell: ({ version }) => version },
          { title: term('name'), kind: 'prose', cell: ({ name }) => name },
          {
            title: t('Published', '登録'),
            cell: ({ publishedAt, publishedBy }) => `${moment(publishedAt)} ${publishedBy}`,
          },
        ]}
      />
    </Panel>
  );
}
