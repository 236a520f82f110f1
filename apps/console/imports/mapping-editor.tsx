import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import type { Schemas } from '../api/client.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { type Choice, Field, Form, Select, Tick, plainChoices, termChoices } from '../parts/form.tsx';
import { Panel } from '../parts/page.tsx';
import { Fault } from '../parts/states.tsx';
import { ColumnChoices } from './column-choices.tsx';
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
            preview.headerRow > 0 &&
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
            plainChoices([
              'utf-8',
              'shift_jis',
              'euc-jp',
              'utf-16le',
              'utf-16be',
              'windows-1252',
              'gbk',
              'big5',
              'euc-kr',
            ]),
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
      <Tick
        label={t("Five-digit dates are Excel's", '5桁の日付は Excel のシリアル値')}
        checked={mapping.excelDates ?? false}
        onChange={({ target }) => onChange({ ...mapping, excelDates: target.checked || undefined })}
      />
    </div>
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
    const put = (entries: Mapping['defaults'], key: string): Mapping['defaults'] =>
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
          {`${term(field)}: ${code || t('(empty)', '（空欄）')} → ${meaning || t('(empty)', '（空欄）')} `}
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
