import type { ReactNode } from 'react';
import { PLAN_BENEFITS } from '#actuarial/traditional/plans';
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
  plainChoices,
  type Choice,
  termChoices,
} from '../parts/form.tsx';
import { isInsurance } from '../pricing/proposal.tsx';
import { RiderFields } from '../pricing/rider-fields.tsx';
import { type CoverProducts, dividendChoices, mayHave, ridersInForce } from '../pricing/cover-products.ts';

interface Known {
  products: CoverProducts;
  totalPremium: string | undefined;
}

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

function commuteField(products: CoverProducts): ReactNode {
  return (
    mayHave(products, ({ plan }) => PLAN_BENEFITS[plan].onDeath === 'instalments') && (
      <Tick name="commute" label={t('Pay family income as one sum', '収入保障年金を一括で支払う')} />
    )
  );
}

/** The everyday changes, with the fields that each takes. Surrenders go through a quote. */
export const CHANGE_FIELDS: Record<string, (policy: Schemas['Policy'], known: Known) => ReactNode> = {
  premium: (policy, { totalPremium = policy.premium }) => (
    <>
      {amountField(policy, { required: true, defaultValue: figure(totalPremium) })}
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
  'rider-addition': ({ currency }, { products: [main] }) => (
    <RiderFields required label={term('rider')} main={main && isInsurance(main) ? main : { currency }} />
  ),
  'rider-removal': (policy) => (
    <Select
      name="rider"
      label={term('rider')}
      choices={plainChoices(ridersInForce(policy).map(({ id }) => id))}
    />
  ),
  'dividend-option': ({ dividends }, { products }) => (
    <Select
      name="option"
      label={term('dividendOption')}
      choices={dividendChoices(products)}
      defaultValue={dividends?.option}
    />
  ),
  'dividend-withdrawal': (policy) => amountField(policy, { placeholder: t('All of it', '全額') }),
  commutation: () => null,
  hospital: () => (
    <>
      <Field name="cause" label={term('cause')} />
      <Field name="surgeries" type="number" min={0} label={term('surgeries')} />
      <Field name="outpatientSurgeries" type="number" min={0} label={term('outpatientSurgeries')} />
      <DateField name="admittedOn" label={term('admittedOn')} defaultValue="" required={false} />
    </>
  ),
  waiver: () => null,
  'waiver-end': () => null,
  'living-needs': (policy) => amountField(policy, { placeholder: t('As much as can be', '限度額まで') }),
  death: (_, { products }) => (
    <>
      <Tick name="excluded" label={t('Not covered: refund the reserve', '免責（責任準備金を支払う）')} />
      {commuteField(products)}
    </>
  ),
  'severe-disability': (_, { products }) => commuteField(products),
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

/** What a change's date is the date of. */
export function dateLabel(type: string): string {
  const labels: Record<string, string> = {
    hospital: t('Last day, or day of surgery', '退院日または手術日'),
    waiver: t('Day of the disability', '免除事由の発生日'),
  };
  return labels[type] ?? term('effectiveDate');
}

/** The service checks it, field by field. */
export function changeOf(type: string, values: Values): Schemas['Change'] {
  const { amount, sumAssured, excluded, commute, writeOff, neverPaid, sex, birthDate, ...rest } = values;
  const numbers = ['version', 'issueAge', 'termYears', 'payingYears', 'surgeries', 'outpatientSurgeries'].map(
    (name) => [name, optionalNumber(values[name])] as const,
  );
  const typed = {
    ...Object.fromEntries(numbers),
    amount: amount && typedAmount(amount),
    sumAssured: sumAssured && typedAmount(sumAssured),
    excluded: excluded && true,
    commute: commute && true,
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
  { paidToDate, loan, suspense, deposit, units, waiver, channel = '', livingNeedsPaid }: Schemas['Policy'],
  products: CoverProducts,
  owed: Schemas['AmountsOwed'] | undefined,
): boolean {
  const hasAccount = deposit ?? units;
  const main = products.slice(0, 1);
  const ownerPays = paidToDate && !(waiver && !waiver.until);
  const needs: Record<string, unknown> = {
    premium: paidToDate,
    'paid-up': ownerPays,
    'extended-term': ownerPays,
    'rider-addition': ownerPays && mayHave(main, ({ riders }) => riders?.length !== 0),
    'dividend-option': dividendChoices(products).length > 0,
    hospital: mayHave(products, ({ claimCosts }) => claimCosts),
    waiver:
      ownerPays &&
      mayHave(main, (own) => own.waiver ?? own.channels?.[channel]?.loadings?.waiver ?? own.loadings?.waiver),
    'living-needs': !livingNeedsPaid && mayHave(main, ({ livingNeeds }) => livingNeeds),
    'severe-disability': mayHave(main, ({ severeDisability }) => severeDisability !== false),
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
