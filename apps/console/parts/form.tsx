import {
  type InputHTMLAttributes,
  type ReactNode,
  type SelectHTMLAttributes,
  useEffect,
  useId,
  useState,
} from 'react';
import { useLocation } from 'wouter';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { type Values, useView, withQuery } from './address.ts';

type InputProps = InputHTMLAttributes<HTMLInputElement> & { label: string };

export function Field({ label, ...input }: InputProps): ReactNode {
  return (
    <label className="field">
      <span>{label}</span>
      <input autoComplete="off" {...input} />
    </label>
  );
}

export function AmountField(props: InputProps): ReactNode {
  return (
    <Field
      inputMode="decimal"
      className="figure"
      pattern="[\d０-９,，.．\s]+"
      title={t('Digits, like 1,000,000', '1,000,000 のように数字で入力してください')}
      {...props}
    />
  );
}

export function Tick({ label, ...input }: InputProps): ReactNode {
  return (
    <label className="tick">
      <input type="checkbox" {...input} />
      {label}
    </label>
  );
}

export type Choice = [value: string, title: string];

export const plainChoices = (names: readonly string[]): Choice[] => names.map((name) => [name, name]);
export const termChoices = (names: readonly string[], sense?: string): Choice[] =>
  names.map((name) => [name, term(name, sense)]);

export function Select({
  label,
  choices,
  ...select
}: SelectHTMLAttributes<HTMLSelectElement> & { label: string; choices: Choice[] }): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <select id={id} {...select}>
        {choices.map(([value, title]) => (
          <option key={value} value={value}>
            {title}
          </option>
        ))}
      </select>
    </div>
  );
}

interface FormProps {
  submit: string;
  /** Takes the named fields that are not empty. */
  onSubmit: (values: Values) => void;
  busy?: boolean;
  /** Its button is not the page's main one. */
  quiet?: boolean;
  children?: ReactNode;
}

export function Form({ submit, onSubmit, busy, quiet, children }: FormProps): ReactNode {
  return (
    <form
      className="form"
      onSubmit={(event) => {
        event.preventDefault();
        const entries = [...new FormData(event.currentTarget)];
        onSubmit(
          Object.fromEntries(
            entries.filter(
              (entry): entry is [string, string] => typeof entry[1] === 'string' && entry[1].trim() !== '',
            ),
          ),
        );
      }}
    >
      {children}
      <button className={quiet ? undefined : 'primary'} disabled={busy}>
        {submit}
      </button>
    </form>
  );
}

/** A form whose fields become the address's query, beside those in `keep`. It is filled afresh when anything else changes the address. */
export function ViewForm({
  keep,
  onEdit,
  ...form
}: Omit<FormProps, 'onSubmit'> & { keep?: Values; onEdit?: (isEdited: boolean) => void }): ReactNode {
  const [location, navigate] = useLocation();
  const query = withQuery('', useView()[0]);
  const [shown, setShown] = useState({ query, fill: 0, isEdited: false });
  if (shown.query !== query) setShown({ query, fill: shown.fill + 1, isEdited: false });
  useEffect(() => onEdit?.(shown.isEdited), [onEdit, shown.isEdited]);

  const submit = (values: Values): void => {
    const next = withQuery('', { ...keep, ...values });
    setShown({ ...shown, query: next, isEdited: false });
    navigate(location + next);
  };
  return (
    <div
      className={shown.isEdited ? 'edited' : undefined}
      onChange={() => setShown({ ...shown, isEdited: true })}
    >
      <Form key={shown.fill} {...form} onSubmit={submit} />
    </div>
  );
}

/** A choice that takes effect at once, in the address. Unless `always`, it is left out where there is nothing to choose. */
export function ViewSelect({
  name,
  always,
  ...select
}: {
  name: string;
  always?: boolean;
  label: string;
  value: string;
  choices: Choice[];
}): ReactNode {
  const [, navigate] = useLocation();
  const [, addressWith] = useView();
  if (select.choices.length < 2 && !always) return null;
  return (
    <Select
      {...select}
      onChange={({ target }) => navigate(addressWith({ [name]: target.value, cursor: undefined }))}
    />
  );
}

export const optionalNumber = (text: string | undefined): number | undefined =>
  text === undefined ? undefined : Number(text);
