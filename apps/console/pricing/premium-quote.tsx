import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { figure, inCurrency, money, versioned } from '../language/format.ts';
import { t } from '../language/language.ts';
import { coverName, term } from '../language/term.ts';
import { useView } from '../parts/address.ts';
import { Chart, valueSeries } from '../parts/chart.tsx';
import { Breakdown, Facts } from '../parts/facts.tsx';
import { Select, ViewForm, ViewSelect, plainChoices, termChoices } from '../parts/form.tsx';
import { Columns, Panel } from '../parts/page.tsx';
import { Empty, Loaded, Warnings } from '../parts/states.tsx';
import { Table, figureColumns } from '../parts/table.tsx';
import { useMay } from '../session/session.ts';
import { IssueForm } from './issue-form.tsx';
import {
  type Insurance,
  type Proposal,
  ProposalFields,
  WithProduct,
  isInsurance,
  proposalOf,
} from './proposal.tsx';
import { type Choices, type Quoted, QuotedCovers, coversOf } from './quoted-covers.tsx';
import { RiderLines, ridersOf } from './rider-fields.tsx';

export function usePremiumQuote(
  { sex, ...proposal }: Proposal,
  choices: Choices,
): UseQueryResult<Quoted, unknown> {
  return api.useQuery('post', '/v1/premium-quotes', { body: { ...proposal, insured: { sex }, ...choices } });
}

export function PremiumQuote(): ReactNode {
  return (
    <WithProduct>
      {(product) =>
        isInsurance(product) ? (
          <QuoteOf product={product} />
        ) : (
          <Empty>
            {t(
              'An annuity is bought with a single premium of the customer’s choosing, so there is no premium to quote.',
              '年金商品は一時払保険料をお客さまが決めるため、保険料の試算はありません。',
            )}
          </Empty>
        )
      }
    </WithProduct>
  );
}

function QuoteOf({ product }: { product: Insurance }): ReactNode {
  const [view] = useView();
  const proposal = proposalOf(product, view);
  const { premiumMode, rateClass, channel } = view;
  const choices = {
    premiumMode: premiumMode as Choices['premiumMode'],
    rateClass,
    channel,
    riders: ridersOf(view),
  };
  const query = usePremiumQuote(proposal, choices);
  const may = useMay();
  const variant = (name: string, offered: object | undefined): ReactNode =>
    offered && (
      <Select
        name={name}
        label={term(name)}
        defaultValue={view[name]}
        choices={[['', t('Standard', '標準')], ...plainChoices(Object.keys(offered))]}
      />
    );

  return (
    <>
      <ViewForm submit={t('Quote', '試算')} keep={{ product: product.id }}>
        <ProposalFields product={product} proposal={proposal} />
        <Select
          name="premiumMode"
          label={term('premiumMode')}
          choices={termChoices(product.premiumModes ?? [])}
          defaultValue={premiumMode}
        />
        {variant('rateClass', product.rateClasses)}
        {variant('channel', product.channels)}
        <RiderLines main={product} view={view} />
      </ViewForm>
      <Loaded query={query}>
        {(quote) => (
          <>
            {quote.riders ? <WithRiders quote={quote} /> : <QuoteFigures quote={quote} />}
            {may('post /v1/policies') && <IssueForm asked={{ ...proposal, ...choices }} quote={quote} />}
          </>
        )}
      </Loaded>
    </>
  );
}

/** The total, and then the figures of one cover at a time. */
function WithRiders({ quote }: { quote: Quoted }): ReactNode {
  const [{ cover: asked }] = useView();
  const covers = coversOf(quote);
  const shown = covers.find(({ id }) => id === asked);
  return (
    <>
      <Warnings
        warnings={covers.flatMap(({ id, warnings }) => warnings.map((text) => `${coverName(id)}: ${text}`))}
      />
      <Panel
        title={inCurrency(term('totalPremium'), quote.currency)}
        actions={
          <ViewSelect
            name="cover"
            label={t('Figures below are for', '内訳を表示する保障')}
            value={shown?.id ?? 'main'}
            choices={covers.map(({ id }) => [id, coverName(id)])}
          />
        }
      >
        <QuotedCovers quote={quote} />
      </Panel>
      <QuoteFigures quote={{ ...(shown ?? quote), warnings: [] }} />
    </>
  );
}

function QuoteFigures({ quote }: { quote: Quoted }): ReactNode {
  const { currency, years: rows, versions } = quote;
  const title = t('Illustration', '設計書（年度別の推移）');
  return (
    <>
      <Warnings warnings={quote.warnings} />
      <Columns narrowFirst>
        <Panel title={term('premium')}>
          <Breakdown
            amounts={quote.breakdown}
            total={[term(quote.premiumMode), money(quote.premium, currency)]}
          />
          <div className="part">
            <h3>{t('In each mode', '払方別の保険料')}</h3>
            <Facts
              figures
              facts={Object.entries(quote.premiumsByMode).map(([mode, premium]) => [
                term(mode),
                figure(premium),
              ])}
            />
          </div>
          <p className="note">
            {[versioned(versions.product), versioned(versions.table)].filter(Boolean).join(' · ')}
          </p>
        </Panel>
        <IllustrationChart quote={quote} title={t('Values by year', '年度別の金額')} />
      </Columns>
      <Panel title={inCurrency(title, currency)}>
        <Table
          name={title}
          rows={rows}
          columns={figureColumns(rows, [
            'year',
            'age',
            'deathBenefit',
            'reserve',
            'zillmerReserve',
            'cashValue',
            'paidUpSum',
          ])}
        />
      </Panel>
    </>
  );
}

export function IllustrationChart({ quote, title }: { quote: Quoted; title: string }): ReactNode {
  return (
    <Panel title={inCurrency(title, quote.currency)}>
      <Chart
        name={title}
        rows={quote.years}
        x={({ year }) => year}
        xTitle={term('policyYear')}
        series={valueSeries(['paidUpSum', 'cashValue', 'reserve'])}
      />
    </Panel>
  );
}
