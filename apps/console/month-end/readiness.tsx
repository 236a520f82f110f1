import { useInfiniteQuery } from '@tanstack/react-query';
import { type ReactNode, useEffect, useState } from 'react';
import { addReadiness } from '#contracts/findings';
import { client } from '../api/client.ts';
import { figure } from '../language/format.ts';
import { language, t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { Loaded, Notice, Progress, Said } from '../parts/states.tsx';
import { Table } from '../parts/table.tsx';
import { StandIns } from './stand-ins.tsx';

/** A large book is checked further only on request. */
const PARTS_UNASKED = 10;

/** What the month's valuation would lack, if it were closed now. */
export function Readiness({ month }: { month: string }): ReactNode {
  const [mostParts, setMostParts] = useState(PARTS_UNASKED);
  const { data, error, refetch, hasNextPage, isFetching, fetchNextPage } = useInfiniteQuery({
    queryKey: ['readiness', month, language()],
    initialPageParam: undefined as string | undefined,
    queryFn: async ({ pageParam: cursor, signal }) =>
      (
        await client.GET('/v1/reserving/readiness/{month}', {
          params: { path: { month }, query: { cursor } },
          signal,
        })
      ).data,
    getNextPageParam: (last) => last?.nextCursor,
    refetchOnWindowFocus: false,
  });
  const parts = data?.pages.filter((part) => part !== undefined);
  const goesOn = hasNextPage && !error && Number(parts?.length) < mostParts;
  useEffect(() => {
    if (goesOn && !isFetching) void fetchNextPage();
  }, [goesOn, isFetching, fetchNextPage, parts?.length]);

  return (
    <Loaded query={{ data: parts?.reduce(addReadiness), error, refetch }}>
      {({ checked, lacks, standIns }) => {
        const sofar = t(
          `Policies checked so far: ${figure(checked)}.`,
          `${figure(checked)} 件まで確認しました。`,
        );
        return (
          <>
            {goesOn && <Progress label={sofar} />}
            {hasNextPage && !goesOn && (
              <Notice>
                {sofar}{' '}
                <button onClick={() => setMostParts(Infinity)}>{t('Check the rest', '残りも確認')}</button>
              </Notice>
            )}
            <Table
              name={t('What the valuation would lack', '評価に不足するもの')}
              rows={lacks}
              empty={t(
                `Nothing is lacking for the policies checked: ${figure(checked)}.`,
                `確認した ${figure(checked)} 件に、不足するものはありません。`,
              )}
              columns={[
                { title: term('basis'), cell: ({ basis }) => basis },
                { title: term('product'), cell: ({ product }) => product },
                { title: t('Policies', '件数'), kind: 'figure', cell: ({ policies }) => figure(policies) },
                { title: t('For example', '例'), cell: ({ examples }) => examples.join(', ') },
                { title: t('Reason', '理由'), kind: 'prose', cell: ({ reason }) => <Said text={reason} /> },
              ]}
            />
            <StandIns standIns={standIns} />
          </>
        );
      }}
    </Loaded>
  );
}
