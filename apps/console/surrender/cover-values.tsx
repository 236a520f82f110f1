import type { ReactNode } from 'react';
import type { Schemas } from '../api/client.ts';
import { t } from '../language/language.ts';
import { coverName, term } from '../language/term.ts';
import { Table, figureColumns } from '../parts/table.tsx';
import { useProducts } from '../pricing/catalogue.tsx';
import { SumOfCover } from '../pricing/sum-of-cover.tsx';

/** The rider that a quote drops or reduces. */
export const riderQuoted = ({ change }: Schemas['SurrenderValue']): string | undefined =>
  'rider' in change ? change.rider : undefined;

/** A customer knows a rider by its product's name, and not by its id. */
export function CoverValues({ value: { covers = [] } }: { value: Schemas['SurrenderValue'] }): ReactNode {
  const products = useProducts(covers.map(({ product }) => product));
  if (covers.length === 0) return null;
  const rows = covers.map((cover, index) => ({
    ...cover,
    plan: products[index]?.plan,
    name: coverName(cover.id) === cover.id ? (products[index]?.name ?? cover.id) : coverName(cover.id),
  }));
  const title = t('By cover', '保障別の内訳');
  return (
    <div className="part">
      <h3>{title}</h3>
      <Table
        name={title}
        rows={rows}
        columns={[
          { title: term('cover'), kind: 'prose', cell: ({ name }) => name },
          {
            title: term('sumAssured'),
            kind: 'figure',
            cell: ({ sumAssured, plan }) => <SumOfCover sum={sumAssured} plan={plan} />,
          },
          ...figureColumns(rows, ['cashValue', 'unearnedPremium']),
        ]}
      />
    </div>
  );
}
