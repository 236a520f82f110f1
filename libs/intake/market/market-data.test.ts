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

  it('takes real yields alone, or another series by name, and says what it left out', async () => {
    const lines = ['DATE,DGS10,DFII5,DFF', '2024-01-02,3.9,1.7,5.3'];
    expect((await readYieldCurves(fileOf(lines))).warnings.map(({ code }) => code)).toEqual([
      'yield-columns-left-out',
      'yield-series-left-out',
    ]);
    expect(await curves(lines)).toEqual(['2024-01-02 120:0.039']);
    expect(await curves(lines, { series: 'real' })).toEqual(['2024-01-02 60:0.017']);
    expect(await curves(['DATE,DFII5', '2024-01-02,1.7'])).toEqual(['2024-01-02 60:0.017']);
    const funds = ['Time Period,RIFSPFF_N.B', '2024-01-02,5.3'];
    await expect(curves(funds, { tenorMonths: 1 })).rejects.toThrow('not yields to a term');
    expect(await curves(funds, { tenorMonths: 1, series: 'RIFSPFF' })).toEqual(['2024-01-02 1:0.053']);
  });

  it("reads the short end of the Bank of England's curve when it is asked for", async () => {
    const file = await workbookOf({
      '3. spot, short end': [
        ['', 'UK nominal spot curve'],
        ['months:', 1.00000004, 2],
        ['years:', 0.08, 0.17],
        [45_383, 5.1, 5.2],
      ],
      '4. spot curve': [
        ['', 'UK nominal spot curve'],
        ['years:', 0.5],
        [45_383, 5],
      ],
    });
    expect((await readYieldCurves(file, { sheet: '3. spot, short end' })).curves[0]?.points).toEqual([
      { months: 1, rate: 0.051 },
      { months: 2, rate: 0.052 },
    ]);
  });

  it.each([
    [['date,1Y', '2024-04-01,0.01', '2024/4/1,0.02'], /row 3: 2024-04-01 is also in row 2/],
    [['date,1Y,12M', '2024-04-01,0.01,0.01'], /same term/],
    [['date,1Y', '2024-04-01,1.5'], /over 50%/],
    [['date,1Y (%)', '2024-04-01,0.1'], /per 100, not as rate/],
    [['date,1Y', '03/04/2024,0.01'], /the dateOrder option/],
    [['date,1Y,2Y', '2024-04-01,0.01'], /2 cells where the header has 3/],
    [['\uFFFD\uFFFD,1\uFFFDN', 'R6.4.1,0.1'], /damaged characters/],
    [['date,1Y', '2024-04,0.01'], /row 2, date: "2024-04" is a period/],
    [['2024-03-01,0.01', 'date,1Y', '2024-04-01,0.01'], /row 1: This looks like data/],
    [['Forward rates', 'date,1Y', '2024-04-01,0.01'], /not yields to a term/],
    [['DATE,IUDMNPY,IUDSNZC', '02 Jan 2024,0.03,0.03'], /series option .* "par", "spot"/],
    [['Multiplier:,100', 'Time Period,RIFLGFCY10_N.B', '2024-04-01,0.04'], /row 1.*multiplier of "100"/],
    [['Unit: %', 'date,1Y', '2024-04-01,0.1', 'Rates are in basis points.'], /different units/],
    [['date,1Y,status', '2024-04-01,0.01,forecast'], /row 2, status: "forecast"/],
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
    expect((await readUnitPrices(fileOf(lines), { fund: 'EQ' })).prices).toMatchObject([
      { fund: 'EQ', date: '2024-04-01', price: '12345' },
    ]);
  });

  it.each([
    ['304.7699890136719', '304.77'],
    ['304.769989013672', '304.77'],
    ['38000.1015625', '38000.1'],
    ['304.769989', '304.769989'],
    ['1304.0625', '1304.0625'],
    ['1.234567890123', '1.234567890123'],
  ])('reads %s as %s', async (written, price) => {
    expect(
      (await readUnitPrices(fileOf(['date,fund,price', `2024-04-01,A,${written}`]))).prices,
    ).toMatchObject([{ price }]);
  });

  it('reports empty prices and unknown columns', async () => {
    const file = fileOf(['date,fund,price,bid,volume', '2024-04-01,A,1,1,1', '2024-04-02,A,,1,1']);
    expect((await readUnitPrices(file)).warnings).toMatchObject([
      { code: 'price-row-left-out', row: 3, fund: 'A', date: '2024-04-02' },
      { code: 'price-columns-unused', headers: [{ text: 'bid' }] },
    ]);
  });

  it('gives a scale only to the funds that a footer names, and takes none from dividends', async () => {
    const lines = [
      '基準日,ファンド,基準価額',
      '2024/4/1,ETF1,250',
      '2024/4/1,EQ,12000',
      '※ETF1は100口当たり',
      '※分配金は10口当たり',
    ];
    expect((await readUnitPrices(fileOf(lines))).prices.map(({ per }) => per)).toEqual([undefined, 100]);
  });

  it.each([
    [['Date,Adj Close', '2024-04-01,1'], {}, /row 1: "Adj Close" has dividends put back/],
    [['基準日,分配金再投資基準価額(円)', '2024-04-01,1'], {}, /dividends put back/],
    [['Date,Price (bid)', '2024-04-01,1'], {}, /row 1: A date and a price/],
    [['Date,NAV,Close', '2024-04-01,1,2'], {}, /--ignore-column/, { ignoreColumns: ['close'] }],
    [
      ['Date,Price,Status', '2024-04-01,1,Estimated'],
      {},
      /row 2, Status: "Estimated"/,
      { ignoreColumns: ['Status'] },
    ],
    [['Date,Price,取消フラグ', '2024-04-01,1,1'], {}, /does not mark a final figure/],
    [['Date,Price,備考', '2024-04-01,1,速報値'], {}, /does not mark a final figure/],
    [['Date,Price,Currency', '2024-04-01,1,GBP', '2024-04-02,1,GBp'], {}, /row 3: This price is in GBX/],
    [['Date,Price,Unit', '2024-04-01,1,千円'], {}, /not a currency or a number of units/],
    [['Date,Price,口数', '2024-04-01,1,10000'], {}, /--per/, { per: 10_000 }],
    [['Date,Price per 100 units', '2024-04-01,1'], { per: 10 }, /Leave out the option/, { per: 100 }],
    [['Date,Price per 50 units', '2024-04-01,1'], {}, /power of ten/],
    [
      ['1万口当たり', 'Date,Price', '2024-04-01,1', '※1口当たり'],
      {},
      /different numbers of units/,
      { per: 1 },
    ],
    [['単位:千円', 'Date,Price', '2024-04-01,1'], {}, /may or may not scale/],
    [
      ['Date,Ticker,Close', '2024-04-01,^X,1', '2024-04-01,^Y,2'],
      {},
      /--series.*"\^X", "\^Y"/,
      { series: '^x' },
    ],
  ])('refuses %j, and its advice works (%#)', async (...[lines, options, message, advice]) => {
    await expect(readUnitPrices(fileOf(lines), { fund: 'EQ', ...options })).rejects.toThrow(message);
    if (advice)
      expect((await readUnitPrices(fileOf(lines), { fund: 'EQ', ...advice })).prices).toMatchObject([
        { fund: 'EQ', price: '1' },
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

describe("a back office's own prices and yields", () => {
  const NAV = ['日付,価格', '2024/4/1,25100'];

  it.each([
    fileOf(['10000口単位', ...NAV]),
    fileOf(['計算口数:10000', ...NAV]),
    fileOf([...NAV, '1万口につき']),
    fileOf(NAV, '価格_1万口当たり.csv'),
  ])('finds the scale (%#)', async (file) => {
    expect((await readUnitPrices(file, { fund: 'f' })).prices).toMatchObject([
      { price: '25100', per: 10_000 },
    ]);
  });

  it("reads a US insurer's unit values by subaccount", async () => {
    const file = fileOf([
      'Valuation Date,Subaccount,AUV',
      '04/15/2024,bond,12.345678',
      '04/15/2024,equity,20.5',
    ]);
    expect((await readUnitPrices(file)).prices).toMatchObject([
      { fund: 'bond', date: '2024-04-15', price: '12.345678' },
      { fund: 'equity', price: '20.5' },
    ]);
  });

  it('does not report a row of prices as the header', async () => {
    await expect(readUnitPrices(fileOf([NAV[1]]), { fund: 'f' })).rejects.toThrow('no header row');
  });

  it('does not blame the decimal mark for words', async () => {
    const file = fileOf(['Date,Price', '2024-04-01,about 1.5', '2024-04-02,1.5']);
    await expect(readUnitPrices(file, { fund: 'f' })).rejects.toThrow('Write it in full');
  });

  it('advises no encoding for damage that was saved as UTF-8', async () => {
    await expect(readYieldCurves(fileOf(['\uFFFD\uFFFD,1\uFFFDN', 'R6.4.1,0.1']))).rejects.toThrow(
      'wrong encoding and saved',
    );
  });

  it('reads 10年利回り as a term', async () => {
    const { curves } = await readYieldCurves(fileOf(['日付,10年利回り(%)', '2024/4/1,0.6']));
    expect(curves[0].points).toEqual([{ months: 120, rate: 0.006 }]);
  });
});
