import { type ReactNode, useId, useState } from 'react';
import { day } from '../language/format.ts';
import { t } from '../language/language.ts';

/** Takes 2025-12-31, 2025/12/31 and 20251231, in either width. The service refuses what is no date. */
function typedDate(text: string): string {
  const [, year, month = '', date = ''] =
    /^(\d{4})[-/.]?(\d\d?)[-/.]?(\d\d?)$/.exec(text.normalize('NFKC').trim()) ?? [];
  const isClear = /^\d{8}$|\D.*\D/.test(text.normalize('NFKC').trim());
  return year && isClear ? `${year}-${month.padStart(2, '0')}-${date.padStart(2, '0')}` : text;
}

interface DateFieldProps {
  label: string;
  name?: string;
  defaultValue: string;
  required?: boolean;
  onChange?: (date: string) => void;
}

/** A browser's own date field orders its parts by the machine's locale, unlike every other date here. So only its calendar is used. */
export function DateField({
  label,
  name,
  defaultValue,
  required = true,
  onChange,
}: DateFieldProps): ReactNode {
  const id = useId();
  const [text, setText] = useState(day(defaultValue));
  const date = typedDate(text);
  const change = (next: string): void => {
    setText(next);
    onChange?.(typedDate(next));
  };
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <span className="date">
        <input
          id={id}
          required={required}
          autoComplete="off"
          value={text}
          onChange={({ target }) => change(target.value)}
        />
        <input
          type="date"
          tabIndex={-1}
          aria-label={t('Calendar', 'カレンダー')}
          value={/^\d{4}-\d\d-\d\d$/.test(date) ? date : ''}
          onChange={({ target }) => change(day(target.value))}
        />
      </span>
      <input type="hidden" name={name} value={date} />
    </div>
  );
}
