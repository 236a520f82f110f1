import type { ReactNode } from 'react';
import type { Schemas } from '../api/client.ts';
import { figure } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import type { Choice } from '../parts/form.tsx';
import { Table } from '../parts/table.tsx';
import type { Mapping } from './draft.ts';

type Preview = NonNullable<Schemas['Import']['preview']>;
/** `name` is what a mapping calls it. */
type Column = Preview['columns'][number] & { name: string };

const SET_ASIDE = '-';
const SCALES = [0.01, 1, 1000, 10_000, 1_000_000];

interface Props {
  preview: Preview;
  fields: Choice[];
  /** Without one, the columns can only be looked at. */
  mapping: Mapping | undefined;
  onChange: (mapping: Mapping) => void;
}

/** A column with no header of its own goes by its position. */
function columnsOf({ columns }: Preview): Column[] {
  const isOwn = (header: string): boolean =>
    header !== '' && columns.filter((other) => other.header === header).length === 1;
  return columns
    .map((column, index) => ({
      ...column,
      name: isOwn(column.header) ? column.header : `column ${index + 1}`,
    }))
    .filter(({ header, samples }) => header !== '' || samples.some(Boolean));
}

function fieldOf({ name, fields }: Column, { columns }: Mapping): string | undefined {
  return (
    Object.keys(columns).find((field) => columns[field] === name) ??
    fields.find(
      (field) => columns[field] !== null && (!(field in columns) || /^\d+$/.test(columns[field] ?? '')),
    )
  );
}

export function ColumnChoices({ preview, fields, mapping, onChange }: Props): ReactNode {
  const choice = (column: Column): ReactNode => {
    if (!mapping) return column.fields.map((name) => term(name)).join(', ');
    const current = fieldOf(column, mapping);
    const others = mapping.ignore?.filter((name) => name !== column.name) ?? [];
    const choose = (field: string): void =>
      onChange({
        ...mapping,
        columns: {
          ...mapping.columns,
          ...(current && { [current]: null }),
          ...(field && field !== SET_ASIDE && { [field]: column.name }),
        },
        ignore: field === SET_ASIDE ? [...others, column.name] : others,
      });
    const choices = [
      ['', t('(not used)', '（使用しない）')],
      [SET_ASIDE, t('(set aside: it changes nothing)', '（影響なしとして除外）')],
      ...fields,
    ];
    return (
      <select
        aria-label={t(`Field for ${column.name}`, `${column.name} の項目`)}
        value={current ?? (mapping.ignore?.includes(column.name) ? SET_ASIDE : '')}
        onChange={({ target }) => choose(target.value)}
      >
        {choices.map(([name, title]) => (
          <option key={name} value={name}>
            {title}
          </option>
        ))}
      </select>
    );
  };
  const scale = (column: Column): ReactNode => {
    const field = mapping && fieldOf(column, mapping);
    if (!field || !preview.fields.some(({ name, isAmount }) => name === field && isAmount)) return null;
    const others = Object.entries(mapping.scales ?? {}).filter(([name]) => name !== field);
    const choose = (factor: string): void =>
      onChange({
        ...mapping,
        scales: Object.fromEntries(factor ? [...others, [field, Number(factor)]] : others),
      });
    return (
      <select
        aria-label={t(`Scale of ${column.name}`, `${column.name} の倍率`)}
        value={mapping.scales?.[field] ?? ''}
        onChange={({ target }) => choose(target.value)}
      >
        <option value="">{t('As the file says', 'ファイルのとおり')}</option>
        {SCALES.map((factor) => (
          <option key={factor} value={factor}>
            × {factor < 1 ? factor : figure(factor)}
          </option>
        ))}
      </select>
    );
  };
  return (
    <Table
      name={t('Columns', '列')}
      rows={columnsOf(preview)}
      columns={[
        { title: t('Column', '列'), cell: ({ header, name }) => header || name },
        { title: t('Read as', '項目'), cell: choice },
        ...(mapping ? [{ title: t('Scale', '倍率'), cell: scale }] : []),
        {
          title: t('First values', '先頭の値'),
          kind: 'prose',
          cell: ({ samples }) => samples.filter(Boolean).join(' · '),
        },
      ]}
    />
  );
}
