import type { ReactNode } from 'react';
import { useRoute } from 'wouter';
import { t } from '../language/language.ts';
import { NotFound, Page, Tabs } from '../parts/page.tsx';
import { Calculator, CalculatorList } from './calculators.tsx';
import { CatalogueList } from './catalogue.tsx';
import { PremiumQuote } from './premium-quote.tsx';
import { Product } from './product.tsx';
import { ProfitTest } from './profit-test.tsx';
import { RateTable } from './rate-table.tsx';

export function Pricing(): ReactNode {
  const { tab = 'quote', id } = useRoute('/pricing/:tab?/:id?')[1] ?? {};
  const tabs: Record<string, [title: string, view: ReactNode]> = {
    quote: [t('Premium quote', '保険料試算'), <PremiumQuote />],
    products: [t('Products', '商品'), id ? <Product id={id} /> : <CatalogueList kind="products" />],
    tables: [t('Tables', '生命表'), id ? <RateTable id={id} /> : <CatalogueList kind="tables" />],
    'profit-test': [t('Profit test', '収益検証'), <ProfitTest />],
    calculators: [
      t('Calculators', '計算ツール'),
      id ? <Calculator key={id} name={id} /> : <CalculatorList />,
    ],
  };
  if (!Object.hasOwn(tabs, tab)) return <NotFound />;
  return (
    <Page title={t('Pricing', '商品・料率')}>
      <Tabs
        tabs={Object.entries(tabs).map(([name, [title]]) => ({
          href: `/pricing/${name}`,
          title,
          current: name === tab,
        }))}
      />
      {tabs[tab]?.[1]}
    </Page>
  );
}
