import { fileOf, workbookOf } from '../files/files.fixture.ts';
import { readUnitPrices, readYieldCurves, type YieldOptions } from '../index.ts';

describe('yields', () => {
  const curves = async (lines: string[], options?: YieldOptions) =>
    (await readYieldCurves(fileOf(lines), options)).curves.map(
      ({ date, points }) => `${date} ${points.map(({ months, rate }) => `${months}:${rate}`).join(' ')}`,
    );

  it("reads the Ministry of Finance's layout in both languages", async () => {
    expect(
      await curves(['金利,,(単位 : %)', '基準日,1年,40年', 'H31.4.26,-0.157,-', ',,', '※注記,,']),
    ).toEqual(['2019-04-26 12:-0.00157']);
    expect(await curves(['Rates,,(Unit : %)', 'Date,1Y,40Y', '2024/4/1,0.07,2.07'])).toEqual([
      '2024-04-01 12:0.0007 480:0.0207',
    ]);
  });

  it("reads the Treasury's layout as month-first percentages, oldest first", async () => {
    const header = 'Date,"1 Mo","1.5 Month","1 Yr","10 Yr","30 Yr"';
    expect(await curves([header, '01/03/2025,4.1,,,,N/A', '01/02/25,,4.2,,,4.7'])).toEqual([
      '2025-01-02 1.5:0.042 360:0.047',
      '2025-01-03 1:0.041',
    ]);
    await expect(curves([header, '01/03/2025,0.041,,,,'])).rejects.toThrow('the unit option');
  });

  it('reads FRED series, leaving out holidays', async () => {
    expect(await curves(['DATE,DGS10,DGS3MO', '2024-01-01,.,.', '2024-01-02,3.9,5.4'])).toEqual([
      '2024-01-02 3:0.054 120:0.039',
    ]);
    const corporate = ['observation_date,DAAA', '2024-01-02,4.7'];
    await expect(curves(corporate)).rejects.toThrow('the tenorMonths option (--tenor-months)');
    expect(await curves(corporate, { tenorMonths: 240 })).toEqual(['2024-01-02 240:0.047']);
  });

  it('takes the unit of a plain file from the file or the option, never from the size of its figures', async () => {
    await expect(curves(['date,10Y', '2024-04-01,1.5'])).rejects.toThrow(
      'row 2, 10Y: "1.5" could be a rate or a percentage',
    );
    expect(await curves(['date,10Y', '2024-04-01,0.015'], { unit: 'rate' })).toEqual([
      '2024-04-01 120:0.015',
    ]);
    expect(await curves(['date;10Y (%)', '2024-04-01;1,5'])).toEqual(['2024-04-01 120:0.015']);
    const formatted = await workbookOf({
      rates: [
        ['date', '10Y'],
        [45_383, { stored: 0.015, format: '0.0%' }],
      ],
    });
    expect((await readYieldCurves(formatted)).curves[0]?.points).toEqual([{ months: 120, rate: 0.015 }]);
  });

  it.each([
    [['date,1Y', '2024-04-01,0.01', '2024/4/1,0.02'], /row 3: 2024-04-01 is also in row 2/],
    [['date,1Y,12M', '2024-04-01,0.01,0.01'], /same term/],
    [['date,1Y', '2024-04-01,1.5'], /over 50%/],
    [['date,1Y (%)', '2024-04-01,0.1'], /per 100, not as rate/],
    [['date,1Y', '03/04/2024,0.01'], /the dateOrder option/],
    [['date,1Y,2Y', '2024-04-01,0.01'], /2 cells where the header has 3/],
    [['\uFFFD\uFFFD,1\uFFFDN', 'R6.4.1,0.1'], /damaged characters/],
  ])('refuses %j', async (lines, message) => {
    await expect(curves(lines, { unit: 'rate' })).rejects.toThrow(message);
  });
});

describe('unit prices', () => {
  it('reads several funds, or picks one', async () => {
    const file = fileOf(['date,fund,price', '2024-04-02,A,10.50', '2024-04-01,B,9']);
    const [a, b] = [
      { fund: 'A', date: '2024-04-02', price: '10.5' },
      { fund: 'B', date: '2024-04-01', price: '9' },
    ];
    expect((await readUnitPrices(file)).prices).toEqual([b, a]);
    expect((await readUnitPrices(file, { fund: 'A' })).prices).toEqual([a]);
  });

  it.each([
    [['見本ファンド', '基準日,基準価額(円),基準価額（分配金再投資）(円)', '2024年04月01日,"12,345",13000']],
    [['Date,Open,Close,Adj Close', '2024-03-29,null,null,null', '2024-04-01,1,12345.000000,2']],
  ])("reads one fund's download %j", async (lines) => {
    await expect(readUnitPrices(fileOf(lines))).rejects.toThrow('the fund option (--fund)');
    expect((await readUnitPrices(fileOf(lines), { fund: 'EQ' })).prices).toEqual([
      { fund: 'EQ', date: '2024-04-01', price: '12345' },
    ]);
  });

  it.each([
    ['2024-04-01,A,2', /row 3: "A" already has a price for 2024-04-01, in row 2/],
    ['2024-04-02,A,0', /row 3, price: A price must be above zero/],
    ['2024-04-02,A,ten', /row 3, price: "ten" is not a number/],
  ])('refuses %s', async (line, message) => {
    await expect(readUnitPrices(fileOf(['date,fund,price', '2024-04-01,A,1', line]))).rejects.toThrow(
      message,
    );
  });
});
