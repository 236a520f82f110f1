import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import type { Schemas } from '../api/client.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { type Choice, Field, Form, Select, plainChoices, termChoices } from '../parts/form.tsx';
import { Panel } from '../parts/page.tsx';
import { Fault } from '../parts/states.tsx';
import { Table } from '../parts/table.tsx';
import { type Draft, type Mapping, startImport } from './draft.ts';

type Preview = NonNullable<Schemas['Import']['preview']>;

interface EditorProps {
  preview: Preview | undefined;
  /** Without one, the file is no longer at hand, and the reading can only be looked at. */
  draft: Draft | undefined;
  onChange: (mapping: Mapping) => void;
}

const without = <Value,>(
  entries: Record<string, Value>,
  drop: (key: string, value: Value) => boolean,
): Record<string, Value> =>
  Object.fromEntries(Object.entries(entries).filter(([key, value]) => !drop(key, value)));

export function MappingEditor({ preview, draft, onChange }: EditorProps): ReactNode {
  const [, navigate] = useLocation();
  const check = useMutation({
    mutationFn: (next: Draft) => startImport(next, { dryRun: true }),
    onSuccess: (address) => navigate(address),
  });
  const fields = termChoices(preview?.fields.map(({ name }) => name) ?? []);

  return (
    <Panel
      title={t('How the file was read', 'ファイルの読取り方')}
      actions={
        draft && (
          <button className="primary" disabled={check.isPending} onClick={() => check.mutate(draft)}>
            {t('Check again', '再検証')}
          </button>
        )
      }
    >
      <Fault error={check.error} />
      {preview && (
        <p className="note">
          {[
            preview.format.toUpperCase(),
            preview.encoding?.toUpperCase(),
            preview.sheet,
            t(`headers on row ${preview.headerRow}`, `見出しは${preview.headerRow}行目`),
          ]
            .filter(Boolean)
            .join(' · ')}
        </p>
      )}
      {draft && <ReadOptions sheets={preview?.sheets ?? []} mapping={draft.mapping} onChange={onChange} />}
      {preview && (
        <ColumnChoices preview={preview} fields={fields} mapping={draft?.mapping} onChange={onChange} />
      )}
      {draft && preview && <Substitutions fields={fields} mapping={draft.mapping} onChange={onChange} />}
    </Panel>
  );
}

interface PartProps {
  mapping: Mapping;
  onChange: (mapping: Mapping) => void;
}

function ReadOptions({ sheets, mapping, onChange }: PartProps & { sheets: string[] }): ReactNode {
  const option = (
    name: 'sheet' | 'encoding' | 'dateOrder' | 'decimalMark' | 'rateUnit',
    label: string,
    choices: Choice[],
  ): ReactNode => (
    <Select
      label={label}
      value={mapping[name] ?? ''}
      choices={[['', t('Automatic', '自動')], ...choices]}
      onChange={({ target }) => onChange({ ...mapping, [name]: target.value || undefined })}
    />
  );
  return (
    <div className="form">
      {sheets.length > 0
        ? option('sheet', t('Sheet', 'シート'), plainChoices(sheets))
        : option(
            'encoding',
            t('Encoding', '文字コード'),
            plainChoices(['utf-8', 'shift_jis', 'utf-16le', 'utf-16be', 'windows-1252']),
          )}
      {option('dateOrder', t('Dates', '日付の順序'), [
        ['day-first', t('Day first', '日・月・年')],
        ['month-first', t('Month first', '月・日・年')],
      ])}
      {option('decimalMark', t('Decimal mark', '小数点'), [
        ['point', '1,234.56'],
        ['comma', '1.234,56'],
      ])}
      {option('rateUnit', t('Rates', '利率の表記'), [
        ['rate', '0.015'],
        ['percent', '1.5'],
      ])}
    </div>
  );
}

function ColumnChoices({
  preview,
  fields,
  mapping,
  onChange,
}: Omit<PartProps, 'mapping'> & {
  preview: Preview;
  fields: Choice[];
  mapping: Mapping | undefined;
}): ReactNode {
  const choice = ({ header, fields: found }: Preview['columns'][number]): ReactNode => {
    if (!mapping) return found.map((name) => term(name)).join(', ');
    const current =
      Object.keys(mapping.columns).find((name) => mapping.columns[name] === header) ??
      found.find((name) => !(name in mapping.columns));
    const choose = (name: string): void =>
      onChange({
        ...mapping,
        columns: { ...mapping.columns, ...(current && { [current]: null }), ...(name && { [name]: header }) },
      });
    return (
      <select
        aria-label={t(`Field for ${header}`, `${header} の項目`)}
        value={current ?? ''}
        onChange={({ target }) => choose(target.value)}
      >
        {[['', t('(not used)', '（使用しない）')], ...fields].map(([name, title]) => (
          <option key={name} value={name}>
            {title}
          </option>
        ))}
      </select>
    );
  };
  return (
    <Table
      name={t('Columns', '列')}
      rows={preview.columns.filter(({ header }) => header !== '')}
      columns={[
        { title: t('Column', '列'), cell: ({ header }) => header },
        { title: t('Read as', '項目'), cell: choice },
        {
          title: t('First values', '先頭の値'),
          kind: 'prose',
          cell: ({ samples }) => samples.filter(Boolean).join(' · '),
        },
      ]}
    />
  );
}

/** A default is what an empty cell means, so one list holds both defaults and codes. */
function Substitutions({ fields, mapping, onChange }: PartProps & { fields: Choice[] }): ReactNode {
  const { defaults, values } = mapping;
  const rules = [
    ...Object.entries(defaults).map(([field, meaning]) => ({ field, code: '', meaning })),
    ...Object.entries(values).flatMap(([field, codes]) =>
      Object.entries(codes).map(([code, meaning]) => ({ field, code, meaning })),
    ),
  ];
  const set = (field: string, code: string, meaning: string): void => {
    const put = (entries: Record<string, string>, key: string): Record<string, string> =>
      without({ ...entries, [key]: meaning }, (_, value) => value === '');
    onChange(
      code
        ? { ...mapping, values: { ...values, [field]: put(values[field] ?? {}, code) } }
        : { ...mapping, defaults: put(defaults, field) },
    );
  };
  return (
    <div className="part">
      <h3>{t('Defaults and codes', '既定値とコードの読替え')}</h3>
      {rules.map(({ field, code, meaning }) => (
        <p key={`${field} ${code}`}>
          {`${term(field)}: ${code || t('(empty)', '（空欄）')} → ${meaning} `}
          <button className="plain" onClick={() => set(field, code, '')}>
            {t('Remove', '削除')}
          </button>
        </p>
      ))}
      <Form
        quiet
        submit={t('Add', '追加')}
        onSubmit={({ field = '', code = '', meaning = '' }) => set(field, code, meaning)}
      >
        <Select name="field" label={t('Field', '項目')} choices={fields} />
        <Field name="code" label={t('In the file', 'ファイルの値')} placeholder={t('(empty)', '（空欄）')} />
        <Field name="meaning" required label={t('Means', '読み替える値')} />
      </Form>
    </div>
  );
}
