import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { type Schemas, client } from '../api/client.ts';
import { figure, percent, signedPercent, versioned, years } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { path, useView, withQuery } from '../parts/address.ts';
import { Chart } from '../parts/chart.tsx';
import { Download } from '../parts/download.tsx';
import { type Fact, Facts } from '../parts/facts.tsx';
import { Columns, Panel } from '../parts/page.tsx';
import { Empty, Loaded } from '../parts/states.tsx';
import { useProduct } from './catalogue.tsx';
import { Declarations } from './declarations.tsx';
import { IllustrationChart, usePremiumQuote } from './premium-quote.tsx';
import { type Insurance, type ProductTerms, isInsurance, proposalOf } from './proposal.tsx';

type Mortality = Schemas['Mortality'];

export function interestText(interest: number | { fromYear: number; rate: number }[]): string {
  if (typeof interest === 'number') return percent(interest);
  return interest
    .map(({ fromYear, rate }) =>
      t(`${percent(rate)} from year ${fromYear}`, `第${fromYear}年度から${percent(rate)}`),
    )
    .join(', ');
}

function tableLink({ table, version, multiplier }: Mortality): ReactNode {
  if (table === undefined) return t('Given in the product', '商品内で定義');
  return (
    <>
      <Link href={withQuery(path`/pricing/tables/${table}`, { version: version?.toString() })}>{table}</Link>
      {multiplier !== undefined && ` × ${multiplier}`}
    </>
  );
}

function factsOf(product: ProductTerms): Fact[] {
  if (isInsurance(product)) {
    const { basis, premiumModes = [], loadings = {}, surrender, loans, cashValueBasis, filed } = product;
    return [
      [t('Assumed interest', '予定利率'), interestText(basis.interest)],
      [t('Mortality, male', '予定死亡率（男性）'), tableLink(basis.mortality.male)],
      [t('Mortality, female', '予定死亡率（女性）'), tableLink(basis.mortality.female)],
      [term('premiumMode'), premiumModes.map((mode) => term(mode)).join(', ')],
      ...Object.entries(loadings).map(([name, rate]): Fact => [term(name), percent(rate, 3)]),
      [term('guaranteedMonths'), product.guaranteedMonths],
      [term('surrenderCharge'), percent(surrender?.chargePerSum, 3)],
      [t('Low-value ratio', '低解約返戻金割合'), percent(surrender?.lowValue?.ratio, 0)],
      [t('Low-value period', '低解約返戻金期間'), years(surrender?.lowValue?.years)],
      [t('Low value until age', '低解約返戻金期間の満了年齢'), surrender?.lowValue?.toAge],
      [term('deathBenefitAtLeast'), product.deathBenefitAtLeast?.map((floor) => term(floor)).join(', ')],
      [
        t('Interest for cash values', '解約返戻金の計算利率'),
        cashValueBasis?.interest === undefined ? undefined : interestText(cashValueBasis.interest),
      ],
      [
        t('Filed premium rates', '保険料率の認可表'),
        filed?.premiumRates?.map(({ table }) => table).join(', '),
      ],
      [t('Filed cash values', '解約返戻金の認可表'), filed?.cashValues?.map(({ table }) => table).join(', ')],
      [t('Loan rate', '貸付利率'), percent(loans?.rate)],
      [t('Sold only as', '販売区分'), product.soldAs && term(product.soldAs)],
      [term('riders'), product.riders?.join(', ')],
      [term('dividendOption'), product.dividends && term(product.dividends.option ?? 'accumulate', 'option')],
      [t('Living needs limit', 'リビング・ニーズの限度額'), figure(product.livingNeeds?.limit)],
    ];
  }
  const fixed = 'crediting' in product ? product : undefined;
  const variable = 'funds' in product ? product : undefined;
  return [
    [t('Front-end load', '契約初期費用'), percent(product.frontEndLoad)],
    [t('Free withdrawal', '無料引出枠'), percent(product.freeWithdrawal, 0)],
    [
      term('creditedRate'),
      fixed &&
        (percent(fixed.crediting.rate) ||
          `${fixed.curve ?? ''} ${signedPercent(fixed.crediting.spread ?? 0)}`),
    ],
    [t('Rate guaranteed for', '利率保証期間'), years(fixed?.crediting.guaranteeYears)],
    [t('MVA margin', '市場価格調整の調整係数'), percent(fixed?.mva?.margin)],
    [t('MVA index', '市場価格調整の指標'), fixed?.mva?.index],
    [t('Free window, in days', '無料解約期間（日）'), fixed?.freeWindow?.days],
    [t('Minimum value, of the premium', '最低解約返戻金（対保険料）'), percent(fixed?.minimumValue?.share)],
    [t('Funds', 'ファンド'), variable?.funds.map(({ id }) => id).join(', ')],
    [t('Asset charge', '保険関係費'), percent(variable?.assetCharge)],
    [t('Death guarantee', '最低死亡保証'), percent(variable?.deathGuarantee?.share, 0)],
    [t('Maturity guarantee', '最低年金原資保証'), percent(variable?.maturityGuarantee?.share, 0)],
    [t('Income guarantee', '最低年金額保証'), percent(variable?.incomeGuarantee?.payoutRate)],
  ];
}

export function Product({ id }: { id: string }): ReactNode {
  const [{ version: asked }] = useView();
  return (
    <Loaded query={useProduct(id, asked)}>
      {({ content: product, version }) => (
        <>
          <Columns narrowFirst>
            <Panel
              title={product.name}
              actions={
                isInsurance(product) && (
                  <Download
                    title={t('Rate book', '料率表')}
                    file={() =>
                      client.GET('/v1/products/{id}/rate-book', {
                        params: { path: { id }, query: { version: String(version) } },
                        parseAs: 'blob',
                      })
                    }
                  />
                )
              }
            >
              {product.description && <p className="note">{product.description}</p>}
              <Facts
                facts={[
                  [term('version'), versioned({ id, version })],
                  [term('plan'), term(product.plan)],
                  [term('currency'), product.currency],
                  [term('ageBasis'), term(product.ageBasis)],
                  ...factsOf(product),
                ]}
              />
            </Panel>
            {isInsurance(product) ? (
              product.soldAs !== 'rider' && <SampleValues product={product} version={version} />
            ) : (
              <Charges rates={product.surrenderCharges ?? []} />
            )}
          </Columns>
          {isInsurance(product) && (product.dividends ?? product.loans?.declared) && (
            <Declarations product={product} />
          )}
        </>
      )}
    </Loaded>
  );
}

function SampleValues({ product, version }: { product: Insurance; version: number }): ReactNode {
  const proposal = proposalOf(product, {});
  const sum = figure(proposal.sumAssured);
  return (
    <Loaded query={usePremiumQuote(proposal, { productVersion: version })}>
      {(quote) => (
        <IllustrationChart
          quote={quote}
          title={t(
            `A man of ${proposal.issueAge}, assured for ${sum}`,
            `男性${proposal.issueAge}歳・保険金額${sum}の例`,
          )}
        />
      )}
    </Loaded>
  );
}

function Charges({ rates }: { rates: number[] }): ReactNode {
  const title = t('Surrender charge, as a share of the account', '解約控除率');
  return (
    <Panel title={title}>
      {rates.length === 0 ? (
        <Empty>{t('There is none.', '解約控除はありません。')}</Empty>
      ) : (
        <Chart
          bars
          name={title}
          rows={[...rates.entries()]}
          x={([year]) => year + 1}
          xTitle={term('policyYear')}
          series={[{ title: term('rate'), value: ([, rate]) => rate }]}
        />
      )}
    </Panel>
  );
}
