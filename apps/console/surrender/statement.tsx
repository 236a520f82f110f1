import type { ReactNode } from 'react';
import { Link, Redirect, useLocation } from 'wouter';
import type { Schemas } from '../api/client.ts';
import { isZero, longDay, moment, money, versioned } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { path, useView, withQuery } from '../parts/address.ts';
import { Breakdown, type Fact, Facts } from '../parts/facts.tsx';
import { Page } from '../parts/page.tsx';
import { Loaded, Warnings } from '../parts/states.tsx';
import { usePolicy } from '../policies/policy.tsx';
import { useProduct, useProducts } from '../pricing/catalogue.tsx';
import { useSession } from '../session/session.ts';
import { coursesOf } from './alternatives.tsx';
import { hasStatement, useBindingQuote } from './binding-quote.tsx';
import { CoverValues, riderQuoted } from './cover-values.tsx';
import { LaterDayNotice } from './payout.tsx';
import { useAlternatives, useQuote } from './use-quote.ts';

type Value = Schemas['SurrenderValue'];

/** Each component in a customer's words. */
function meaningOf(component: string, isPart: boolean): string | undefined {
  const meanings: Record<string, string> = {
    reserve: t(
      'What has been set aside from your premiums for future benefits',
      '将来の保険金のために保険料から積み立てた金額',
    ),
    accountValue: isPart
      ? t('The amount taken from your account', '積立金から引き出す金額')
      : t('The value of your account', '積み立てられている金額'),
    marketValueAdjustment: t(
      'For the change in interest rates since your rate was set',
      '利率の設定後に市場金利が変動したことによる増減',
    ),
    surrenderCharge: t(
      'For costs of issuing the policy that premiums have not yet met',
      '契約時の費用のうち、まだ回収されていない分',
    ),
    minimumValueTopUp: t(
      'Added to bring the value up to the minimum that your contract guarantees',
      '約款で保証された最低額に達するよう加算する金額',
    ),
    withheld: t('Kept back under the terms of your policy', '約款の定めにより差し引かれる金額'),
    unearnedPremium: t(
      'Premium that you have paid for time after this date',
      'お払込済の保険料のうち、解約日以降の期間の分',
    ),
    riders: t('The value of your riders', '特約の解約返戻金'),
    paidUpAdditions: t(
      'The value of the cover that your dividends bought',
      '配当金で買い増した保険の解約返戻金',
    ),
    dividends: t('Dividends that we hold for you', 'お預かりしている配当金'),
    dividendInterest: t('Interest on those dividends', '積み立てた配当金の利息'),
    suspense: t('Money of yours that we hold', 'お預かりしている金額'),
    unpaidPremiums: t('Premiums that are due, which this pays', '払込期日を過ぎた保険料の精算'),
    loan: t('Your loan, which this repays', 'お借入れの元金の精算'),
    loanInterest: t('Interest on your loan', 'お借入れの利息の精算'),
    writtenOff: t(
      'The part of the loan above the value, which you need not repay',
      'お借入れのうち返戻金を超える分（ご返済は不要です）',
    ),
  };
  return meanings[component];
}

function StatementPage({ back, children }: { back: string; children: ReactNode }): ReactNode {
  return (
    <Page
      title={t('Statement', '計算書')}
      actions={
        <>
          <Link className="button" href={back}>
            {t('Back', '戻る')}
          </Link>
          <button className="primary" onClick={() => print()}>
            {t('Print', '印刷')}
          </button>
        </>
      }
    >
      {children}
    </Page>
  );
}

export function EstimateStatement({ policyNumber }: { policyNumber: string }): ReactNode {
  const { value, hasEnded } = useQuote(policyNumber);
  const [view] = useView();
  if (hasEnded) return <Redirect href={withQuery(path`/surrender/${policyNumber}`, view)} replace />;
  return (
    <StatementPage back={withQuery(path`/surrender/${policyNumber}`, view)}>
      <Loaded query={value}>{(found) => <Statement value={found} />}</Loaded>
    </StatementPage>
  );
}

export function BindingStatement({ id }: { id: string }): ReactNode {
  const query = useBindingQuote(id);
  const [location] = useLocation();
  const back = location.replace(/\/statement$/, '');
  if (query.data && !hasStatement(query.data.status)) return <Redirect href={back} replace />;
  return (
    <StatementPage back={back}>
      <Loaded query={query}>{(quote) => <Statement value={quote.value} quote={quote} />}</Loaded>
    </StatementPage>
  );
}

function Statement({ value, quote }: { value: Value; quote?: Schemas['BindingQuote'] }): ReactNode {
  const { today } = useSession();
  const { policyNumber, currency, change, versions } = value;
  const policy = usePolicy(policyNumber).data?.policy;
  const product = useProduct(versions.product.id, String(versions.product.version)).data?.content;
  const rider = riderQuoted(value);
  const [riderProduct] = useProducts(
    (policy?.riders ?? []).flatMap(({ id, product: ref }) => (id === rider ? [ref] : [])),
  );
  const isOpen = !quote || quote.status === 'open';
  const lines = Object.entries(value.components).filter(([, amount]) => !isZero(amount));
  const date = longDay(value.date);

  return (
    <article className={value.covers ? 'statement long' : 'statement'}>
      <h2>{t('Surrender value statement', '解約返戻金計算書')}</h2>
      <Facts
        facts={[
          [term('policyNumber'), policyNumber],
          [term('product'), product?.name],
          [term('rider'), riderProduct?.name ?? rider],
          [term('owner'), policy?.owner],
          [term('insured'), policy?.insured.name],
          [term('issueDate'), policy && longDay(policy.issueDate)],
          [
            t('Sum assured after', '減額後の保険金額'),
            change.type === 'reduction' && money(change.sumAssured, currency),
          ],
          [t('Policy details as at', '契約データの基準日'), value.extract && longDay(value.extract.asAt)],
          [t('Prepared on', '作成日'), longDay(today)],
        ]}
      />
      <p className="sum">
        {isOpen
          ? change.type === 'surrender'
            ? t(`If you surrender your policy on ${date}, you receive`, `${date}に解約された場合のお受取額`)
            : t(
                `If you surrender this part of your policy on ${date}, you receive`,
                `${date}に一部を解約された場合のお受取額`,
              )
          : t(`For your surrender on ${date}, you receive`, `${date}のご解約によるお受取額`)}
        <strong>{money(value.payout, currency)}</strong>
      </p>
      <LaterDayNotice value={value} />
      <Warnings warnings={value.warnings ?? []} />
      <div className="part">
        <h3>{t('How it is made up', 'お受取額の内訳')}</h3>
        <Breakdown
          amounts={Object.fromEntries(lines)}
          total={[t('You receive', 'お受取額'), money(value.payout, currency)]}
          nameOf={(name) => (
            <>
              {term(name)}
              <span className="note">{meaningOf(name, change.type !== 'surrender')}</span>
            </>
          )}
        />
      </div>
      <CoverValues value={value} />
      {isOpen && <OtherChoices value={value} policy={policy} />}
      <div className="part">
        <h3>{t('Please note', 'ご注意')}</h3>
        <ul>
          {policy?.status === 'lapsed' && (
            <li>
              {t(
                'Your policy has lapsed. Once you take this amount, it can no longer be reinstated.',
                'ご契約は失効しています。お受取り後は復活できません。',
              )}
            </li>
          )}
          {change.type === 'surrender' && policy?.status !== 'lapsed' && (
            <li>
              {t(
                'Your cover ends when you surrender. A new policy may cost more, or be refused.',
                '解約すると保障はなくなります。あらためて加入する場合、保険料が高くなったり、加入できなかったりすることがあります。',
              )}
            </li>
          )}
          {change.type === 'rider-removal' && (
            <li>
              {t(
                'The cover of this rider ends. The rest of your policy goes on.',
                'この特約の保障はなくなります。その他の保障はそのまま続きます。',
              )}
            </li>
          )}
          {!quote && (
            <li>
              {t(
                'This is an estimate. The amount changes with the date, payments and any market rates or prices.',
                'この金額は試算です。解約日、入出金、市場金利や基準価額によって変わります。',
              )}
            </li>
          )}
          {quote?.status === 'open' && (
            <li>
              {t(
                `This amount holds until ${moment(quote.expiresAt)}, unless you make a payment or a change first.`,
                `この金額は、お払込みやお手続がない限り ${moment(quote.expiresAt)} まで有効です。`,
              )}
            </li>
          )}
          <li>{t('Tax may be due on what you receive.', 'お受取額には税金がかかる場合があります。')}</li>
        </ul>
      </div>
      <p className="note">
        {[
          quote?.id,
          `${policyNumber} v${versions.policy}`,
          versioned(versions.product),
          versioned(versions.table),
        ]
          .filter(Boolean)
          .join(' · ')}
      </p>
    </article>
  );
}

function OtherChoices({ value, policy }: { value: Value; policy: Schemas['Policy'] | undefined }): ReactNode {
  return (
    <Loaded query={useAlternatives(value)}>
      {(offers) => {
        const facts = coursesOf(offers, policy).flatMap(({ title, meaning }): Fact[] =>
          typeof meaning === 'string' ? [[title, meaning]] : [],
        );
        return (
          facts.length > 0 && (
            <div className="part">
              <h3>{t('Other choices that keep some cover', '解約せずに保障を続ける方法')}</h3>
              <Facts facts={facts} />
            </div>
          )
        );
      }}
    </Loaded>
  );
}
