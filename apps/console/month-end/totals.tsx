import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { figure, inCurrency, isZero, moment, money, percent, versioned } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { withQuery } from '../parts/address.ts';
import { type Fact, Facts, Headlines } from '../parts/facts.tsx';
import { Columns, Panel } from '../parts/page.tsx';
import { type Column, Table, figureColumns } from '../parts/table.tsx';
import { riderLines } from './rider-totals.tsx';
import type { Run } from './run.ts';

const AMOUNTS = [
  'sumAssured',
  'cashValue',
  'premiumReserve',
  'unearnedPremium',
  'contingencyReserve',
  'separateAccount',
  'deficiencyReserve',
  'deferredPremium',
  'adequacyReserve',
] as const;

/** Each is absent where there is none. */
const BESIDES = ['riders', 'riderSumAssured', 'paidUpAdditions', 'dividendReserve'] as const;

export function Totals({ run }: { run: Run }): ReactNode {
  const { controlTotals, comparison, journal } = run;
  const journalTitle = t('Journal', '仕訳');
  return (
    <>
      <Headlines
        facts={[
          [
            t('Policies valued, of those in force', '評価件数／保有契約件数'),
            `${figure(run.valued)} / ${figure(controlTotals.inForce)}`,
          ],
          ...run.byCurrency.map(({ currency, premiumReserve }): Fact => [
            t('Premium reserve', '責任準備金（保険料積立金）'),
            money(premiumReserve, currency),
          ]),
        ]}
      />
      <ByProduct run={run} totals={run} title={t('By product', '商品別')} />
      {comparison && (
        <ByProduct run={run} totals={comparison} title={t('Change from the base run', '基準の評価との差')} />
      )}
      <Columns narrowFirst>
        <Panel title={t('The run', '評価の記録')}>
          <Facts
            facts={[
              [term('basis'), versioned(run.basis)],
              [t('Interest moved by', '利率の変更幅'), percent(run.whatIf?.interestShift)],
              [term('multiple'), run.whatIf?.mortalityMultiplier],
              [t('Riders in force', '保有特約'), riderLines(controlTotals)],
              [t('Checksum of the book', '契約のチェックサム'), <code>{controlTotals.checksum}</code>],
              [t('Catalogue position', 'カタログの位置'), run.cataloguePosition],
              [t('Asked for', '依頼'), `${moment(run.requestedAt)} ${run.requestedBy}`],
              [t('Finished', '完了'), moment(run.finishedAt)],
              [t('Approved', '承認'), run.approvedBy && `${moment(run.approvedAt)} ${run.approvedBy}`],
            ]}
          />
        </Panel>
        <Panel title={journalTitle}>
          <Table
            name={journalTitle}
            rows={journal ?? []}
            empty={journal ? undefined : t('It is made on approval.', '承認時に作成されます。')}
            columns={[
              { title: term('product'), cell: ({ product }) => product },
              { title: term('debit'), cell: ({ debit }) => term(debit) },
              { title: term('credit', 'ledger'), cell: ({ credit }) => term(credit) },
              {
                title: term('amount'),
                kind: 'figure',
                cell: ({ amount, currency }) => money(amount, currency),
              },
            ]}
          />
        </Panel>
      </Columns>
    </>
  );
}

function ByProduct({
  run,
  totals: { byProduct, byCurrency },
  title,
}: {
  run: Run;
  totals: Pick<Run, 'byProduct' | 'byCurrency'>;
  title: string;
}): ReactNode {
  return byCurrency.map((total) => {
    const rows = [
      ...byProduct.filter(({ currency }) => currency === total.currency),
      { ...total, product: '' },
    ];
    const name = inCurrency(title, total.currency);
    const hasPolicies = (id: string): boolean =>
      run.byProduct.some(({ product, policies }) => product === id && policies > 0);
    const byProductColumn: Column<{ product: string }> = {
      title: term('product'),
      cell: ({ product }) =>
        hasPolicies(product) ? (
          <Link href={withQuery(`/month-end/${run.month}/policies`, { run: run.id, product })}>
            {product}
          </Link>
        ) : (
          product || t('Total', '合計')
        ),
    };
    const isTotal = ({ product }: { product: string }): boolean => product === '';
    const others = rows.filter((row) => BESIDES.some((field) => row[field] !== undefined));
    const othersName = t('Riders and dividends', '特約と配当');
    return (
      <Panel key={name} title={name}>
        <Table
          name={name}
          rows={rows}
          isTotal={isTotal}
          columns={[
            byProductColumn,
            ...figureColumns(rows, [
              'policies',
              ...AMOUNTS.filter((amount) => rows.some((row) => !isZero(row[amount] ?? '0'))),
            ]),
          ]}
        />
        {others.length > 0 && (
          <div className="part">
            <h3>{othersName}</h3>
            <Table
              name={othersName}
              rows={others}
              isTotal={isTotal}
              columns={[byProductColumn, ...figureColumns(others, [...BESIDES])]}
            />
          </div>
        )}
      </Panel>
    );
  });
}
