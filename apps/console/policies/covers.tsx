import type { ReactNode } from 'react';
import type { Schemas } from '../api/client.ts';
import { day, figure, inCurrency, percent } from '../language/format.ts';
import { t } from '../language/language.ts';
import { coverName, term } from '../language/term.ts';
import { Panel } from '../parts/page.tsx';
import { Status } from '../parts/states.tsx';
import { Table } from '../parts/table.tsx';
import { ProductLink, useProducts } from '../pricing/catalogue.tsx';
import { SumOfCover } from '../pricing/sum-of-cover.tsx';

type Cover = Omit<Schemas['Rider'], 'premium'> & { premium?: string };

function coversOf(policy: Schemas['Policy']): Cover[] {
  const { product, sumAssured, premium, termYears, renewal, dividends, riders = [] } = policy;
  const terms = { product, termYears, afterYears: renewal?.afterYears };
  return [
    { id: 'main', ...terms, sumAssured, premium },
    ...riders,
    ...(dividends?.additions ? [{ id: 'additions', ...terms, sumAssured: dividends.additions }] : []),
  ];
}

function notesOn({ addedOn, endedOn, rateClass, substandard = {}, hospital }: Cover): string {
  const notes = {
    addedOn: day(addedOn),
    endedOn: day(endedOn),
    rateClass,
    extraPerThousand: substandard.extraPerThousand,
    mortalityRating: percent(substandard.rating, 0),
    reducedBenefit: substandard.reducedBenefit?.map((share) => percent(share, 0)).join('/'),
    hospitalDaysPaid: hospital?.daysPaid,
  };
  return Object.entries(notes)
    .flatMap(([name, value]) => (value ? `${term(name)} ${value}` : []))
    .join(t(', ', '、'));
}

/** Nothing for a policy of one cover, whose terms say it all. */
export function Covers({ policy }: { policy: Schemas['Policy'] }): ReactNode {
  const covers = coversOf(policy);
  const products = useProducts(covers.map(({ product }) => product));
  if (covers.length === 1) return null;
  const rows = covers.map((cover, index) => ({ ...cover, plan: products[index]?.plan }));
  return (
    <Panel title={inCurrency(term('covers'), policy.currency)}>
      <Table
        name={term('covers')}
        rows={rows}
        columns={[
          { title: term('cover'), cell: ({ id }) => coverName(id) },
          { title: term('product'), cell: ({ product }) => <ProductLink {...product} /> },
          { title: term('status'), cell: ({ endedAs }) => <Status of={endedAs ?? policy.status} /> },
          {
            title: term('sumAssured'),
            kind: 'figure',
            cell: ({ sumAssured, plan }) => <SumOfCover sum={sumAssured} plan={plan} />,
          },
          { title: term('premium'), kind: 'figure', cell: ({ premium }) => figure(premium) },
          {
            title: t('To age', '満了年齢'),
            kind: 'figure',
            cell: ({ termYears, afterYears = 0 }) =>
              termYears === undefined ? t('Life', '終身') : policy.issueAge + afterYears + termYears,
          },
          { title: t('Notes', '備考'), kind: 'prose', cell: notesOn },
        ]}
      />
    </Panel>
  );
}
