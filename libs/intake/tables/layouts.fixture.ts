import { oneAxis, twoAxes, xtbml } from './xtbml.fixture.ts';

// Invented figures in each publisher's layout. A layout takes a model, and gives a file, its options and the truth.

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, at) => from + at);
const SEXES = ['male', 'female'];
const YEARS = [2019, 2020, 2021];
const TITLE = { male: 'Male', female: 'Female' };
const KANJI = { male: '男', female: '女' };
const rounded = (value, places = 5) => Number(value.toFixed(places));
const byKey = (keys, valueOf) => Object.fromEntries(keys.map((key) => [key, valueOf(key)]));

/** It differs by age, sex and year, so a rate from the wrong place shows. */
function q({ level, lastAge }, age, sex, year = 2020) {
  if (age >= lastAge) return 1;
  return rounded((level + 0.00002 * 1.095 ** age) * (sex === 'male' ? 1 : 0.7) * (1 - 0.05 * (year - 2020)));
}

const agesOf = ({ lastAge }) => range(0, lastAge);
const lifeTable = (model, year) => ({
  startAge: 0,
  rates: agesOf(model).map((age) => q(model, age, model.sex, year)),
});
const open = (model, age, ending) => (age === model.lastAge ? `${age}${ending}` : age);
const alive = (age) => 100_000 - 800 * age;
const spaced = (cells) => cells.map((cell) => String(cell).padStart(10)).join('');

const INFANTS = [
  ['0週', 1, 2, 3, 4, '2月', 3, 6],
  ['0日', 7, 14, 21, 28, '2月', '3月', '6月'],
];

function mhlwRows(model, sex, labelOf) {
  const row = (label, rate, age) => [...labelOf(label), rate, alive(age), 12, 99_000, 8_000_000, 81.05];
  return [
    ...INFANTS[model.variant % 2].map((label) => row(label, 0.00007, 0)),
    ...agesOf(model).map((age) =>
      row(
        age === 0 || model.variant > 1
          ? open(model, age, '～').toString().replace(/\d+/, '$&年')
          : open(model, age, '～'),
        q(model, age, sex),
        age,
      ),
    ),
  ];
}

const MHLW_HEADERS = [
  ['年　齢', '死 亡 率', '生存数', '死亡数', '定常人口', '', '平均余命'],
  ['x', 'nqx', 'lx', 'ndx', 'nLx', 'Tx', 'ex'],
];

const mhlw = (model, rowsOf) => ({
  sheets: Object.fromEntries(
    SEXES.map((sex) => [`見本生命表（${KANJI[sex]}）`, rowsOf(sex).map((row) => ['', ...row])]),
  ),
  options: { sex: model.sex },
  truth: lifeTable(model),
});

const cdcRows = (model, label, ages) => [
  [`Table 2. Life table for ${model.sex}s: Utopia, 2020`],
  [
    '',
    'Probability of dying between ages x and x + 1',
    'Number surviving to age x',
    'Number dying between ages x and x + 1',
    'Expectation of life at age x',
  ],
  [['Age (years)', 'Age', 'Age interval', ''][model.variant], 'qx', 'lx', 'dx', 'ex'],
  ...ages.map((age, at) => [
    age === model.lastAge ? `${age} and ${model.variant % 2 ? 'over' : 'older'}` : label(age, ages[at + 1]),
    q(model, age, model.sex),
    alive(age),
    12,
    70.5,
  ]),
  ['SOURCE: Invented.'],
];

const hmd = (model, title, headers, rowsOf) => ({
  text: [
    `Utopia, ${title}, ${TITLE[model.sex]}s\tLast modified: 01 Jan 2024;  Methods Protocol: v6 (2017)`,
    '',
    spaced(['Year', 'Age', ...headers]),
    ...YEARS.flatMap((year) => rowsOf(year).map((row) => spaced([year, ...row]))),
  ],
  options: { year: model.year, sex: model.sex },
  truth: lifeTable(model, model.year),
});
const central = (rate) => rounded(rate / (1 - rate / 2) + 0.00001);
const ofYear = (model, rows) => ({
  rows,
  options: { year: model.year, sex: model.sex },
  truth: lifeTable(model, model.year),
});

const ISSUE_AGES = range(40, 52);
const selectRate = (model, issueAge, year) =>
  rounded(q(model, issueAge + year, model.sex) * (0.6 + 0.1 * model.variant * year + 0.05 * year), 7);

function select(model, headers, by, options = {}) {
  const isAttained = by === 'attained-age';
  const rate = (age, year) =>
    isAttained ? (age - year < 40 ? '' : selectRate(model, age - year, year)) : selectRate(model, age, year);
  const offset = isAttained ? 0 : 2;
  const ultimate = ISSUE_AGES.map((age) => q(model, age + offset, model.sex));
  return {
    rows: [
      ...headers,
      ...ISSUE_AGES.map((age, at) =>
        [age, rate(age, 0), rate(age, 1), ultimate[at], age + 2].slice(0, headers.at(-1).length),
      ),
    ],
    options,
    truth: {
      startAge: 40 + offset,
      rates: ultimate,
      select: {
        startAge: 40,
        rates: ISSUE_AGES.map((age) => [
          selectRate(model, age, 0),
          isAttained && age === 52 ? null : selectRate(model, age, 1),
        ]),
      },
    },
  };
}

const SCALE_YEARS = range(2012, 2018);
const fall = ({ level }, age, year, sex) => rounded(20 * level * Math.sin(age / 7 + year + sex.length), 4);
const scale = (model, ages, first = ages[0]) => ({
  startAge: first,
  startYear: 2012,
  byYear: range(first, ages.at(-1)).map((age) =>
    SCALE_YEARS.map((year) => fall(model, Math.max(age, ages[0]), year, model.sex)),
  ),
});
const SCALE_AGES = range(20, 40);

const BANDS = [
  ['Under 20', 0, 19],
  ['20-39', 20, 39],
  ['40–44', 40, 44],
  ['45 and over', 45, 45],
];
const percent = ({ variant }, band, year) => 90 - 10 * band + variant + year;
const factors = (model) => ({
  startAge: 0,
  byYear: BANDS.flatMap(([, from, to], band) =>
    range(from, to).map(() => range(1, 4).map((year) => percent(model, band, year) / 100)),
  ),
});

const soaCsv = (type, axis, columns, rows) => [
  ['Table Name:', 'Sample'],
  ['Content Type:', type],
  ['Table # ', 1],
  ['Row, Column (if applicable)->AxisName:', 'Age', axis],
  ['Row\\Column', ...columns],
  ...rows,
];
const cellsOf = ({ startAge, startYear = 1, byYear }) =>
  Object.fromEntries(
    byYear.map((row, at) => [
      startAge + at,
      Object.fromEntries(row.map((rate, year) => [startYear + year, rate])),
    ]),
  );

/** Low enough to pass for plain fractions if the unit were missed. */
function inUnit(model, place) {
  const [words, places] = [
    ['per 1,000', 3],
    ['単位：‰', 3],
    ['Rates in %', 2],
    ['per 10000', 4],
  ][model.variant];
  const truth = {
    startAge: 1,
    rates: range(1, 9).map((age) => rounded((age + 1000 * model.level) / 10 ** (places + 1), 9)),
  };
  const data = truth.rates.map((rate, at) => [at + 1, rounded(rate * 10 ** places, 7)]);
  return { ...place(words, data), truth };
}

/** These must be read. */
export const ORDINARY = {
  MHLW: (model) => mhlw(model, (sex) => [...MHLW_HEADERS, ...mhlwRows(model, sex, (label) => [label])]),
  'MHLW, with units in a column': (model) =>
    mhlw(model, (sex) => [
      ...MHLW_HEADERS.map((row) => row.toSpliced(1, 0, '')),
      ...mhlwRows(model, sex, (label) => [parseInt(label), String(label).replace(/\d+/, '')]),
    ]),
  'MHLW, in two halves': (model) =>
    mhlw(model, (sex) => {
      const rows = mhlwRows(model, sex, (label) => [label]);
      return [
        ...MHLW_HEADERS.map((row) => [...row, '', ...row]),
        ...rows.slice(0, 62).map((row, at) => [...row, '', ...(rows[62 + at] ?? [])]),
      ];
    }),
  CDC: (model) => ({
    rows: cdcRows(model, (age, next) => `${age}–${next}`, agesOf(model)),
    options: { sex: model.sex },
    truth: lifeTable(model),
  }),
  'SSA period table': (model) => ({
    rows: [
      ['Period Life Table, 2020'],
      ['Exact age', 'Male', '', '', 'Female', '', ''],
      [
        '',
        ...SEXES.flatMap(() =>
          ['Death probability a', 'Number of lives b', 'Life expectancy'].map((text) =>
            model.variant % 2 ? text.replace(/ (?=.$)/, '') : text,
          ),
        ),
      ],
      ...agesOf(model).map((age) => [
        age,
        ...SEXES.flatMap((sex) => [q(model, age, sex), alive(age).toLocaleString('en'), 70.5]),
      ]),
      ['b Number of survivors out of 100,000 born alive.'],
    ],
    options: { sex: model.sex },
    truth: lifeTable(model),
  }),
  "SSA Trustees' life tables": (model) =>
    ofYear(model, [
      ['Life table functions at 2.3 percent interest'],
      ['as used in the 2021 report.'],
      [`${TITLE[model.sex]}s`],
      ['', '', '', '', '', 'o', '', '..'],
      ['Year', 'x', 'q(x)', 'l(x)', 'L(x)', 'e(x)', 'M(x)', 'A(x)'],
      ...YEARS.flatMap((year) =>
        agesOf(model).map((age) => [
          year,
          age,
          q(model, age, model.sex, year),
          alive(age),
          9,
          70.5,
          438,
          0.438,
        ]),
      ),
    ]),
  'years down': (model) =>
    ofYear(model, [
      [`${TITLE[model.sex]} death probabilities`],
      ['Year', ...agesOf(model)],
      ...YEARS.map((year) => [year, ...lifeTable(model, year).rates]),
    ]),
  'years across': (model) =>
    ofYear(model, [
      [`${TITLE[model.sex]} death probabilities`],
      ['Age', ...YEARS],
      ...agesOf(model).map((age) => [age, ...YEARS.map((year) => q(model, age, model.sex, year))]),
    ]),
  'years in XTbML': (model) => ({
    text: [
      xtbml([
        twoAxes(
          byKey(agesOf(model), (age) => byKey(YEARS, (year) => q(model, age, model.sex, year))),
          ['Age', 'Year'],
        ),
      ]),
    ],
    options: { year: model.year },
    truth: lifeTable(model, model.year),
  }),
  HMD: (model) =>
    hmd(model, 'Life tables (period 1x1)', ['mx', 'qx', 'ax', 'lx'], (year) =>
      lifeTable(model, year).rates.map((rate, age) => [
        open(model, age, '+'),
        central(rate),
        rate,
        0.5,
        alive(age),
      ]),
    ),
  'long, by sex, class and year': (model) => {
    const keys = SEXES.flatMap((sex) =>
      ['Smoker', 'Nonsmoker'].flatMap((risk) => YEARS.map((year) => ({ sex, risk, year }))),
    );
    const cells = keys.flatMap((key) => agesOf(model).map((age) => ({ ...key, age })));
    const spell = (sex) => [TITLE[sex], sex[0], KANJI[sex], sex][model.variant];
    const rows = [
      ['gender', 'age', 'qx', 'status', 'Year'],
      ...cells
        .toSorted((a, b) => (model.variant % 2) * (a.age - b.age))
        .map(({ sex, risk, year, age }) => [
          spell(sex),
          age,
          risk === 'Smoker' ? q(model, age, sex, year) : 0.001,
          risk,
          year,
        ]),
    ];
    return { ...ofYear(model, rows), options: { sex: model.sex, year: model.year, table: 'smoker' } };
  },
  'select, by issue age': (model) =>
    select(
      model,
      [
        [
          ['Iss. Age', 1, 2, 'Ult.', 'Att. Age'],
          ['[x]', 'q[x]', 'q[x]+1', 'qx+2', 'x+2'],
          ['契約年齢', '1年目', '2年目', '終局'],
          ['Age', 1, 2, 'Ult.', 'Attained age'],
        ][model.variant],
      ],
      'issue-age',
    ),
  'select, by attained age': (model) =>
    select(
      model,
      [
        [
          ['Age x', 'Duration 0', 'Duration 1', 'Durations 2+'],
          ['', 'q[x]', 'q[x-1]+1', 'qx'],
        ],
        [['Values of q[x-t]+t'], ['Age x', 'Duration 0', 'Duration 1', 'Durations 2+']],
        [['Attained age', 1, 2, 'Ultimate']],
        [['Select rates by attained age'], ['Age', 0, 1, '2+']],
      ][model.variant],
      'attained-age',
    ),
  'select, as the option says': (model) =>
    select(model, [['Age', 1, 2, 'Ultimate']], model.by, { selectBy: model.by }),
  'select, long': (model) => {
    const { rows, ...rest } = select(model, [['Issue age', 1, 2, 'ultimate']], 'issue-age');
    return {
      ...rest,
      rows: [
        ['Issue age', 'duration', 'qx'],
        ...rows.slice(1).flatMap(([age, ...rates]) => rates.map((rate, at) => [age, rows[0][at + 1], rate])),
      ],
    };
  },
  "select, in the CMI's XTbML": (model) => {
    const { rows, ...rest } = select(model, [['Age', 1, 2, 'Ultimate']], 'attained-age');
    const data = rows.slice(1);
    const first = twoAxes(
      Object.fromEntries(data.map(([age, one, two]) => [age, { 1: one, 2: two }])),
    ).replace('<MetaData>', '$&<TableDescription>values of q[x-t]+t</TableDescription>');
    return {
      ...rest,
      text: [xtbml([first, oneAxis(Object.fromEntries(data.map((row) => [row[0], row[3]])))])],
    };
  },
  'scale, in a workbook': (model) => ({
    sheets: byKey(Object.values(TITLE), (title) => [
      [`Scale MP-2017 ${title}`],
      [['', 'Age', 'Age\\Year', ''][model.variant], ...SCALE_YEARS.with(-1, '2018+')],
      ...SCALE_AGES.map((age) => [
        age === 20 ? '≤ 20' : age,
        ...SCALE_YEARS.map((year) => ({
          stored: fall(model, age, year, title.toLowerCase()),
          format: model.variant > 1 ? '0.00%' : '0.0000',
        })),
      ]),
    ]),
    options: { improvement: true, sex: model.sex },
    truth: scale(model, SCALE_AGES, 0),
  }),
  'scale, long': (model) => ({
    rows: [
      ['sex', 'year', 'age', 'improvement'],
      ...SEXES.flatMap((sex) =>
        SCALE_YEARS.flatMap((year) => SCALE_AGES.map((age) => [sex, year, age, fall(model, age, year, sex)])),
      ),
    ],
    options: { improvement: true, sex: model.sex },
    truth: scale(model, SCALE_AGES),
  }),
  'scale, from the SOA': (model) => {
    const truth = scale(model, SCALE_AGES);
    const file =
      model.variant % 2
        ? { text: [xtbml([twoAxes(cellsOf(truth), ['Age', 'Year'])], 'Projection Scale')] }
        : {
            rows: soaCsv(
              'Projection Scale',
              'Year',
              SCALE_YEARS,
              truth.byYear.map((row, at) => [20 + at, ...row]),
            ),
          };
    return { ...file, options: { improvement: true }, truth };
  },
  'selection factors, printed': (model) => ({
    rows: [
      ['Selection factors (%)'],
      ['Issue ages', 'Policy year'],
      ['', 1, 2, 3, 4],
      ...BANDS.map(([label], band) => [label, ...range(1, 4).map((year) => percent(model, band, year))]),
    ].map((row) => [...row, '', '', '', ''].slice(0, 5)),
    options: { selection: true },
    truth: factors(model),
  }),
  'selection factors, from the SOA': (model) => {
    const truth = factors(model);
    const file =
      model.variant % 2
        ? { text: [xtbml([twoAxes(cellsOf(truth))], 'Selection Factors')] }
        : {
            rows: soaCsv(
              'Selection Factors',
              'Duration',
              range(1, 4),
              truth.byYear.map((row, age) => [age, ...row]),
            ),
          };
    return { ...file, options: { selection: true }, truth };
  },
  'a unit in a footer': (model) =>
    inUnit(model, (words, data) => ({ rows: [['age', 'q'], ...data, [words]] })),
  'a unit in a second header row': (model) =>
    inUnit(model, (words, data) => ({ rows: [['age', 'q'], ['(years)', words], ...data] })),
  "a unit in a sheet's name": (model) =>
    inUnit(model, (words, data) => ({ sheets: { [words]: [['age', 'q'], ...data] } })),
  'a unit far above': (model) =>
    inUnit(model, (words, data) => ({ rows: [[words], ['A'], ['B'], ['C'], ['D'], ['age', 'q'], ...data] })),
  'a unit in a column': (model) =>
    inUnit(model, (words, data) => ({ rows: [['age', 'q', 'unit'], ...data.map((row) => [...row, words])] })),
};

const flat = (model) => range(15, 64).map((age) => [age, rounded(0.8 - age / 200 + model.level, 3)]);

/** These may be refused. One with no truth is not what is asked for, and must be. */
export const DOUBTFUL = {
  'abridged CDC': (model) => ({
    rows: cdcRows(model, (age, next) => `${age}–${next}`, [
      0,
      1,
      ...range(1, 19).map((at) => 5 * at),
      model.lastAge,
    ]),
  }),
  'ages in pairs': (model) => ({
    rows: cdcRows(
      model,
      (age) => `${age}-${age + 1}`,
      range(0, 40).map((at) => 2 * at),
    ),
  }),
  'HMD 5x1': (model) => ({
    ...hmd(model, 'Life tables (period 5x1)', ['mx', 'qx'], () =>
      ['0', '1-4', '5-9'].map((age) => [age, 0.001, 0.004]),
    ),
    truth: undefined,
  }),
  'HMD death rates': (model) => ({
    ...hmd(model, 'Death rates (period 1x1)', ['Female', 'Male', 'Total'], () =>
      range(0, 9).map((age) => [age, 0.001, 0.002, 0.0015]),
    ),
    truth: undefined,
  }),
  'mx in a long table': (model) => ({
    rows: [
      ['age', 'measure', 'value'],
      ...range(0, 9).map((age) => [age, 'mx', central(q(model, age, model.sex))]),
    ],
  }),
  'factors in XTbML': (model) => ({
    text: [xtbml([oneAxis(Object.fromEntries(flat(model)))], 'Group Life')],
  }),
  'factors in a sheet': (model) => ({
    rows: [
      ...[[['Adjustment factors']], []][model.variant % 2],
      ['Age', ['Male', 'Factor', 'Rate', 'Value'][model.variant]],
      ...flat(model),
    ],
  }),
  'a scale taken for mortality': (model) => ({
    rows: [
      ['Age', ...YEARS],
      ...range(60, 100).map((age) => [age, ...YEARS.map((year) => Math.abs(fall(model, age, year, 'male')))]),
    ],
    options: { year: model.year },
  }),
  'mortality taken for a scale': (model) => ({
    rows: ORDINARY['years across'](model).rows.slice(model.variant % 2),
    options: { improvement: true },
  }),
  'select, unsaid': (model) =>
    select(
      model,
      [model.variant % 2 ? ['Age', 1, 2, 'Ultimate'] : ['Age x', 'Duration 0', 'Duration 1', 'Ultimate']],
      model.by,
    ),
  'a unit on a sheet of notes': (model) =>
    inUnit(model, (words, data) => ({ sheets: { Notes: [[words]], Rates: [['age', 'q'], ...data] } })),
  'a unit under the first column': (model) =>
    inUnit(model, (words, data) => ({
      rows: [['age', 'male', 'female'], ['', words, ''], ...data.map(([age, rate]) => [age, 0.5, rate])],
      options: { sex: 'female' },
    })),
};
