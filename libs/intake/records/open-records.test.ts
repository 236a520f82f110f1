import { sentence } from '#errors';
import { fileOf, rowsOf } from '../files/files.fixture.ts';
import { describeFault, field, openRecords, type RecordOptions } from '../index.ts';

const fields = {
  policyNumber: field.text({ headers: ['証券番号'], required: true }),
  issueDate: field.date({ headers: ['契約日'], required: true }),
  sumAssured: field.decimal({ headers: ['保険金額'] }),
  term: field.integer({ suffixes: ['年'] }),
  sex: field.choice({ male: ['M', '男'], female: ['F', '女'] }),
};
const HEADER = 'policy number,issue date,sum assured';
const GOOD = 'P1,2024-04-01,100';

const read = (lines: string[] | Buffer, options?: RecordOptions) => rowsOf(fileOf(lines), fields, options);
const kinds = async (...lines: string[]) => (await read(lines)).map(({ kind }) => kind);
const column = async (name: keyof typeof fields, lines: string[] | Buffer, options?: RecordOptions) =>
  (await read(lines, options)).map((row) => (row.kind === 'record' ? row.values[name] : row.kind));
const dates = (cells: string[], options?: RecordOptions) =>
  column('issueDate', [HEADER, ...cells.map((date) => `P,${date},1`)], options);
const amounts = (delimiter: string, cells: string[], options?: RecordOptions) =>
  column(
    'sumAssured',
    [HEADER, ...cells.map(() => 'P,2024-04-01,')].map(
      (line, at) => line.replaceAll(',', delimiter) + (at ? `"${cells[at - 1]}"` : ''),
    ),
    options,
  );

describe('the header', () => {
  it('is found under titles, and rows keep the numbers that a spreadsheet shows', async () => {
    const file = fileOf([
      '保有契約一覧',
      '',
      '証券番号;Agent;契約日',
      '007;"two\nlines";R6.4.1',
      '',
      '008;;R6.4.2',
    ]);
    expect((await openRecords(file, fields)).layout).toEqual({
      format: 'csv',
      encoding: 'utf-8',
      delimiter: ';',
      headerRow: 3,
      columns: { policyNumber: '証券番号', issueDate: '契約日' },
      unusedColumns: ['Agent'],
      signature: expect.stringMatching(/^[\da-f]{64}$/),
    });
    expect(await rowsOf(file, fields)).toEqual([
      { kind: 'record', row: 4, values: { policyNumber: '007', issueDate: '2024-04-01' } },
      { kind: 'record', row: 6, values: { policyNumber: '008', issueDate: '2024-04-02' } },
    ]);
  });

  it('applies the unit that it states', async () => {
    const [row] = await read(['証券番号,契約日（西暦）,保険金額（万円）,term(年)', 'P1,2024/4/1,1500,10年']);
    expect(row).toMatchObject({
      values: { sumAssured: '15000000', term: 10 },
      currencyMarks: { sumAssured: 'JPY' },
    });
  });

  it.each([
    [['policy number,sum assured', 'P1,1'], /row 1: There is no column for issueDate/],
    [['policy number,証券番号,issue date'], /"policy number" \(column A\), "証券番号" \(column B\)/],
    [['(単位:千円)', HEADER, GOOD], /row 1: "\(単位:千円\)" scales the amounts/],
    [['ｼｮｳｹﾝ,ｹｲﾔｸﾋﾞ,ｷｶﾝ', 'P1,2024-04-01,term'], /row 1: There is no column for policyNumber/],
    [['A title', 'P1,2024-04-01,term', 'P2,2024-04-01,term'], /in.csv: The file has no header row/],
    [['P1      20240401', 'P2      20240401'], /Save the file as CSV/],
    [[GOOD, HEADER, GOOD], /row 1: This looks like data, but is above the header/],
    [[HEADER, GOOD, 'sum assured,issue date,policy number', '5,2024-04-01,7'], /row 3: This header differs/],
  ])('refuses %j', async (lines, message) => {
    await expect(openRecords(fileOf(lines), fields)).rejects.toThrow(message);
  });
});

describe('a mapping', () => {
  it('renames columns, translates codes and fills what is missing', async () => {
    const rows = await read(['NO,policy number,SEX,sum assured', 'A,x,2,', 'B,y,,5'], {
      columns: { policyNumber: 'no' },
      defaults: { issueDate: 'R6.4.1', sumAssured: '100万', sex: '1' },
      values: { sex: { 1: 'male', 2: '女' } },
    });
    expect(rows).toMatchObject([
      { values: { policyNumber: 'A', issueDate: '2024-04-01', sumAssured: '1000000', sex: 'female' } },
      { values: { policyNumber: 'B', sumAssured: '5', sex: 'male' } },
    ]);
  });

  it.each<[RecordOptions, RegExp]>([
    [{ columns: { colour: 'x' } }, /"colour", which is not a field/],
    [{ columns: { term: 'years' } }, /no column for term \(mapped to "years"\)/],
    [{ defaults: { term: 'ten' } }, /the default for term: "ten" is not a whole number/],
  ])('refuses %j', async (options, message) => {
    await expect(read([HEADER, GOOD], options)).rejects.toThrow(message);
  });

  it('does not lose a scale in a header that it names', async () => {
    const under = (sumAssured) =>
      column('sumAssured', [`証券番号,契約日,${sumAssured}`, GOOD], { columns: { sumAssured } });
    expect(await under('S千円')).toEqual(['100000']);
    await expect(under('千円換算S')).rejects.toThrow(/scales/);
  });

  it('chooses a column by its position, with a header or without', async () => {
    const columns = { policyNumber: '1', issueDate: 'column B', sumAssured: 'D列' };
    const rows = ['P1,2024-04-01,5,100', 'P2,2024-04-01,5,200'];
    expect(await column('sumAssured', ['no,day,保険金額,保険金額', ...rows], { columns })).toEqual([
      '100',
      '200',
    ]);
    expect(await column('sumAssured', rows, { columns })).toEqual(['100', '200']);
    expect(await column('sumAssured', ['P0,2024-04-31,5,1', ...rows], { columns })).toEqual([
      'bad',
      '100',
      '200',
    ]);
    await expect(read(rows, { columns: { ...columns, term: '9' } })).rejects.toThrow(
      'the rows have 4 columns',
    );
  });

  it('reads null as an empty cell', async () => {
    const options = { values: { term: { none: null } }, defaults: { sex: null } };
    expect(await column('term', [`${HEADER},term`, `${GOOD},none`], options)).toEqual([undefined]);
  });
});

describe('rows', () => {
  it('says where a fault is and what to do', async () => {
    const [row] = await read(['証券番号,契約日', 'P1,2023/2/30']);
    expect(row).toMatchObject({ kind: 'bad', values: { policyNumber: 'P1' } });
    expect(
      row?.kind === 'bad' &&
        row.faults.map((fault) => sentence(describeFault('policies.csv', row.row, fault), 'en')),
    ).toEqual([
      'policies.csv row 2, 契約日: "2023/2/30" is not a date. Write it like 2023-02-28 or R5.2.28.',
    ]);
  });

  it.each([
    'Total,,100',
    ',Grand total:,"$1,000"',
    '合計,1件,100円',
    '※金額は円単位',
    'End of report',
    '(1 row affected)',
    '作成日,2024/4/1',
    '---,---,---',
    HEADER,
  ])('ignores %s', async (line) => {
    expect(await kinds(HEADER, GOOD, line)).toEqual(['record', 'ignored']);
  });

  it.each([
    'P2',
    'P2,2024-04-01',
    'P2;2024-04-01;100',
    'P2 2024-04-01 100',
    ',,100',
    'TOTAL-01,,100',
    'Total Life Inc,,100',
    '#0042',
    'Total,2024-04-01,100',
    'P2,2024-04-01,1,000',
    'P2,2024-04-01,100%',
    'P\x002,2024-04-01,1',
    '1.23457E+11,2024-04-01,1',
    '"P2,2024-04-01,1\nP3",2024-04-01,1',
  ])('calls %j bad, even as the last row', async (line) => {
    expect(await kinds(HEADER, GOOD, GOOD, line)).toEqual(['record', 'record', 'bad']);
  });

  it('sees a split number even where it only pushes an empty cell off the end', async () => {
    expect(await kinds(`${HEADER},term`, `${GOOD},`, 'P2,2024-04-01,1,000,')).toEqual(['record', 'bad']);
  });

  it('refuses a file whose quotation mark never closes', async () => {
    await expect(read([HEADER, GOOD, `"${GOOD}`, GOOD])).rejects.toThrow(
      /row 3: A quotation mark is not closed/,
    );
  });

  it('comes in batches of up to 1,000', async () => {
    const reader = await openRecords(fileOf([HEADER, ...Array<string>(2500).fill(GOOD)]), fields);
    const sizes = [];
    for await (const batch of reader.batches()) sizes.push(batch.length);
    expect(sizes).toEqual([1000, 1000, 500]);
  });
});

describe('what a cell leaves open', () => {
  it('is settled by a cell far down the column', async () => {
    expect((await dates([...Array<string>(5000).fill('03/04/2024'), '13/04/2024']))[0]).toBe('2024-04-03');
    expect(await amounts(';', ['1.234', '5,5'])).toEqual(['1234', '5.5']);
    expect(await amounts(';', ['1.234', '5.5'])).toEqual(['1.234', '5.5']);
  });

  it('is otherwise refused, naming the option that settles it', async () => {
    await expect(dates(['03/04/2024'])).rejects.toThrow(
      /row 2, issue date: .* the dateOrder option \(--date-order\)/,
    );
    await expect(amounts(';', ['1,234'])).rejects.toThrow('the decimalMark option (--decimal-mark)');
    await expect(amounts(',', ['250.000'])).rejects.toThrow('the decimalMark option');
    expect(await dates(['03/04/2024', '13/04/2024'], { dateOrder: 'month-first' })).toEqual([
      '2024-03-04',
      'bad',
    ]);
    expect(await amounts(';', ['1,234'], { decimalMark: 'comma' })).toEqual(['1.234']);
  });

  it("takes five digits for Excel's days only where no other form fits them", async () => {
    expect(await dates(['45383', '45292', '43922'])).toEqual(['2024-04-01', '2024-01-01', '2020-04-01']);
    // An era's year, month first, day first, and a year with its day.
    for (const cells of [
      ['20401', '31201'],
      ['41520', '11519'],
      ['50419', '60520'],
      ['20092', '19365'],
    ])
      await expect(dates(cells)).rejects.toThrow(
        `row 2, issue date: "${cells[0]}" may be a date that has lost`,
      );
    expect(await dates(['20401'], { excelDates: true })).toEqual(['1955-11-08']);
  });

  it('is refused where the column goes both ways', async () => {
    await expect(dates(['13/04/2024', '04/13/2024'])).rejects.toThrow(/written the other way/);
  });

  it('takes 500,000 as thousands in a comma-separated file, whatever one slip suggests', async () => {
    expect(await amounts(',', ['500,000'])).toEqual(['500000']);
    await expect(amounts(',', ['500,000', '250,000', '50,00'])).rejects.toThrow('the decimalMark option');
  });
});

it.each([
  ['other headers', ['Nummer,Datum', 'P1,2024/4/1'], 'Rename a column.'],
  ['no header', ['P1,2024/4/1', 'P2,2024/4/2'], 'Add one.'],
  ['no delimiter', ['証券番号 契約日', 'P1 2024/4/1'], 'Save the file as CSV.'],
  ['a header twice', ['証券番号,契約日,契約日', 'P1,2024/4/1,2024/4/1'], 'Rename all but one.'],
])('advises no mapping for %s to a caller that takes none', async (_, lines, advice) => {
  await expect(
    openRecords(fileOf(lines), {
      policyNumber: field.text({ headers: ['証券番号'], required: true }),
      issueDate: field.date({ headers: ['契約日'], required: true }),
    }),
  ).rejects.toThrow(advice);
});
