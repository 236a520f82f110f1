import { filedCells } from '#actuarial';
import { fileOf, workbookParts, zipOf } from '../files/files.fixture.ts';
import { readFiledTable } from './read-filed-table.ts';

const RATES = { holds: 'premium-rates' };
const VALUES = { holds: 'cash-values' };

const read = (content, options, name) => readFiledTable(fileOf(content, name), options);

/** One line for each cell: its keys, and then its figures. */
async function linesOf(content, options, name) {
  const { table } = await read(content, options, name);
  const lines = filedCells(table).map(({ cell, figures }) => {
    const { sex = 'both', issueAge, termYears = 'life', payingYears, premiumMode, rateClass } = cell;
    return `${[sex, rateClass, issueAge, termYears, payingYears, premiumMode].filter(Boolean).join(' ')}: ${figures.join()}`;
  });
  return [table.per, ...lines.sort()];
}

describe('premium rates', () => {
  const EXPECTED = [
    1_000_000,
    ...['female 30 10 monthly: 150', 'female 30 30 monthly: 1210', 'female 31 10 monthly: 155'],
    ...['male 30 10 monthly: 200', 'male 30 30 monthly: 1320', 'male 31 10 monthly: 210'],
  ];

  it.each([
    [
      'a long table',
      [
        'Sex,Issue age,Term,Mode,Premium per 1000000',
        ...['M,30,10,monthly,200', 'M,31,10,monthly,210', 'M,30,to age 60,monthly,1320'],
        ...['F,30,10,monthly,150', 'F,31,10,monthly,155', 'F,30,30,monthly,1210'],
      ],
    ],
    [
      'blocks under titles',
      [
        '月払保険料（保険金額100万円あたり）',
        '男性',
        '契約年齢＼保険期間,10年,60歳満了',
        '30歳,200,"1,320"',
        '31歳,210,－',
        '女性',
        '契約年齢＼保険期間,10年,60歳満了',
        '30歳,150,"1,210"',
        '31歳,155,',
      ],
    ],
    [
      'sections under one header',
      [
        'Monthly premiums,,',
        'Age,10 years,30 years',
        'Male,,',
        '30,200,1320',
        '31,210,',
        'Female,,',
        '30,150,1210',
        '31,155,n/a',
        '"Note: rates are per ¥1,000,000 of cover.",,',
      ],
    ],
    [
      'two rows of headers',
      [
        '保険金額：100万円,月払,,,',
        '契約年齢,男性,,女性,',
        ',10年,30年,10年,30年',
        '30,200,1320,150,1210',
        '31,210,,155,',
      ],
    ],
    [
      'merged keys, with the sexes across',
      ['月払 100万円につき,,,', '保険期間,年齢,男,女', '10年,30,200,150', ',31,210,155', '30年,30,1320,1210'],
    ],
    [
      'ages across',
      [
        '"Monthly, per million",,,',
        'Sex,Term,Age 30,Age 31',
        'male,10,200,210',
        'male,30,1320,',
        'female,10,150,155',
        'female,30,1210,',
      ],
    ],
  ])('are read from %s', async (_, lines) => {
    expect(await linesOf(lines, RATES)).toEqual(EXPECTED);
  });

  it('are read from a sheet for each sex, with the options saying the rest', async () => {
    const sheet = (...rates) => [
      ['Age', '10 years', '30 years'],
      [30, rates[0], rates[1]],
      [31, rates[2]],
    ];
    const book = await zipOf(
      workbookParts({ Male: sheet(200, 1320, 210), Female: sheet(150, 1210, 155), About: [['Invented']] }),
    );
    const options = { ...RATES, per: '1000000', premiumMode: 'monthly' };
    expect(await linesOf(book, options, 'rates.xlsx')).toEqual(EXPECTED);
    expect((await read(book, options, 'rates.xlsx')).warnings).toHaveLength(1);
  });

  it('go by paying term, class and bands of ages', async () => {
    const lines = [
      '終身保険 男女共通 対千',
      '料率区分,契約年齢,60歳払済 年払,終身払 年払,一時払',
      '標準体,30-31,25.5,14.25,600',
      'smoker,30,27,16,-',
    ];
    expect(await linesOf(lines, RATES)).toEqual([
      1000,
      ...['both 30 life 30 annual: 25.5', 'both 30 life annual: 14.25', 'both 30 life single: 600'],
      ...['both 31 life 29 annual: 25.5', 'both 31 life annual: 14.25', 'both 31 life single: 600'],
      ...['both smoker 30 life 30 annual: 27', 'both smoker 30 life annual: 16'],
    ]);
  });
});

describe('cash values', () => {
  const EXPECTED = [1000, 'male 30 20 10: ,0,12.5,40', 'male 31 20 10: ,0,13'];
  const TITLE = 'Male 20-year endowment 10-pay per $1000';

  it.each([
    ['durations across', [TITLE, 'Issue age,Year 1,Year 2,Year 3', '30,0,12.5,40', '31,0,13']],
    [
      'a label merged across its durations',
      [TITLE, '契約年齢,経過年数,,', ',1,2,3', '30,0,12.5,40', '31,0,13,'],
    ],
    ['ages across', [TITLE, 'End of policy year,30,31', '1,0,0', '2,12.5,13', '3,40,']],
    [
      'a long table that has premiums too',
      [
        TITLE,
        'Age;Duration;Attained age;Premium;Cash value',
        '30;1;31;9;0',
        '30;2;32;9;12,5',
        '30;3;33;9;40',
        '31;1;32;9;0',
        '31;2;33;9;13',
      ],
    ],
    [
      'a table for each age',
      [
        '保険期間,20年',
        '払込期間,10年',
        '男性 保険金額1000円に対して,',
        '契約年齢,30歳',
        '経過年数,解約返戻金（円）',
        '1年,0',
        '2年,12.5',
        '3年,40',
        '契約年齢,31歳',
        '経過年数,解約返戻金（円）',
        '1年,0',
        '2年,13',
      ],
    ],
  ])('are read from %s', async (_, lines) => {
    expect(await linesOf(lines, VALUES)).toEqual(EXPECTED);
  });

  it('are scaled by a row of units under the header', async () => {
    const lines = ['性別,契約年齢,経過年数,解約返戻金', '-,歳,年,千円', '女,30,1,125'];
    expect(await linesOf(lines, { ...VALUES, per: '10000000' })).toEqual([1e7, 'female 30 life: ,125000']);
  });

  it('are scaled as the table says', async () => {
    expect(
      await linesOf(['女性 保険金額1000万円の場合 単位：万円', '年齢,1年後', '30,12.5'], VALUES),
    ).toEqual([1e7, 'female 30 life: ,125000']);
  });
});

describe('a unit without a number', () => {
  const given = { ...RATES, sex: 'male', premiumMode: 'monthly', per: '1000' };
  const cellsOf = async (content, options, name) =>
    (await linesOf(content, { ...given, ...options }, name))
      .slice(1)
      .map((line) => line.replace(/^male 30 | monthly/g, ''));
  const [TO_AGE, YEARS, PAID_UP_AT, PAYS] = [
    ['30: 5', '35: 6'],
    ['60: 5', '65: 6'],
    ['life 30: 5', 'life 35: 6'],
    ['life 60: 5', 'life 65: 6'],
  ];

  describe.each([
    ...[
      '歳満了',
      '歳満期',
      '才満了',
      '保険期間：歳満了',
      '保険期間（歳）',
      '満期年齢',
      'Term to age',
      'Maturity age',
    ].map((words) => [words, '保険期間', TO_AGE]),
    ...['年満了', '年満期', 'Term (years)'].map((words) => [words, '保険期間', YEARS]),
    ...['歳払済', '払込期間 歳満了', '払込満了年齢', 'Paid up at age', 'Paid-up at age', 'Pay to age'].map(
      (words) => [words, '払込期間', PAID_UP_AT],
    ),
    ['年払済', '払込期間', PAYS],
  ])('%s', (words, key, expected) => {
    const across = ['契約年齢,60,65', '30,5,6'];
    const down = [`契約年齢,${key},保険料`, '30,60,5', '30,65,6'];

    it.each([
      ['a title over columns', [`${words} 男性`, ...across]],
      ['a title over a column of terms', [words, ...down]],
      ['an upper header', [`,${words},`, ...across]],
      ['an upper header with other words', [`契約年齢,男性 ${words},`, ',60,65', '30,5,6']],
      ['an upper header over a column of terms', [`,${words},`, ...down]],
      ['an upper header beside a column of terms', [`,,${words}`, ...down]],
      ['a corner', [`契約年齢＼${words},60,65`, '30,5,6']],
    ])('is read in %s', async (_, lines) => {
      expect(await cellsOf(lines)).toEqual(expected);
    });

    it("is read in a sheet's name", async () => {
      const book = await zipOf(workbookParts({ [words]: across.map((line) => line.split(',')) }));
      expect(await cellsOf(book, {}, 'rates.xlsx')).toEqual(expected);
    });
  });

  it.each([
    [
      ['歳満了', '年齢,60', '30,5', '年満了', '年齢,60', '30,6'],
      ['30: 5', '60: 6'],
    ],
    [
      ['年齢,60', '年満了,', '30,6', '歳満了,', '30,5'],
      ['30: 5', '60: 6'],
    ],
    [
      ['年齢,60', '30,6', '歳満了', '年齢,60', '30,5'],
      ['30: 5', '60: 6'],
    ],
    [
      ['20年満了', '年齢,10', '30,6', '歳満了', '年齢,60', '30,5'],
      ['20 10: 6', '30: 5'],
    ],
    [
      ['歳満了', '年齢,60', '30,5', '20年満了', '年齢,10', '30,6'],
      ['20 10: 6', '30: 5'],
    ],
    [
      ['歳満了', '年齢,60,10年', '30,5,6'],
      ['10: 6', '30: 5'],
    ],
    [['歳満了', '年齢＼年満了,60', '30,5'], ['60: 5']],
    [
      [',歳満了,,年満了', '年齢,60,65,60', '30,5,6,7'],
      [...TO_AGE, '60: 7'],
    ],
    [['60歳満了・65歳満了', '年齢,60,65', '30,5,6'], TO_AGE],
    [['保険期間・払込期間：歳満了', '年齢,60,65', '30,5,6'], TO_AGE],
    [['年齢,保険期間,保険料', '歳,歳,円', '30,60,5', '30,65,6'], TO_AGE],
    [['歳満了 年払済', '年齢,保険期間,10', '30,60,5'], ['30 10: 5']],
    [['80歳満了 歳払済', '年齢,60', '30,5'], ['50 30: 5']],
    [['満期年齢：60歳', '年齢,保険料', '30,5'], ['30: 5']],
    [['Endowment at age 60', 'Age,Premium', '30,5'], ['30: 5']],
    [['Paid up at 60', 'Age,Premium', '30,5'], ['life 30: 5']],
    [
      ['年満了・歳満了', '年齢,10年,60歳', '30,6,5'],
      ['10: 6', '30: 5'],
    ],
  ])('%j goes by the nearest', async (lines, expected) => {
    expect(await cellsOf(lines)).toEqual(expected);
  });

  it('leaves the durations of cash values, and a term that an option gives, as they are', async () => {
    expect(await cellsOf(['歳満了', '年齢,保険期間,1,2', '30,60,5,6'], VALUES)).toEqual(['30: ,5,6']);
    expect(await cellsOf(['年満了', '年齢,10', '30,5'], { termYears: 20 })).toEqual(['20 10: 5']);
  });

  it.each([
    [['歳満了', '年齢,保険料', '30,5'], 'row 3, 保険料: A title or a header says what kind of term'],
    [['歳満了 歳払済', '年齢,60', '30,5'], 'what kind of premium term'],
    [['年満了・歳満了', '年齢,60', '30,5'], 'whether 60 is an age or a number of years'],
    [['年齢,60', '30,5', '※保険期間は歳満了です'], 'whether 60 is an age or a number of years'],
  ])('%j is refused', async (lines, reason) => {
    await expect(cellsOf(lines)).rejects.toThrow(reason);
  });
});

describe('a doubtful file', () => {
  const given = { ...RATES, sex: 'male', premiumMode: 'annual', per: '1000' };

  it.each([
    [['Age,10', '30,5'], { sex: undefined }, 'which sex'],
    [['Age,10', '30,5'], { premiumMode: undefined }, 'which premium mode'],
    [['Age,10', '30,5'], { per: undefined }, 'what sum assured'],
    [['per 100万円', 'Age,10', '30,5'], {}, 'for a sum of 1000000, not 1000'],
    [['Age,10', '30,5', '30,6'], {}, /row 3, 10: Another figure .* row 2/],
    [['Age,10', '30,5', 'thirty,6'], {}, 'row 3, Age: "thirty" is not an age'],
    [['Age,10', '30,5', '31,five'], {}, 'row 3, 10: "five"'],
    [['Age,10', '30,-5'], {}, 'row 2, 10'],
    [['Age,10,20', '30,5,6', '31,1,234,7'], {}, 'row 3'],
    [['Age,10,Commission', '30,5,2'], {}, 'Commission: It is not clear'],
    [['Age,10,Commission', '30,5,1.2E+03'], {}, 'Commission: It is not clear'],
    [['Age,to age 30', '30,5'], {}, 'comes to 0 years'],
    [['Age,10,Age,20', '30,5,30,6'], {}, 'heads a second column'],
    [['Age,Duration,Rate', '30,1,5'], {}, 'cannot go by duration'],
    [['Age,10', '30,1.234'], {}, '1.234'],
    [['年齢＼保険金額,100,300', '30,5,14'], {}, 'what this says the columns are'],
    [['Smoker rates', 'Age,10', '30,5'], {}, /row 1: It speaks of "smoker"/],
    [['非喫煙者用', 'Age,10', '30,5'], {}, '--rate-class'],
    [['Age,Duration (months),Value', '30,6,5'], VALUES, '"6" is not'],
    [['Name,Phone', 'A,1'], {}, 'No premium-rates were found'],
  ])('%j is refused', async (lines, options, reason) => {
    await expect(read(lines, { ...given, ...options })).rejects.toThrow(reason);
  });

  it.each([
    [['年齢＼満期年齢,60', '30,5'], {}, 'male 30 30 annual: 5'],
    [['年齢＼保険期間(歳),60', '30,5'], { across: 'term' }, 'male 30 30 annual: 5'],
    [['Age/Pay to age,60', '30,5'], {}, 'male 30 life 30 annual: 5'],
    [['年齢,満期年齢,払込満了年齢,保険料', '30,65,60,5'], {}, 'male 30 35 30 annual: 5'],
    [['年齢＼保険料,10', '30,5'], {}, 'male 30 10 annual: 5'],
    [['Age,Duration (months),Value', '30,24,5'], VALUES, 'male 30 life: ,,5'],
    [['Smoker rates', 'Age,10', '30,5'], { rateClass: 'smoker' }, 'male smoker 30 10 annual: 5'],
    [['Non-smoker rates', 'Age,10', '30,5'], { rateClass: 'standard' }, 'male 30 10 annual: 5'],
    [['Rates per $1,000', 'Age,10', '30,5'], { per: undefined }, 'male 30 10 annual: 5'],
  ])('%j with %j is read as it says', async (lines, options, line) => {
    expect(await linesOf(lines, { ...given, ...options })).toEqual([1000, line]);
  });

  it('is read once the column is set aside', async () => {
    expect(
      await linesOf(['Age,10,Commission', '30,5,2'], { ...given, ignoreColumns: ['commission'] }),
    ).toEqual([1000, 'male 30 10 annual: 5']);
  });
});
