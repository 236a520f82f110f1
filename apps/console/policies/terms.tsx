import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Schemas } from '../api/client.ts';
import { day, figure, money, percent, versioned, years } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { path, withQuery } from '../parts/address.ts';
import { type Fact, Facts } from '../parts/facts.tsx';
import { Panel } from '../parts/page.tsx';

export function PolicyTerms({ policy }: { policy: Schemas['Policy'] }): ReactNode {
  const { insured, product, loan, deposit, extendedTerm, annuity, units } = policy;
  const amount = (value: string | undefined): string | undefined => value && money(value, policy.currency);
  const named = (values: Record<string, ReactNode>): Fact[] =>
    Object.entries(values).map(([name, value]) => [term(name), value]);

  return (
    <Panel title={t('Terms', '契約内容')}>
      <Facts
        facts={named({
          product: (
            <Link
              href={withQuery(path`/pricing/products/${product.id}`, { version: String(product.version) })}
            >
              {versioned(product)}
            </Link>
          ),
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
