import { sentence } from '#errors';
import { fileOf } from '../files/files.fixture.ts';
import { type Checks, type InputFile, type RecordOptions, field, openRecords } from '../index.ts';

export const FIELDS = {
  policyNumber: field.text({ headers: ['証券番号'], required: true }),
  issueDate: field.date({ headers: ['契約日'], required: true }),
  sex: field.choice({ male: ['M', '男'], female: ['F', '女'] }, { headers: ['性別'] }),
  sumAssured: field.amount({ headers: ['保険金額', 'face amount'] }),
  premium: field.amount({ headers: ['保険料'] }),
  term: field.term({ headers: ['保険期間'] }),
};

const CHECKS: Checks<typeof FIELDS> = {
  lookalikes: [],
  tellingCell: /^失効$/,
  tellingWords: /失効/,
  captions: { words: /失効/, fields: ['sex'], usual: 'male', meant: 'female' },
  groupOf: ({ sex = '' }) => sex,
};

/** Each record's values, the sentences of each bad row, and those of the warnings. */
export async function readChecked(file: InputFile | string[], options: RecordOptions = {}) {
  const reader = await openRecords(Array.isArray(file) ? fileOf(file) : file, FIELDS, options, CHECKS);
  const rows = (await Array.fromAsync(reader.batches())).flat();
  return {
    records: rows.flatMap((row) => (row.kind === 'record' ? [row.values] : [])),
    faults: rows.flatMap((row) =>
      row.kind === 'bad' ? row.faults.map(({ message }) => sentence(message, 'en')) : [],
    ),
    warnings: reader.doubts.map(({ message }) => sentence(message, 'en')),
  };
}
