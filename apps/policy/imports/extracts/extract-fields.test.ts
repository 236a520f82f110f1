import { openRecords } from '#intake';
import { fileOf } from '../../../../libs/intake/files/files.fixture.ts';
import { EXTRACT_CHECKS, EXTRACT_FIELDS } from './extract-fields.ts';
import { withPlainTerms } from './extract-terms.ts';
import { checkRiderUnits } from './rider-columns.ts';

async function rowWith(headers, cells, options = {}) {
  const file = fileOf([
    `証券番号,商品,契約日,性別,契約年齢,保険金額,${headers}`,
    `P1,x,2020/4/1,男,40,1000000,${cells}`,
  ]);
  const [[row]] = await Array.fromAsync(
    (await openRecords(file, EXTRACT_FIELDS, options, EXTRACT_CHECKS)).batches(),
  );
  expect(row.kind).toBe('record');
  return withPlainTerms(row.values);
}

it.each([
  ['保険期間,払込期間', '20,10年', { termYears: 20, payingYears: 10 }],
  ['保険期間,払込期間', '終身,60歳払済', { termYears: 999, payingToAge: 60 }],
  ['保険期間,払込期間', '65歳満了,全期払', { termToAge: 65, payingYears: 999 }],
  ['払込期間(歳)', '60', { payingToAge: 60 }],
  ['払込期間(歳)', '99', { payingYears: 999 }],
  ['払込期間(年),払込期間(歳)', '0,60', { payingToAge: 60 }],
  ['払込期間(年),払込満了年齢', '20,00', { payingYears: 20 }],
  ['保険期間,満了区分', '65,歳満了', { termToAge: 65 }],
  ['保険期間,満了区分,払込期間', '65,歳満了,65', { termToAge: 65, payingToAge: 65 }],
  ['保険期間,満了区分,払込期間', '65,歳満了,10', { termToAge: 65, payingYears: 10 }],
  ['保険期間,保険期間区分,払込期間,払込期間区分', '30,年満了,60,歳', { termYears: 30, payingToAge: 60 }],
  ['保険期間,保険期間区分', ',終身', { termYears: 999 }],
  ['term,term type', '65,To Age', { termToAge: 65 }],
  ['term_months', '240', { termYears: 20 }],
])('reads %s of %s', async (headers, cells, terms) => {
  const { termYears, termToAge, payingYears, payingToAge } = await rowWith(headers, cells);
  expect({ termYears, termToAge, payingYears, payingToAge }).toEqual(terms);
});

it.each([
  ['保険期間(年/歳)', '65', 'may be years or an age'],
  ['保険期間,満了区分,払込期間', '70,歳満了,60', '60 may be years or an age'],
  ['保険期間,満了区分', '20年,歳満了', 'disagree'],
  ['保険期間(月)', '30', 'not a whole number of years'],
  ['払込期間,払方', '一時払,月払', 'must be single too'],
])('does not guess at %s of %s', async (headers, cells, cause) => {
  await expect(rowWith(headers, cells)).rejects.toThrow(cause);
});

describe('a column that is not read', () => {
  it.each([
    ['契約状況', '2', 'a status'],
    ['Billing Status', 'X', 'a status'],
    ['削除フラグ', '1', 'a status'],
    ['備考', '失効', 'a status'],
    ['備考', '2025年1月解約済', 'a status'],
    ['Comments', 'Surrendered 1/2025', 'a status'],
    ['POL_STS', '22', 'a status'],
    ['Stat Cd', 'L', 'a status'],
    ['有効フラグ', '0', 'a variant of status'],
    ['Inforce Ind', '0', 'a variant of status'],
    ['Term Date', '2025-01-15', 'a variant of status'],
    ['年歳区分', '2', 'a variant of termUnit'],
    ['Modal Prem', '80', 'a variant of premium'],
    ['Current Face', '500000', 'a variant of sumAssured'],
    ['入金済年月', '2024/03', 'a variant of paidToDate'],
    ['自振残高', '5000', 'a variant of loanPrincipal'],
    ['Tobacco', 'Y', 'a variant of rateClass'],
    ['金額単位', '3', 'a unit'],
    ['保険料(年額)', '120000', 'a variant of premium'],
    ['GrossPremium', '120000', 'a variant of premium'],
    ['減額後保険金額', '500000', 'a variant of sumAssured'],
    ['払込満了日', '2040/3/31', 'a variant of payingYears'],
    ['契約者貸付残高', '5000', 'a variant of loanPrincipal'],
    ['Lapse Date', '2024-01-01', 'a variant of status'],
    ['入院日額', '5000', 'a variant of riderSumAssured'],
    ['Daily Benefit', '50', 'a variant of riderSumAssured'],
    ['CCY', 'USD', 'a variant of currency'],
  ])('stops the import if it is %s, until it is set aside', async (header, cell, reason) => {
    await expect(rowWith(header, cell)).rejects.toThrow(`"${header}" (column G) looks like ${reason}`);
    for (const name of [header, '7']) await rowWith(header, cell, { ignore: [name] });
  });

  it.each([
    ['支社,募集人,住所,備考', '東京,A1,どこか,なし'],
    ['契約者生年月日,被保険者カナ,商品名,解約返戻金,責任準備金', '1980/1/1,ﾐﾎﾝ,定期,100,200'],
    ['保険料,年換算保険料,State,Marital Status,policy_count', '1000,12000,NY,M,3'],
    ['最終更新日時,Stat Reserve,Plan Description,備考', '2024/4/1 10:00,5,Paid up at 65,解約返戻金なし型'],
    ['契約状況,特約保険金額', ',0'],
    ['解約返戻金,責任準備金', '計算不能,#N/A'],
  ])('changes nothing if it is %s', async (headers, cells) => {
    expect((await rowWith(headers, cells)).sumAssured).toBe('1000000');
  });

  it('is set aside by a mapping that reads its field elsewhere, or nowhere', async () => {
    expect((await rowWith('状態', 'X', { columns: { status: null } })).status).toBeUndefined();
    expect((await rowWith('状態,現況', 'X,失効', { columns: { status: '現況' } })).status).toBe('lapsed');
  });
});

it("takes a title's unit for the one amount of the policy, and for the old system's figures beside it", async () => {
  const file = fileOf([
    '(単位:千円)',
    '証券番号,商品,契約日,性別,契約年齢,保険金額,解約返戻金',
    'P1,x,2020/4/1,男,40,1000,25',
  ]);
  const [[{ values }]] = await Array.fromAsync(
    (await openRecords(file, EXTRACT_FIELDS, {}, EXTRACT_CHECKS)).batches(),
  );
  expect(values).toMatchObject({ sumAssured: '1000000', oldCashValue: '25000' });
});

it('does not take a header of ages for years because it is mapped to them', async () => {
  const columns = { termYears: '満了歳' };
  await expect(rowWith('満了歳', '65', { columns })).rejects.toThrow('may be years or an age');
  expect((await rowWith('満了歳', '65', { columns, defaults: { termUnit: 'age' } })).termToAge).toBe(65);
});

it('does not put a list of lapses in force', async () => {
  const file = fileOf(['失効契約一覧', '証券番号,商品,契約日,性別,保険金額', 'P1,x,2020/4/1,男,1000000']);
  await expect(openRecords(file, EXTRACT_FIELDS, {}, EXTRACT_CHECKS)).rejects.toThrow(
    '--default status=lapsed',
  );
});

it.each(['積立配当金利息', '配当経過利息', 'Dividend Interest'])(
  'does not leave %s behind the dividends that it belongs to',
  async (header) => {
    await expect(rowWith(`積立配当金,${header}`, '5000,300')).rejects.toThrow('dividendsAccumulated');
    expect((await rowWith(`積立配当金,${header}`, '5000,0')).dividendsAccumulated).toBe('5000');
  },
);

it('asks for the unit of paid-up additions where the sum assured has one', async () => {
  const check = async (header) => {
    const file = fileOf([`証券番号,商品,契約日,性別,保険金額(千円),${header}`, 'P1,x,2020/4/1,男,5000,120']);
    checkRiderUnits((await openRecords(file, EXTRACT_FIELDS, {}, EXTRACT_CHECKS)).layout, {});
  };
  await expect(check('買増保険金額')).rejects.toThrow('--scale paidUpAdditions=1000');
  for (const header of ['買増保険金額(円)', '買増保険金額(千円)']) await check(header);
});
