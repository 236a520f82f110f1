import type { ReactNode } from 'react';
import { type Schemas, api } from '../api/client.ts';
import { day, figure, inCurrency, moment } from '../language/format.ts';
import { t } from '../language/language.ts';
import { coverName, term } from '../language/term.ts';
import { useView } from '../parts/address.ts';
import { type Fact, Facts } from '../parts/facts.tsx';
import { Panel } from '../parts/page.tsx';
import { Loaded, Status } from '../parts/states.tsx';
import { type Column, Pager, Table } from '../parts/table.tsx';
import type { PolicyView } from './policy-view.ts';

type Step = Pick<Schemas['PolicyVersion'], 'effectiveDate' | 'transaction'>;

const VERSIONS_A_PAGE = 50;

/** One cover's part of an amount has a name like `benefit:main`. */
function amountName(name: string, type: string): string {
  const [kind = '', cover] = name.split(':');
  if (cover === undefined) return term(kind, 'amount');
  return t(`${term(kind, type)} (${coverName(cover)})`, `${term(kind, type)}（${coverName(cover)}）`);
}

/** What was asked for, where the amounts do not tell. */
function requestFacts(asked: Schemas['Change'] | undefined): Fact[] {
  switch (asked?.type) {
    case 'rider-addition':
      return [
        [term('rider'), asked.id ?? asked.product],
        [term('sumAssured'), figure(asked.sumAssured)],
      ];
    case 'rider-removal':
      return [[term('rider'), asked.rider]];
    case 'reduction':
      return asked.rider
        ? [
            [term('rider'), asked.rider],
            [term('sumAssured'), figure(asked.sumAssured)],
          ]
        : [];
    case 'hospital':
      return [
        [term('admittedOn'), day(asked.admittedOn)],
        [term('cause'), asked.cause],
      ];
    case 'dividend-option':
      return [[term('dividendOption'), term(asked.option, 'option')]];
    default:
      return [];
  }
}

function factsOf({ type, request, amounts = {}, changed = {} }: Step['transaction']): Fact[] {
  const { sumAssured, owner, beneficiary, paidToDate, extendedTerm } = changed as Partial<Schemas['Policy']>;
  const terms = {
    sumAssured: figure(sumAssured),
    owner,
    beneficiary,
    paidToDate: day(paidToDate),
    extendedTermEndsOn: day(extendedTerm?.endsOn),
  };
  return [
    ...requestFacts(request as Schemas['Change'] | undefined),
    ...Object.entries(amounts).map(([name, amount]): Fact => [amountName(name, type), figure(amount)]),
    ...Object.entries(terms).map(([name, value]): Fact => [term(name), value]),
  ];
}

/** What a transaction did, in the record and in a preview alike. */
export function stepColumns<Row extends Step>(): Column<Row>[] {
  return [
    { title: term('effectiveDate'), cell: ({ effectiveDate }) => day(effectiveDate) },
    {
      title: t('Transaction', '異動'),
      cell: ({ transaction: { type, reverses } }) => (reverses ? `${term(type)} (v${reverses})` : term(type)),
    },
    {
      title: t('Amounts and new terms', '金額と変更後の内容'),
      cell: ({ transaction }) => <Facts figures facts={factsOf(transaction)} />,
    },
  ];
}

/** Latest first. Versions have no gaps, so a page is a range of them that ends at the cursor. */
export function History({ view, as }: { view: PolicyView; as: 'timeline' | 'ledger' }): ReactNode {
  const [{ cursor }] = useView();
  const last = Math.min(view.version, Number(cursor) || Infinity);
  const before = Math.max(0, last - VERSIONS_A_PAGE);
  const query = api.useQuery('get', '/v1/policies/{policyNumber}/history', {
    params: {
      path: { policyNumber: view.policyNumber },
      query: { cursor: String(before), limit: String(last - before) },
    },
  });
  const title = as === 'timeline' ? t('Timeline', '異動履歴') : t('Ledger entries', '仕訳');
  const Lines = as === 'timeline' ? Timeline : Ledger;

  return (
    <Panel title={inCurrency(title, view.policy.currency)}>
      <Loaded query={query}>{({ items }) => <Lines name={title} versions={items.toReversed()} />}</Loaded>
      <Pager next={before > 0 ? String(before) : undefined} />
    </Panel>
  );
}

interface LinesProps {
  name: string;
  versions: Schemas['PolicyVersion'][];
}

function Timeline({ name, versions }: LinesProps): ReactNode {
  return (
    <Table
      name={name}
      rows={versions}
      columns={[
        { title: term('version'), cell: ({ version }) => version },
        ...stepColumns(),
        { title: t('Status after', '異動後の状態'), cell: ({ policy }) => <Status of={policy.status} /> },
        {
          title: t('Recorded', '記録'),
          kind: 'prose',
          cell: ({ recordedAt, recordedBy = '' }) => `${moment(recordedAt)} ${recordedBy}`,
        },
      ]}
    />
  );
}

function Ledger({ name, versions }: LinesProps): ReactNode {
  return (
    <Table
      name={name}
      rows={versions.flatMap((version) =>
        (version.transaction.postings ?? []).map((posting) => ({ ...version, ...posting })),
      )}
      empty={t('No money has moved here.', '入出金はありません。')}
      columns={[
        { title: term('version'), cell: ({ version }) => version },
        { title: term('effectiveDate'), cell: ({ effectiveDate }) => day(effectiveDate) },
        { title: term('accountingMonth'), cell: ({ accountingMonth }) => day(accountingMonth) },
        { title: t('Transaction', '異動'), cell: ({ transaction }) => term(transaction.type) },
        { title: term('debit'), cell: ({ debit }) => term(debit) },
        { title: term('credit', 'ledger'), cell: ({ credit }) => term(credit) },
        { title: term('amount'), kind: 'figure', cell: ({ amount }) => figure(amount) },
      ]}
    />
  );
}
