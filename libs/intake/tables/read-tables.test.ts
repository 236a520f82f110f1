import { sentence } from '#errors';
import { fileOf, workbookOf } from '../files/files.fixture.ts';
import { chooseTable, readTable, readTables, type TableOptions } from '../index.ts';
import { oneAxis, twoAxes, xtbml } from './xtbml.fixture.ts';

const read = (content: string | string[], options?: TableOptions) => readTables(fileOf(content), options);
const only = async (content: string | string[], options?: TableOptions) =>
  chooseTable(await read(content, options), 'in.csv', 'mortality');

describe('a published table', () => {
  const ultimate = oneAxis({ 42: 0.5, 43: 1 });
  const expected = {
    name: 'Sample',
    startAge: 42,
    rates: [0.5, 1],
    closed: true,
    select: {
      startAge: 40,
      rates: [
        [null, 0.002],
        [0.003, 0.004],
      ],
    },
  };

  it.each([
    [
      'by age and duration',
      [twoAxes({ 40: { 1: '', 2: '.002' }, 41: { 1: '3E-03', 2: ' 0.004 ' } }), ultimate],
    ],
    ['with durations from 0', [twoAxes({ 40: { 0: '', 1: 0.002 }, 41: { 0: 0.003, 1: 0.004 } }), ultimate]],
    [
      'by duration and age',
      [twoAxes({ 1: { 41: 0.003 }, 2: { 40: 0.002, 41: 0.004 } }, ['Duration', 'Age']), ultimate],
    ],
    [
      'in two select parts',
      [twoAxes({ 40: { 1: '', 2: 0.002 } }), twoAxes({ 41: { 1: 0.003, 2: 0.004 } }), ultimate],
    ],
    ['after its ultimate rates', [ultimate, twoAxes({ 40: { 2: 0.002 }, 41: { 1: 0.003, 2: 0.004 } })]],
    [
      'with ultimate rates as a last duration',
      [twoAxes({ 40: { 2: 0.002 }, 41: { 1: 0.003, 2: 0.004 } }), twoAxes({ 42: { 3: 0.5 }, 43: { 3: 1 } })],
    ],
  ])('is read as select %s', async (_, tables) => {
    expect((await only(xtbml(tables))).table).toEqual(expected);
  });

  it('is the same as CSV', async () => {
    const lines = [
      'Table Name:,Sample,',
      'Table # ,1,',
      'Row\\Column,1,2',
      '40,,0.002',
      '41,0.003,0.004',
      '',
      'Table # ,2,',
      'Row\\Column,1,',
      '42,0.5,',
      '43,1,',
    ];
    expect((await only(lines)).table).toEqual(expected);
  });

  it.each([
    [xtbml([ultimate], 'Termination Voluntary'), /content type is "Termination Voluntary"/],
    [xtbml([ultimate], 'Projection Scale'), /is an improvement scale, not a mortality table/],
    [xtbml([twoAxes({ 40: { 1: 0.1, 2: 0.1 } }, ['Age', 'Month'])]), /by "Age" and "Month"/],
    [xtbml([ultimate], 'Group Life').replace('Sample', 'Adjustment Factors'), /holds factors/],
    [
      xtbml([twoAxes({ 40: { 1: 0.7, 2: 0.8 } })], 'Selection Factors'),
      /is a table of selection factors, not/,
    ],
    [xtbml([oneAxis({ 1: 0.1 }, '', 'Duration')]), /by "Duration"/],
    [xtbml([twoAxes({ 40: { 1: 0.1, 2: 0.2 } })]), /no ultimate rates/],
    [xtbml([twoAxes({ 40: { 1: 0.1, 2: '', 3: 0.2 } }), ultimate]), /no rate for duration 2/],
    [xtbml([oneAxis({ 40: 0.9 }, '<ScalingFactor>3</ScalingFactor>')]), /scaling factor .* the unit option/],
    [xtbml([ultimate]).slice(0, -20), /XML is damaged/],
  ])('is refused with the reason (%#)', async (xml, message) => {
    await expect(only(xml)).rejects.toThrow(message);
  });
});

describe('a plain table', () => {
  it.each<[string[], TableOptions?]>([
    [['age,q', '60,0.005', '61,0.01']],
    [['qx;Age', '0,01;61', '0,005;60']],
    [['年齢,死亡率(‰)', '６０歳,5', '６１歳,10', '（注）見本']],
    [['Deaths per 1,000 lives', 'Age\tRate', '60\t5', '61\t10']],
    [['Deaths per 1,000 lives', 'age,q', '60,5', '61,10']],
    [['age,1000qx', '60,5', '61,10']],
    [['age,q', '60,0.5%', '61,1%']],
    [['age,q', '60,5', '61,10'], { unit: 'per-mille' }],
    [['x,lx', '60,"100,000"', '61,"99,500"', '62,"98,505"']],
    [['年齢,生存数,死亡数,死亡率,平均余命', 'x,lx,dx,qx,ex', '60,1000,5,0.005,25.1', '61,995,10,0.01,24.2']],
    [['age,q,age,q', '60,0.005,61,0.01']],
  ])('reads %j', async (...[lines, options]) => {
    const { table, warnings } = await only(lines, options);
    expect(table).toEqual({ name: expect.any(String), startAge: 60, rates: [0.005, 0.01] });
    expect(warnings.map((warning) => sentence(warning, 'en'))).toEqual([
      expect.stringContaining('stops at age 61'),
    ]);
  });

  it('reads select columns, with the ultimate rate at the age then reached', async () => {
    const { table } = await only(['issue age,1,2,ultimate', '60,0.01,0.02,0.03', '61,0.02,0.03,1']);
    expect(table).toMatchObject({
      startAge: 62,
      rates: [0.03, 1],
      select: {
        startAge: 60,
        rates: [
          [0.01, 0.02],
          [0.02, 0.03],
        ],
      },
    });
  });

  it('closes a table that reaches 99, keeping its last rate', async () => {
    expect(await only(['age,q', '98,0.3', '99,0.4'])).toMatchObject({
      table: { rates: [0.3, 0.4], closed: true },
      warnings: [expect.objectContaining({ code: 'table-closed-at-last-age' })],
    });
  });

  it('does not scale rates by a title that is about survivors', async () => {
    await expect(read(['Per 100,000 births', 'age,lx,qx', '99,900,0.4', '100,540,1'])).rejects.toThrow(
      'too small',
    );
  });

  it('tells an improvement scale by its header', async () => {
    expect(await read(['age,improvement (%)', '60,1.5', '61,-0.2'])).toMatchObject([
      { kind: 'improvement', table: { rates: [0.015, -0.002] } },
    ]);
  });

  it.each([
    [['60,0.1', '62,0.2'], /row 3, q: There is no rate for age 61/],
    [['60,0.1', '61,', '62,0.2'], /row 3, q: There is no rate for age 61/],
    [['60,0.1', '60,0.2'], /row 3, q: The age 60 appears twice/],
    [['60,1.5'], /not between 0 and 1.* the unit option \(--unit\)/],
    [['60,-0.1'], /not between 0 and 1/],
    [['60,0.1', '6l,0.2'], /row 3: "6l" is not an age/],
    [['6o,0.1', '61,0.2'], /row 2: "6o" is not an age/],
    [['60,0,1'], /row 2: The row has 3 cells/],
  ])('refuses %j', async (lines, message) => {
    await expect(read(['age,q', ...lines])).rejects.toThrow(message);
  });
});

describe('several tables', () => {
  const sheet = [
    ['', '', 'Table A', '', 'Table B'],
    ['', 'Age', 'Male', 'Female', 'Male', 'Female'],
    ['', 60, 0.1, 0.2, '', 0.4],
    ['', 61, 1, 1, 0.3, 7],
  ];
  const choose = async (choice?: string) =>
    chooseTable(await readTables(await workbookOf({ sheet })), 'in.xlsx', 'mortality', choice);

  it('are listed for the user to choose from', async () => {
    await expect(choose()).rejects.toThrow(
      'the table option (--table):\n  1. Table A Male\n  2. Table A Female\n  3. Table B Male\n  4. Table B Female (cannot be used)',
    );
    await expect(choose('table a')).rejects.toThrow('matches several');
    await expect(choose('5')).rejects.toThrow('matches no table');
  });

  it('are chosen by number or by words of the name', async () => {
    expect((await choose('2')).table.rates).toEqual([0.2, 1]);
    expect((await choose('b male')).table).toMatchObject({ startAge: 61, rates: [0.3] });
    await expect(choose('4')).rejects.toThrow('row 4, Female: The rate 7 is not between 0 and 1');
  });

  it('take the names of their sheets', async () => {
    const rows = [
      ['年齢', '死亡率'],
      [0, 1],
    ];
    expect((await readTables(await workbookOf({ 男: rows, 女: rows }))).map(({ name }) => name)).toEqual([
      '男 死亡率',
      '女 死亡率',
    ]);
  });
});

describe('a file of several years and sexes', () => {
  const lines = [
    'year,sex,age,q',
    ...['2020,M', '2020,F', '2021,M', '2021,F'].flatMap((keys, at) => [
      `${keys},60,0.0${at + 1}`,
      `${keys},61,1`,
    ]),
  ];
  const choose = (options) => readTable(fileOf(lines), options);

  it('names only the options that are still needed', async () => {
    await expect(choose({})).rejects.toThrow(/--year\) chooses a year, from 2020 to 2021.\n.*--sex/);
    const { message } = await choose({ year: 2021 }).catch((error) => error);
    expect(message).toContain('3. q 2021 M\n  4. q 2021 F');
    expect(message).not.toContain('--year');
  });

  it('keeps the numbers that the whole file gives its tables', async () => {
    expect((await choose({ year: 2021, table: '4' })).table.rates).toEqual([0.04, 1]);
    await expect(choose({ year: 2021, table: '1' })).rejects.toThrow('matches no table');
  });

  it('never gives another year or sex than the one asked for', async () => {
    await expect(choose({ year: 2019 })).rejects.toThrow(
      'no table for 2019. The years run from 2020 to 2021',
    );
    await expect(readTable(fileOf(['Males', 'age,q', '60,1']), { sex: 'female' })).rejects.toThrow(
      'marked female',
    );
    await expect(readTable(fileOf(['age,q', '60,1']), { sex: 'female' })).rejects.toThrow('does not say');
  });
});

it.each<[string[], RegExp, TableOptions?]>([
  [['Age,qx', '0-1,0.005', '1-5,0.001', '5-10,0.001'], /row 3, qx: The ages are in groups, such as "1-5"/],
  [['Age,qx', '0,0.005', '1,0.001', '5,0.001', '10,0.001'], /in groups/],
  [['Iss. Age,First,1,Ult.', '40,0.001,0.002,0.003'], /"First" stands among select rates/],
  [['Alter,1,Ult.,Att. Age', '40,0.001,0.002,41'], /"Alter" stands among select rates/],
  [['age,q', '60,0.5', 'Rates were raised by ten percent.'], /may or may not/],
  [['age,mx', '60,0.01'], /central death rates/],
  [
    ['Land, Death rates (period 1x1)', 'Year  Age  Female  Male', '2020  0  0.002  0.003'],
    /central death rates/,
  ],
  [
    ['Year  Age  mx  qx', '2020  0  0.002  0.002', '2020  1  0.003'],
    /row 3: The row has 3 values for 4 headers/,
  ],
  [['age,qx', '0週,0.001', '1,0.001'], /row 2: "0週" is not an age/],
  [['sex,age,q', 'F,60,0.1', 'F,61,0.2', 'F,62,0.3', 'Fx,63,0.4'], /row 5: This is the only row for "Fx"/],
  [['age,factor', '60,0.05'], /holds factors/],
  [
    ['Age x,Duration 0,Duration 1,Ultimate', '40,0.0007,0.00085,0.0009', '41,0.00075,0.00092,0.001'],
    /--select-by/,
  ],
  [['Iss. Age,1,Ult.', '40,0.001,0.002'], /says "Iss. Age".*Leave out/, { selectBy: 'attained-age' }],
  [['Age,0,1,2', '40,0.001,0.002,0.003'], /--last-is-ultimate/, { selectBy: 'attained-age' }],
  [['Age,0,1,2', '40,0.001,0.002,0.003', '41,0.0011,0.0021,0.0031'], /--select-by/, { lastIsUltimate: true }],
  [['Iss. Age,1,2,Ult.', '40,0.001,0.002,0.003'], /"Ult." already holds/, { lastIsUltimate: true }],
  [['Iss. Age,1,2,Later', '40,0.001,0.002,0.003'], /"Later" stands among/, { lastIsUltimate: true }],
  [['Iss. Age,,1,Ult.', '40,0.001,0.002,0.003'], /"" stands among select rates/],
  [['Iss. Age,First,1,Ult.', '40,1E-03,0.002,0.003'], /"First" stands among select rates/],
  [['Iss. Age,1', '40,0.001'], /only one column of durations/, { lastIsUltimate: true }],
  [['Iss. Age,1,2,5', '40,0.001,0.002,0.003'], /no rate for duration 3/, { lastIsUltimate: true }],
  [['Iss. Age,1,2,2', '40,0.001,0.002,0.003'], /duration 2/i, { lastIsUltimate: true }],
  [['age,q', '60,0.5', 'A percentage of the lives were smokers.'], /row 3: .* may or may not.*--unit/],
  [['age,q', '60,0.5', '単位：‰', 'Rates in %'], /row 4: .* gives one unit/],
  [['age,q', '60,5000'], /check the unit\.$/, { unit: 'per-mille' }],
  [['Improvement', 'Age,2020,2021,2023,2024', '60,0.01,0.01,0.01,0.01'], /no rate for year 2022/],
  [['Improvement', 'Age,2020,2021', '60,1.2,1.1'], /over 20% a year/],
  [['Issue age,1,2', '40,0.001,0.002'], /too low for selection factors/, { selection: true }],
])('refuses %j with its cause', async (lines, message, options = {}) => {
  await expect(read(lines, options)).rejects.toThrow(message);
});

it.each([
  ['a footer about survivors', ['age,lx,qx', '60,100000,0.005', 'lx: survivors per 100,000 births']],
  ['a year that rises with the age', ['year,age,q', '2020,60,0.005', '2021,61,0.01']],
  ['a column of remarks', ['age,q,source', '60,0.005,census', '61,0.01,estimate']],
  ['an age group beside the age', ['age,age group,q', '60,60-64,0.005']],
  ['a title that says factors were applied', ['Rates with selection factors', 'age,male', '60,0.005']],
])('is not put off by %s', async (_, lines) => {
  expect(await read(lines)).toMatchObject([
    { table: { startAge: 60, rates: expect.arrayContaining([0.005]) } },
  ]);
});

it('takes rows to be by issue age where only that explains the rates', async () => {
  const { table } = await only(['age,1,2,ultimate', '0,0.004,0.0004,0.0003', '1,0.0003,0.0002,0.0002']);
  expect([table.startAge, table.select?.rates[1]]).toEqual([2, [0.0003, 0.0002]]);
});

describe('a last duration that goes on as the ultimate rates', () => {
  const rows = ['40,0.001,0.002,0.003', '41,0.0011,0.0021,0.0031', '42,0.0012,0.0022,0.0032'];

  it.each([
    ['attained-age', 40, [0.001, 0.0021]],
    ['issue-age', 42, [0.001, 0.002]],
  ] as const)('is read by %s as if its header said so', async (selectBy, startAge, from40) => {
    const { table } = await only(['Age,0,1,2', ...rows], { selectBy, lastIsUltimate: true });
    expect(table).toMatchObject({ startAge, rates: [0.003, 0.0031, 0.0032] });
    expect(table.select?.rates[0]).toEqual(from40);
    expect(table).toEqual((await only(['Age,0,1,Ultimate', ...rows], { selectBy })).table);
  });

  it('is the highest, wherever its column stands', async () => {
    const { table } = await only(['Attained age,2,1', '40,0.003,0.001'], { lastIsUltimate: true });
    expect(table).toMatchObject({ rates: [0.003], select: { rates: [[0.001]] } });
  });
});

describe("an office's own table", () => {
  const byAge = (header, rateAt) => [
    header,
    ...Array.from({ length: 101 }, (_, age) => `${age},${rateAt(age)}`),
  ];

  it('takes its unit from "percentages"', async () => {
    expect((await only(['age,qx', '40,0.184', '41,0.2', 'Rates are percentages'])).table.rates).toEqual([
      0.00184, 0.002,
    ]);
  });

  it('is a scale, where only a sex heads it, if its figures and the option agree', async () => {
    const scale = fileOf(byAge('age,Male', (age) => (age < 80 ? 0.015 : 0.002)));
    await expect(readTable(scale, {})).rejects.toThrow('--improvement');
    expect((await readTable(scale, { improvement: true })).table.rates[80]).toBe(0.002);
    const accidents = fileOf(byAge('age,Male', (age) => (age + 1) / 10_000));
    expect((await readTable(accidents, {})).table.rates[40]).toBe(0.0041);
    await expect(readTable(accidents, { improvement: true })).rejects.toThrow('is a mortality table');
  });

  it.each(['契約年齢,第1保険年度,第2保険年度,終局', '契約年齢,1年目,2年目,3年目以降'])(
    'is select under %s',
    async (header) => {
      const { table } = await only([header, '40,0.001,0.002,0.003', '41,0.0011,0.0021,0.0031']);
      expect(table).toMatchObject({
        startAge: 42,
        rates: [0.003, 0.0031],
        select: {
          startAge: 40,
          rates: [
            [0.001, 0.002],
            [0.0011, 0.0021],
          ],
        },
      });
    },
  );
});
