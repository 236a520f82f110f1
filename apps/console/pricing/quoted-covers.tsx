import type { ReactNode } from 'react';
import type { PostAnswer } from '../api/client.ts';
import { figure, versioned, years } from '../language/format.ts';
import { t } from '../language/language.ts';
import { coverName, term } from '../language/term.ts';
import { Table } from '../parts/table.tsx';
import { useProducts } from './catalogue.tsx';
import type { RiderProposal } from './rider-fields.tsx';
import { SumOfCover } from './sum-of-cover.tsx';

export type Quoted = PostAnswer<'/v1/premium-quotes'>;
type QuotedCover = NonNullable<Quoted['riders']>[number];

/** What a quote is asked for besides its life, sum and term. */
export interface Choices {
  premiumMode?: Quoted['premiumMode'];
  rateClass?: string;
  channel?: string;
  productVersion?: number;
  riders?: RiderProposal[];
}

export const coversOf = (quote: Quoted): QuotedCover[] => [{ ...quote, id: 'main' }, ...(quote.riders ?? [])];

/** Each cover's premium, over the total. */
export function QuotedCovers({ quote }: { quote: Quoted }): ReactNode {
  const covers = coversOf(quote);
  const products = useProducts(covers.map(({ versions }) => versions.product));
  return (
    <Table<Partial<QuotedCover> & { plan?: string }>
      name={term('covers')}
      rows={[
        ...covers.map((cover, index) => ({ ...cover, plan: products[index]?.plan })),
        { premium: quote.totalPremium ?? quote.premium },
      ]}
      isTotal={({ id }) => id === undefined}
      columns={[
        { title: term('cover'), cell: ({ id }) => (id === undefined ? t('Total', '合計') : coverName(id)) },
        { title: term('product'), kind: 'prose', cell: ({ versions }) => versioned(versions?.product) },
        {
          title: term('sumAssured'),
          kind: 'figure',
          cell: ({ sumAssured = '', plan }) => <SumOfCover sum={sumAssured} plan={plan} />,
        },
        { title: term('payingYears'), kind: 'figure', cell: ({ payingYears }) => years(payingYears) },
        { title: term(quote.premiumMode), kind: 'figure', cell: ({ premium }) => figure(premium) },
      ]}
    />
  );
}
