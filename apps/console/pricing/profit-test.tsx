import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { type PostAnswer, api } from '../api/client.ts';
import { figure, inCurrency, percent } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { useView } from '../parts/address.ts';
import { Chart } from '../parts/chart.tsx';
import { type Choice, Field, Select, ViewForm, plainChoices } from '../parts/form.tsx';
import { Panel } from '../parts/page.tsx';
import { Loaded, Warnings } from '../parts/states.tsx';
import { type Column, Table, figureColumns } from '../parts/table.tsx';
import { catalogueChoices, useCatalogue } from './catalogue.tsx';
import { type ProductTerms, ProposalFields, WithProduct, isInsurance, proposalOf } from './proposal.tsx';

type Tested = PostAnswer<'/v1/pricing/calculators/profit-test'>;
type Measures = NonNullable<Tested['scenarios']>[number];

/** The rates that the form takes, in percent, with their usual values. */
const RATES = { earnedRate: '2', discountRate: '6', lapseRate: '4', taxRate: '0' };

export function ProfitTest(): ReactNode {
  const tables = useCatalogue('tables');
  return (
    <Loaded query={tables}>
      {({ items }) => (
        <WithProduct>
          {(product) => (
            <TestOf
              product={product}
              tables={catalogueChoices(items.filter(({ kind }) => kind === 'table'))}
            />
          )}
        </WithProduct>
      )}
    </Loaded>
  );
}

function TestOf({ product, tables }: { product: ProductTerms; tables: Choice[] }): ReactNode {
  const [view] = useView();
  const proposal = proposalOf(product, view);
  const given = { ...RATES, ...view };
  const rate = (name: keyof typeof RATES): number => Number(`${given[name]}e-2`);
  const table = view.table ?? (isInsurance(product) ? undefined : tables[0]?.[0]);
  const query = api.useQuery('post', '/v1/pricing/calculators/profit-test', {
    body: {
      ...proposal,
      earnedRate: rate('earnedRate'),
      discountRate: rate('discountRate'),
      lapses: { rates: [rate('lapseRate')] },
      tax: rate('taxRate') === 0 ? undefined : { rate: rate('taxRate') },
      mortality: table === undefined ? undefined : { table },
      scenarios: [
        { name: t('Lapses × 2', '解約率 2倍'), lapseMultiplier: 2 },
        { name: t('Lapses × 0.5', '解約率 0.5倍'), lapseMultiplier: 0.5 },
        { name: t('Mortality × 1.2', '死亡率 1.2倍'), mortalityMultiplier: 1.2 },
        { name: t('Interest −0.5%', '利回り −0.5%'), interestShift: -0.005 },
        { name: t('Expenses × 1.1', '事業費 1.1倍'), expenseMultiplier: 1.1 },
      ],
    },
  });
  const rateField = (name: keyof typeof RATES, label: string): ReactNode => (
    <Field name={name} type="number" step="any" required label={`${label} %`} defaultValue={given[name]} />
  );

  return (
    <>
      <ViewForm submit={t('Test', '計算')} keep={{ product: product.id }}>
        <ProposalFields product={product} proposal={proposal} />
        {rateField('earnedRate', t('Earned', '運用利回り'))}
        {rateField('discountRate', t('Discount', '割引率'))}
        {rateField('lapseRate', t('Lapses', '解約率'))}
        {rateField('taxRate', t('Tax', '税率'))}
        <Select
          name="table"
          label={term('mortality')}
          defaultValue={table}
          choices={[
            ...(isInsurance(product) ? [['', t('The product’s', '予定死亡率')] satisfies Choice] : []),
            ...plainChoices(tables.map(([id]) => id)),
          ]}
        />
      </ViewForm>
      <Loaded query={query}>{(result) => <TestFigures result={result} />}</Loaded>
      <p className="note">
        <Link href="/pricing/calculators/profit-test">
          {t('Set your own expenses, capital and scenarios', '事業費・資本・シナリオを詳しく設定する')}
        </Link>
      </p>
    </>
  );
}

function TestFigures({ result }: { result: Tested }): ReactNode {
  const { currency, years: rows } = result;
  const sources = [{ ...result.npvBySource, year: term('npv'), profit: result.npv }, ...result.sources];
  const cases = [{ ...result, name: t('Base', '基本') }, ...(result.scenarios?.slice(1) ?? [])];
  const measures: Record<string, (one: Measures) => ReactNode> = {
    premium: ({ premium }) => figure(premium),
    npv: ({ npv }) => figure(npv),
    margin: ({ margin }) => percent(margin),
    irr: ({ irr }) => percent(irr) || '–',
    ...(result.npvAfterTax !== undefined && {
      npvAfterTax: ({ npvAfterTax }) => figure(npvAfterTax),
      irrAfterTax: ({ irrAfterTax }) => percent(irrAfterTax) || '–',
    }),
    breakEvenYear: ({ breakEvenYear }) => breakEvenYear ?? '–',
    recoveryYear: ({ recoveryYear }) => recoveryYear ?? '–',
  };
  const [scenarios, signature, yearly, bySource] = [
    t('Scenarios', 'シナリオ比較'),
    t('Profit for each policy issued', '新契約1件あたりの利益'),
    t('Base case by year', '基本シナリオの年度別収支'),
    t('Base case by source', '基本シナリオの利源別損益'),
  ];

  return (
    <>
      <Warnings warnings={result.warnings} />
      <Panel title={inCurrency(scenarios, currency)}>
        <Table
          name={scenarios}
          rows={Object.entries(measures)}
          isTotal={([name]) => name === 'npv'}
          columns={[
            { title: t('Measure', '指標'), cell: ([name]) => term(name) },
            ...cases.map((one): Column<[string, (one: Measures) => ReactNode]> => ({
              title: one.name,
              kind: 'figure',
              cell: ([, show]) => show(one),
            })),
          ]}
        />
      </Panel>
      <Panel title={inCurrency(signature, currency)}>
        <Chart
          bars
          name={signature}
          rows={[...result.signature.entries()]}
          x={([year]) => year}
          xTitle={term('policyYear')}
          series={[{ title: term('profit'), value: ([, profit]) => profit }]}
        />
      </Panel>
      <Panel title={inCurrency(yearly, currency)}>
        <Table
          name={yearly}
          rows={rows}
          columns={figureColumns(rows, [
            'year',
            'premium',
            'expenses',
            'interest',
            'deaths',
            'hospitalClaims',
            'surrenders',
            'reserveIncrease',
            'profit',
            'profitAfterTax',
            'reserve',
            'assetShare',
          ])}
        />
      </Panel>
      <Panel title={inCurrency(bySource, currency)}>
        <Table
          name={bySource}
          rows={sources}
          isTotal={(row) => row === sources[0]}
          columns={[
            { title: term('year'), cell: ({ year }) => year },
            ...figureColumns(
              sources,
              ['expense', 'mortality', 'morbidity', 'interest', 'surrender', 'reserve', 'profit'],
              'source',
            ),
          ]}
        />
      </Panel>
    </>
  );
}
