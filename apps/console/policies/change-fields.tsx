import type { ReactNode } from 'react';
import type { Schemas } from '../api/client.ts';
import { figure, inCurrency, typedAmount, isZero } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import type { Values } from '../parts/address.ts';
import { DateField } from '../parts/date-field.tsx';
import {
  AmountField,
  Field,
  Select,
  Tick,
  optionalNumber,
  type Choice,
  termChoices,
} from '../parts/form.tsx';

function amountField(
  policy: Schemas['Policy'],
  given: { required?: boolean; defaultValue?: string; placeholder?: string },
): ReactNode {
  return <AmountField name="amount" label={inCurrency(term('amount'), policy.currency)} {...given} />;
}

const MODES = ['annual', 'half-yearly', 'quarterly', 'monthly', 'group-half-yearly', 'group-monthly'];

const unchanged = (): Choice => ['', t('As it is', '変更なし')];

function termFields(policy: Schemas['Policy']): ReactNode {
  return (['termYears', 'payingYears'] as const).map((name) => (
    <Field
      key={name}
      name={name}
      type="number"
      min={1}
      label={term(name)}
      placeholder={policy[name]?.toString()}
    />
  ));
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
      <Field name="owner" label={term('owner')} defaultValue={owner} />
      <Field name="beneficiary" label={term('beneficiary')} defaultValue={beneficiary} />
    </>
  ),
  death: () => (
    <Tick name="excluded" label={t('Not covered: refund the reserve', '免責（責任準備金を支払う）')} />
  ),
  annuitisation: () => null,
  alteration: (policy) => (
    <>
      <Select
        name="premiumMode"
        label={term('premiumMode')}
        choices={[unchanged(), ...termChoices(MODES.filter((mode) => mode !== policy.premiumMode))]}
      />
      {termFields(policy)}
    </>
  ),
  correction: (policy) => (
    <>
      <Select
        name="sex"
        label={term('sex')}
        choices={[unchanged(), ...termChoices([policy.insured.sex === 'male' ? 'female' : 'male'])]}
      />
      {policy.insured.birthDate === undefined ? (
        <Field
          name="issueAge"
          type="number"
          min={0}
          label={term('issueAge')}
          placeholder={String(policy.issueAge)}
        />
      ) : (
        <DateField name="birthDate" label={term('birthDate')} defaultValue={policy.insured.birthDate} />
      )}
      <Select
        name="adjust"
        label={t('Put right by', '精算方法')}
        choices={[
          ['premium', t('The difference in premiums', '保険料の差額を精算')],
          ['sum', t('Scaling the sum', '保険金額を調整')],
        ]}
      />
    </>
  ),
  cancellation: () => (
    <>
      <Select
        name="reason"
        label={term('reason')}
        choices={termChoices(['cooling-off', 'issued-in-error', 'non-disclosure'])}
      />
      <Tick name="neverPaid" label={t('The first premium never came', '初回保険料は未入金')} />
    </>
  ),
  'owed-refund': (policy) => amountField(policy, { placeholder: t('All of it', '全額') }),
  'owed-recovery': (policy) => (
    <>
      {amountField(policy, { placeholder: t('All of it', '全額') })}
      <Tick name="writeOff" label={t('Write it off', '回収せず償却する')} />
    </>
  ),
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
export function changeOf(type: string, values: Values): Schemas['Change'] {
  const { amount, excluded, writeOff, neverPaid, sex, birthDate, ...rest } = values;
  const numbers = ['version', 'issueAge', 'termYears', 'payingYears'].map(
    (name) => [name, optionalNumber(values[name])] as const,
  );
  const typed = {
    ...Object.fromEntries(numbers),
    amount: amount && typedAmount(amount),
    excluded: excluded && true,
    writeOff: writeOff && true,
    insured: (sex ?? birthDate) && { sex, birthDate },
    ...(neverPaid && { cash: 'void' }),
    // A name that has been rubbed out is cleared.
    ...(type === 'parties' && { owner: values.owner ?? null, beneficiary: values.beneficiary ?? null }),
  };
  return { type, ...rest, ...typed } as Schemas['Change'];
}

/** Leaves out of the menu what plainly has nothing to act on. */
export function isRelevant(
  type: string,
  { paidToDate, loan, suspense, deposit, units }: Schemas['Policy'],
  owed: Schemas['AmountsOwed'] | undefined,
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
    alteration: !hasAccount,
    'owed-refund': owed && !isZero(owed.refund),
    'owed-recovery': owed && !isZero(owed.toRecover),
  };
  return !(type in needs) || Boolean(needs[type]);
}
