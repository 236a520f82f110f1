import type { ReactNode } from 'react';
import type { PostAnswer } from '../api/client.ts';
import { figure, versioned, years } from '../language/format.ts';
import { t } from '../language/language.ts';
import { coverName, term } from '../language/term.ts';
import { Table } from '../parts/table.tsx';
import type { RiderProposal } from './rider-fields.tsx';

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
  return (
    <Table<Partial<QuotedCover>>
      name={term('covers')}
      rows={[...coversOf(quote), { premium: quote.totalPremium ?? quote.premium }]}
      isTotal={({ id }) => id === undefined}
      columns={[
        { title: term('cover'), cell: ({ id }) => (id === undefined ? t('Total', '合計') : coverName(id)) },
        { title: term('product'), kind: 'prose', cell: ({ versions }) => versioned(versions?.product) },
        { title: term('sumAssured'), kind: 'figure', cell: ({ sumAssured }) => figure(sumAssured) },
        { title: term('payingYears'), kind: 'figure', cell: ({ payingYears }) => years(payingYears) },
        { title: term(quote.premiumMode), kind: 'figure', cell: ({ premium }) => figure(premium) },
      ]}
    />
  );
}
