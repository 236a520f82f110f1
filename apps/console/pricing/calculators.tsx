import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { client } from '../api/client.ts';
import { CALCULATORS } from '../generated/routes.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { AnyResult } from '../parts/any-result.tsx';
import { Panel } from '../parts/page.tsx';
import { Table } from '../parts/table.tsx';
import { YamlForm } from '../parts/yaml-form.tsx';

type Definition = (typeof CALCULATORS)[number];

const EXAMPLES = import.meta.glob<string>('../../../examples/calculators/*.yaml', {
  query: '?raw',
  import: 'default',
  eager: true,
});

const JAPANESE_SUMMARIES: Record<Definition['name'], string> = {
  'policy-values': '定期・養老・終身保険の保険料、責任準備金、解約返戻金、払済保険金額',
  dividends: '利源別（死差・利差・費差）の契約者配当と、積立額・買増保険金額',
  'profit-test': '年度別の利益とアセットシェア、シナリオ別の正味現在価値・内部収益率・利益率',
  'target-premium': '利益目標を満たす保険料（等式法、ホスキンス法、アンダーソン法）',
  'best-price': '価格弾力性のもとで収益が最大になる保険料',
  'renewal-option': '更新保険料に上限を設けるオプションの価格と、死亡率保証のコスト',
  graduation: '死亡数と経過契約数からの生命表の作成（補整の各段階つき）',
  'annuitant-table': '基礎表と将来の改善率からの年金開始後用の生命表',
  'rating-factors': '分散と情報利得による料率要因の順位づけ',
  'minimum-bias': 'ミニマム・バイアス法による加法型・乗法型の料率',
  mva: '積立金の市場価格調整と解約返戻金',
  'standard-rate': '平均利回りからの標準利率の判定（告示第48号）',
  'minimum-guarantee': '変額年金の最低保証に係る責任準備金（標準的方式）',
  'cash-flows': '最良推定の将来キャッシュフローと現在価値、ストレス',
  carvm: '据置年金の米国法定責任準備金（AG33、AG34、AG39）',
  'valuation-rate': '年金の米国法定評価利率',
  'us-life-values': '生命保険の米国法定責任準備金（CRVM）、保険料不足準備金、最低解約返戻金',
  'equity-quantiles': '2レジーム対数正規モデルによる株価の分位点',
  'equity-fit': '月次収益率への2レジーム対数正規モデルの最尤推定',
  'guarantee-capital': '変額年金の最低保証に必要な資産と資本（CTE）',
  'settlement-value': '投資家にとっての契約の価値と、価格の内訳',
  'pool-risk': '小さな被保険者集団の必要積立比率とリスクバッファー',
  'settlement-spread': '長生きの確率に見合う信用格付のスプレッド',
  'endowment-yields': '売買される養老保険の内部収益率',
};

const summaryOf = ({ name, summary }: Definition): string => t(summary, JAPANESE_SUMMARIES[name]);

export function CalculatorList(): ReactNode {
  const title = t('Calculators', '計算ツール');
  return (
    <Panel title={title}>
      <Table
        name={title}
        rows={[...CALCULATORS]}
        columns={[
          {
            title: term('name'),
            cell: ({ name }) => <Link href={`/pricing/calculators/${name}`}>{name}</Link>,
          },
          { title: t('What it gives', '内容'), kind: 'prose', cell: summaryOf },
        ]}
      />
    </Panel>
  );
}

export function Calculator({ name }: { name: string }): ReactNode {
  const [result, setResult] = useState<object>();
  const calculator = CALCULATORS.find((candidate) => candidate.name === name);
  if (!calculator) return <CalculatorList />;

  return (
    <>
      <Panel title={name}>
        <p className="note">{summaryOf(calculator)}</p>
        <YamlForm
          label={t('Input, in YAML or JSON', '入力（YAML または JSON）')}
          example={EXAMPLES[`../../../examples/calculators/${name}.yaml`] ?? ''}
          submit={t('Calculate', '計算')}
          send={async (body) => {
            setResult(undefined);
            setResult((await client.POST(calculator.path, { body: body as never })).data);
          }}
        />
      </Panel>
      {result && (
        <Panel title={t('Result', '結果')}>
          <div className="part result">
            <AnyResult result={result} sense={name} />
          </div>
        </Panel>
      )}
    </>
  );
}
