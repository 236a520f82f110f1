import type { ReactNode } from 'react';
import type { Schemas } from '../api/client.ts';
import { day, figure, money, percent, years } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { type Fact, Facts } from '../parts/facts.tsx';
import { Panel } from '../parts/page.tsx';
import { ProductLink, useProducts } from '../pricing/catalogue.tsx';
import type { PolicyView } from './policy-view.ts';

function incomeLines({ income, currency }: Schemas['Policy']): ReactNode {
  return income?.streams
    .filter(({ payments }) => payments > income.paymentsMade)
    .map(({ cover, payment, payments }) => (
      <p key={cover}>
        {t(
          `${money(payment, currency)} a month from ${day(income.startDate)}; ${income.paymentsMade} of ${payments} paid`,
          `${day(income.startDate)} から月額${money(payment, currency)}（${payments}回中${income.paymentsMade}回支払済）`,
        )}
      </p>
    ));
}

export function PolicyTerms({ view: { policy, totalPremium } }: { view: PolicyView }): ReactNode {
  const { insured, product, loan, deposit, extendedTerm, annuity, units, waiver, dividends = {} } = policy;
  const { option, accumulated, held } = dividends;
  const [terms] = useProducts([product]);
  const amount = (value: string | undefined): string | undefined => value && money(value, policy.currency);
  const named = (values: Record<string, ReactNode>): Fact[] =>
    Object.entries(values).map(([name, value]) => [term(name, terms?.plan), value]);

  return (
    <Panel title={t('Terms', '契約内容')}>
      <Facts
        facts={named({
          product: <ProductLink {...product} />,
          insured: insured.name,
          sex: term(insured.sex),
          birthDate: day(insured.birthDate),
          owner: policy.owner,
          beneficiary: policy.beneficiary,
          issueDate: day(policy.issueDate),
          issueAge: policy.issueAge,
          sumAssured: amount(policy.sumAssured),
          termYears: !extendedTerm && (years(policy.termYears) ?? t('Whole of life', '終身')),
          ...(!['paid-up', 'extended-term'].includes(policy.status) && {
            payingYears: years(policy.payingYears),
            premium: amount(policy.premium),
            totalPremium: policy.endedOn ? undefined : amount(totalPremium),
            premiumMode: term(policy.premiumMode),
          }),
          rateClass: policy.rateClass,
          channel: policy.channel,
          extraPerThousand: policy.substandard?.extraPerThousand,
          mortalityRating: percent(policy.substandard?.rating, 0),
          reducedBenefit: policy.substandard?.reducedBenefit?.map((share) => percent(share, 0)).join(', '),
          paidToDate: day(policy.paidToDate),
          graceEndsOn: day(policy.graceEndsOn),
          suspense: amount(policy.suspense),
          loanPrincipal: amount(loan?.principal),
          'loan-rate': percent(loan?.rate),
          waiver:
            waiver &&
            (waiver.until
              ? `${day(waiver.from)} – ${day(waiver.until)}`
              : t(`From ${day(waiver.from)}`, `${day(waiver.from)} から`)),
          dividendOption: option && term(option, 'option'),
          accumulated:
            accumulated && `${money(accumulated.balance, policy.currency)} (${day(accumulated.asOf)})`,
          held: amount(held),
          hospitalDaysPaid: policy.hospital?.daysPaid,
          livingNeedsPaid: amount(policy.livingNeedsPaid),
          'family-income': incomeLines(policy),
          accountValue: deposit && `${money(deposit.balance, policy.currency)} (${day(deposit.asOf)})`,
          creditedRate: percent(deposit?.rate),
          units:
            units &&
            Object.entries(units).map(([fund, held]) => <p key={fund}>{`${fund} ${figure(held)}`}</p>),
          extendedTermEndsOn: day(extendedTerm?.endsOn),
          annuityStartDate: day(annuity?.startDate),
          annuityPayment: amount(annuity?.payment),
          endedOn: day(policy.endedOn),
          administration: term(policy.administration),
        })}
      />
    </Panel>
  );
}
