import type { ReactNode } from 'react';
import type { Schemas } from '../api/client.ts';
import { day, isZero, money, years } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { type Fact, Facts } from '../parts/facts.tsx';
import { Panel } from '../parts/page.tsx';

// What the seller's page and the bidder's have in common.

export const feeTitle = (name: string): string =>
  name === 'broker' ? t('Broker’s fee', '仲介手数料') : t(`Fee: ${name}`, `手数料（${name}）`);

export function progressFacts(
  { dueOn, paidOn, repayment }: NonNullable<Schemas['Listing']['won']>,
  currency: string,
): Fact[] {
  return [
    [t('Last day for the next step', '次の手続の期限'), day(dueOn)],
    [t('Paid on', '代金支払日'), day(paidOn)],
    [t('Owed back to the buyer', '買主への返還額'), repayment && money(repayment.total, currency)],
  ];
}

export function Offering({ offering }: { offering: Schemas['Sale']['offering'] }): ReactNode {
  const { currency, illness, maturityBenefit } = offering;
  return (
    <Panel title={t('The policy, as bidders see it', '入札者に開示される内容')}>
      {offering.listing && <p className="said">{offering.listing}</p>}
      <Facts
        facts={[
          [term('plan'), term(offering.plan)],
          [term('sex'), term(offering.sex)],
          [term('age'), offering.age],
          [term('illness'), illness && term(illness)],
          [
            t('Life expectancy', '平均余命'),
            t(
              `${offering.lifeExpectancyMonths.toFixed(0)} months`,
              `${offering.lifeExpectancyMonths.toFixed(0)}か月`,
            ),
          ],
          [term('deathBenefit'), money(offering.deathBenefit, currency)],
          [term('maturityBenefit'), !isZero(maturityBenefit) && money(maturityBenefit, currency)],
          [term('annualPremium'), money(offering.annualPremium, currency)],
          [t('Premiums left', '残りの払込期間'), years(offering.payingYears)],
          [t('Cover left', '残りの保険期間'), years(offering.remainingYears)],
        ]}
      />
    </Panel>
  );
}
