import type { ReactNode } from 'react';
import type { Schemas } from '../api/client.ts';
import { figure, inCurrency, typedAmount } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import type { Values } from '../parts/address.ts';
import { AmountField, Field, Select, Tick, optionalNumber } from '../parts/form.tsx';

function amountField(
  policy: Schemas['Policy'],
  given: { required?: boolean; defaultValue?: string; placeholder?: string },
): ReactNode {
  return <AmountField name="amount" label={inCurrency(term('amount'), policy.currency)} {...given} />;
}

/** The everyday changes, with the fields that each takes. Surrenders go through a quote. */
export const CHANGE_FIELDS: Record<string, (policy: Schemas['Policy']) => ReactNode> = {
  premium: (policy) => (
    <>
      {amountField(policy, { required: true, defaultValue: figure(policy.premium) })}
      <Field name="reference" label={term('reference')} />
    </>
  ),
  loan: (policy) => amountField(policy, { required: true }),
  repayment: (policy) => amountField(policy, { placeholder: t('The whole debt', '全額') }),
  reinstatement: (policy) => amountField(policy, { required: true }),
  refund: () => null,
  'paid-up': () => null,
  'extended-term': () => null,
  parties: ({ owner, beneficiary }) => (
    <>
      <Field name="owner" label={term('owner')} defaultValue={owner} required={owner !== undefined} />
      <Field
        name="beneficiary"
        label={term('beneficiary')}
        defaultValue={beneficiary}
        required={beneficiary !== undefined}
      />
    </>
  ),
  death: () => (
    <Tick name="excluded" label={t('Not covered: refund the reserve', '免責（責任準備金を支払う）')} />
  ),
  annuitisation: () => null,
  reversal: () => (
    <>
      <Field name="version" type="number" min={2} required label={t('Version', '取り消す版')} />
      <Select
        name="cash"
        required
        label={t('Its money', '入出金')}
        choices={[
          ['', t('Choose', '選択')],
          ['stands', t('Really moved', '実際にあった')],
          ['void', t('None moved', 'なかった')],
        ]}
      />
    </>
  ),
};

/** The service checks it, field by field. */
export function changeOf(type: string, { amount, version, excluded, ...rest }: Values): Schemas['Change'] {
  const typed = {
    amount: amount && typedAmount(amount),
    version: optionalNumber(version),
    excluded: excluded && true,
  };
  return { type, ...rest, ...typed } as Schemas['Change'];
}

/** Leaves out of the menu what plainly has nothing to act on. */
export function isRelevant(
  type: string,
  { paidToDate, loan, suspense, deposit, units }: Schemas['Policy'],
): boolean {
  const hasAccount = deposit ?? units;
  const needs: Record<string, unknown> = {
    premium: paidToDate,
    'paid-up': paidToDate,
    'extended-term': paidToDate,
    loan: !hasAccount,
    repayment: loan,
    refund: suspense,
    annuitisation: hasAccount,
  };
  return !(type in needs) || Boolean(needs[type]);
}
