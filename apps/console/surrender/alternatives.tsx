import type { ReactNode } from 'react';
import type { Answer, Schemas } from '../api/client.ts';
import { figure, inCurrency, isZero, longDay, money, percent } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { Panel } from '../parts/page.tsx';
import { Loaded } from '../parts/states.tsx';
import { Table } from '../parts/table.tsx';
import { ridersInForce } from '../pricing/cover-products.ts';
import { usePolicy } from '../policies/policy.tsx';
import { useAlternatives } from './use-quote.ts';

type Offers = Answer<'/v1/surrender-values/{policyNumber}/alternatives'>;

interface Course {
  title: string;
  cash?: string;
  cover?: string;
  /** In words for the customer, or else why it is not on offer. */
  meaning: string | { unavailable: string; rule: string };
}

/** What the owner could do in place of surrendering. */
export function coursesOf(
  { loan, paidUp, extendedTerm: extended, currency }: Offers,
  policy: Schemas['Policy'] | undefined,
): Course[] {
  const ridersEnd = policy && ridersInForce(policy).length > 0 ? t(' Riders end.', '特約は消滅します。') : '';
  const inMoney = (amount: string): string => money(amount, currency);
  return [
    {
      title: t('Policy loan', '契約者貸付'),
      ...('unavailable' in loan
        ? { meaning: loan }
        : {
            cash: loan.available,
            meaning: t(
              `Borrow up to ${inMoney(loan.available)} at ${percent(loan.rate)} a year. The policy goes on as it is.`,
              `${inMoney(loan.available)}まで年${percent(loan.rate)}で借りられます。ご契約はそのまま続きます。`,
            ),
          }),
    },
    {
      title: t('Paid-up insurance', '払済保険'),
      ...('unavailable' in paidUp
        ? { meaning: paidUp }
        : {
            cover: paidUp.sumAssured,
            meaning:
              t(
                `Stop paying, and keep ${inMoney(paidUp.sumAssured)} of cover for the same term.`,
                `保険料の払込をやめ、同じ保険期間で${inMoney(paidUp.sumAssured)}の保障を続けます。`,
              ) + ridersEnd,
          }),
    },
    {
      title: t('Extended term', '延長定期保険'),
      ...('unavailable' in extended
        ? { meaning: extended }
        : {
            cover: extended.sumAssured,
            meaning:
              t(
                `Stop paying, and keep ${inMoney(extended.sumAssured)} of cover until ${longDay(extended.endsOn)}.`,
                `保険料の払込をやめ、${longDay(extended.endsOn)}まで${inMoney(extended.sumAssured)}の保障を続けます。`,
              ) +
              (isZero(extended.pureEndowment)
                ? ''
                : t(
                    ` ${inMoney(extended.pureEndowment)} is paid on survival.`,
                    `満了時に生存保険金${inMoney(extended.pureEndowment)}をお支払いします。`,
                  )) +
              ridersEnd,
          }),
    },
  ];
}

export function Alternatives({ value }: { value: Schemas['SurrenderValue'] }): ReactNode {
  const query = useAlternatives(value);
  const policy = usePolicy(value.policyNumber).data?.policy;
  const title = t('The choices compared', '他の方法との比較');
  const quoted: Course = {
    title: term(value.change.type, 'change'),
    cash: value.payout,
    cover: value.change.type === 'reduction' ? value.change.sumAssured : undefined,
    meaning:
      value.change.type === 'surrender'
        ? t('Cover ends.', '保障はなくなります。')
        : t('The rest stays in force.', '残りの契約は続きます。'),
  };
  return (
    <Panel title={inCurrency(title, value.currency)}>
      <Loaded query={query}>
        {(offers) => (
          <Table
            name={title}
            rows={[quoted, ...coursesOf(offers, policy)]}
            columns={[
              { title: t('Choice', '方法'), cell: (course) => course.title },
              { title: t('Cash now', '受取額'), kind: 'figure', cell: ({ cash }) => figure(cash) },
              { title: t('New cover', '変更後の保障'), kind: 'figure', cell: ({ cover }) => figure(cover) },
              {
                title: t('What it means', '内容'),
                kind: 'prose',
                cell: ({ meaning }) =>
                  typeof meaning === 'string' ? (
                    meaning
                  ) : (
                    <span className="note">
                      {t('Not available. ', '取り扱えません。')}
                      {meaning.unavailable}
                    </span>
                  ),
              },
            ]}
          />
        )}
      </Loaded>
    </Panel>
  );
}
