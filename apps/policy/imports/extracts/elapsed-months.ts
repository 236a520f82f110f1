import { type CalendarDate, addMonths, monthOf } from '#actuarial';
import { InputError } from '#errors';
import type { Layout, RecordReader } from '#intake';
import type { EXTRACT_FIELDS } from './extract-fields.ts';
import type { Line, LineSource } from './policy-lines.ts';

const MOST_MONTHS = 1800;

/** The first of a month, so that every later extract derives the same day. */
const issueDateOf = (monthsBegun: number, asAt: CalendarDate): CalendarDate =>
  addMonths(`${monthOf(asAt)}-01`, 1 - monthsBegun);

function dated(line: Line, asAt: CalendarDate, { columns }: Layout): Line {
  if (line.kind !== 'record') return line;
  const { row, values } = line;
  const months = values.elapsedMonths;
  if (months === undefined) return line;
  if (months >= 1 && months <= MOST_MONTHS)
    return { ...line, values: { ...values, elapsedMonths: undefined, issueDate: issueDateOf(months, asAt) } };
  const message = { code: 'elapsed-months-out-of-range', months, limit: MOST_MONTHS } as const;
  return { kind: 'bad', row, values, faults: [{ column: columns.elapsedMonths, message }] };
}

/** The records of a file that gives the policy months begun at `asAt`, with an issue date in their place. */
export function withIssueDates(records: RecordReader<typeof EXTRACT_FIELDS>, asAt: CalendarDate): LineSource {
  const { layout } = records;
  const header = layout.columns.issueDate;
  if (header !== undefined) throw new InputError({ code: 'elapsed-months-beside-date', header });
  return {
    async *batches() {
      for await (const lines of records.batches()) yield lines.map((line) => dated(line, asAt, layout));
    },
  };
}
