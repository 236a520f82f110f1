import fs from 'node:fs';
import iconv from 'iconv-lite';
import pg from 'pg';
import { complaints, fact, follow, inspect, openConsole, press, sees, settled } from '../support/browser.ts';
import {
  SAVER,
  SAVINGS,
  SAVINGS_BASIS,
  closeMonth,
  csvRows,
  importBook,
  valuationOf,
  loadExampleCatalogue,
  publish,
  tapOutbox,
  uploadOf,
} from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

const CLERK = { user: 'clerk', role: 'operator' };

/** With no interest or deaths, 120,000 a year builds up at 10,000 a month. */
async function systemWithSaver(fields = {}) {
  const system = await startSystem({ today: '2025-01-31' });
  await publish(system, { ...SAVINGS, surrender: { chargePerSum: 0.01 }, loans: { rate: 0.0365 } });
  await system.post('valuation-bases', SAVINGS_BASIS);
  await system.post('policies', {
    ...SAVER,
    policyNumber: 'P1',
    issueDate: '2024-08-01',
    insured: { name: 'Illustrative Saver', sex: 'female' },
    ...fields,
  });
  return system;
}

it('quotes a surrender and accepts it, by keyboard as far as the confirmation', async () => {
  const system = await systemWithSaver();
  const page = await openConsole(system, '/surrender', CLERK);
  await page.keyboard.type('saver');
  await page.keyboard.press('Enter');
  await sees(page, 'Matches');
  await page.getByRole('link', { name: 'P1' }).press('Enter');

  // Six months: 60,000, less 1% of the sum run off over ten years, plus six months unearned.
  await sees(page, 'The choices compared');
  expect([
    await fact(page, 'Reserve'),
    await fact(page, 'Surrender charge'),
    await fact(page, 'Payout'),
  ]).toEqual(['60,000', '−11,400', '108,600 JPY']);
  await page.getByLabel('Surrender on').fill('2025-03-31');
  await press(page, 'Quote');
  await sees(page, '108,800 JPY');
  expect(await page.getByRole('button', { name: 'Make a binding quote' }).isDisabled()).toBe(true);
  await page.goBack();
  await sees(page, '108,600 JPY');
  expect(await page.getByLabel('Surrender on').inputValue()).toBe('2025-01-31');

  await page.getByLabel('Or reduce the sum to').fill('600000');
  await page.getByRole('button', { name: 'Make a binding quote' }).waitFor({ state: 'detached' });
  await page.goto(`${page.url()}?date=2026-01-01`);
  await sees(page, 'Any that are paid from August 1, 2025 on would change it.');
  await page.goBack();
  await page.reload();

  await press(page, 'Make a binding quote');
  await press(page, 'Accept the quote');
  await inspect(page, 'confirmation');
  await page.keyboard.press('Enter');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  expect((await system.get('policies/P1')).policy.status).toBe('in-force');

  await press(page, 'Accept the quote');
  await press(page, 'Pay 108,600 JPY');
  await sees(page, '108,600 JPY was paid');
  expect(await system.get('policies/P1')).toMatchObject({
    recordedBy: 'clerk',
    policy: { status: 'surrendered' },
    transaction: { amounts: { payout: '108600' } },
  });

  await follow(page, 'P1');
  await follow(page, 'Ledger');
  await page.getByRole('row', { name: /Surrender benefits Cash 48,600/ }).waitFor();
  await follow(page, 'Quote a surrender');
  await sees(page, 'It has no surrender value');
});

it('shows the payout at another market rate, and leaves the quote as it is', async () => {
  const system = await startSystem({ today: '2025-12-31' });
  await loadExampleCatalogue(system);
  await system.post('policies', {
    ...SAVER,
    policyNumber: 'A1',
    product: 'mva-annuity',
    issueAge: 50,
    sumAssured: '5000000',
    premiumMode: 'single',
  });
  const quote = await system.get('surrender-values/A1?minVersion=1');
  const inYen = (amount) => `${Number(amount).toLocaleString('en-US')} JPY`;

  const page = await openConsole(system, '/surrender/A1', CLERK);
  for (let step = 0; step < 4; step++) await page.getByRole('slider').press('ArrowRight');
  expect(await fact(page, 'Payout if it moves +1.00%')).toBe(
    inYen(quote.mva.ifRatesMove.find(({ by }) => by === 0.01).payout),
  );
  expect(await fact(page, 'Payout')).toBe(inYen(quote.payout));
});

it('previews a loan, explains a refusal, and lends once when an answer is lost', async () => {
  const system = await systemWithSaver();
  const page = await openConsole(system, '/policies/P1/change?type=loan', { ...CLERK, locale: 'ja-JP' });
  await page.getByLabel('金額（円）').fill('9,000,000');
  await press(page, '内容を確認');
  await sees(page, '貸付限度額を超えています。');

  await page.getByLabel('金額（円）').fill('１０，０００');
  await press(page, '内容を確認');
  await page.getByRole('dialog').waitFor();
  await inspect(page, 'preview');
  await page.route('**/transactions', (route) => route.fetch().then(() => route.abort()), { times: 1 });
  await press(page, '記録する');
  await sees(page, 'サービスから応答がありません。');
  await press(page, '記録する');
  await sees(page, '記録しました（第2版）。');
  expect(await system.get('policies/P1')).toMatchObject({
    version: 2,
    policy: { loan: { principal: '10000' } },
  });
  expect(complaints.splice(0)).toEqual([
    expect.stringContaining('422'),
    expect.stringContaining('ERR_FAILED'),
  ]);
});

it('stops an import that is under way', async () => {
  const system = await systemWithSaver();
  const blocker = new pg.Client(system.env.DATABASE_URL);
  await blocker.connect();
  await blocker.query('BEGIN; LOCK policy.outbox');
  const file = uploadOf('bank.csv', 'policy,date,amount\nP1,2025-01-10,120000', {});
  const { id } = await system.post('imports/payments', file);
  const page = await openConsole(system, `/imports/${id}`, CLERK);
  await sees(page, 'Stop the import');
  await inspect(page, 'import-under-way');
  await press(page, 'Stop the import');
  await press(page, 'Stop it');
  await sees(page, 'Cancelled by clerk. Nothing was applied.');
  await inspect(page, 'import-cancelled');
  await blocker.end();
});

it('imports a Shift_JIS file with an unknown header, its own codes and a bad row', async () => {
  const system = await systemWithSaver();
  const rows = [
    '証券番号,商品,始期,被保険者名,性別,契約年齢,保険金額,保険期間,払方',
    'J1,savings,R5.4.1,見本　一郎,1,30,"1,200,000",10,年払',
    'J2,savings,2023/2/30,見本　二郎,1,30,"1,200,000",10,年払',
    'J3,savings,2023/4/1,髙﨑　見本,女,30,"2,400,000",10,年払',
  ];
  const page = await openConsole(system, '/imports', { ...CLERK, locale: 'ja-JP' });
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new globalThis.DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], '保有契約.csv'));
      return transfer;
    },
    [...iconv.encode(rows.join('\r\n'), 'cp932')],
  );
  await page.locator('.drop').dispatchEvent('drop', { dataTransfer });

  await sees(page, '契約日 の列が見つかりません');
  await sees(page, 'SHIFT_JIS');
  await sees(page, '髙﨑');
  await page.getByLabel('始期 の項目').selectOption('契約日');
  await page.getByLabel('項目', { exact: true }).selectOption('性別');
  await page.getByLabel('ファイルの値').fill('1');
  await page.getByLabel('読み替える値').fill('男');
  await press(page, '追加');
  await press(page, '再検証');

  await page.getByRole('row', { name: /3 エラー J2 始期 「2023\/2\/30」は日付ではありません/ }).waitFor();
  expect([
    await fact(page, '正常な行'),
    await fact(page, 'エラーの行'),
    await fact(page, '保有契約高'),
  ]).toEqual(['2', '1', '3,600,000円']);
  await inspect(page, 'import-mapping');
  expect((await system.get('policies')).items).toHaveLength(1);

  await press(page, '正常な行だけ取り込む');
  await press(page, '2 行を反映する');
  await sees(page, '2 件を反映しました。');
  const { items } = await system.get('policies?search=J');
  expect(items.map(({ policy }) => [policy.insured.sex, policy.issueDate])).toEqual([
    ['male', '2023-04-01'],
    ['female', '2023-04-01'],
  ]);
});

it('asks about a status column and a unit, warns of a premium, and offers the saved mapping next time', async () => {
  const system = await systemWithSaver();
  const rows = [
    'policy,product,issue date,sex,issue age,sum assured,premium,term,mode,Billing Status',
    'K1,savings,2023-04-01,F,30,1200,10000,10,annual,7',
    'Amounts in thousands',
  ];
  const page = await openConsole(system, '/imports', CLERK);
  const choose = () =>
    page
      .locator('input[type=file]')
      .setInputFiles({ name: 'book.csv', mimeType: 'text/csv', buffer: Buffer.from(rows.join('\n')) });
  await choose();
  await sees(page, 'gives a unit');
  await page.getByLabel('Scale of sum assured').selectOption('1000');
  await page.getByLabel('Scale of premium').selectOption('1');
  await press(page, 'Check again');
  await sees(page, 'looks like a status');
  await inspect(page, 'import-unused-column');
  await page.getByLabel('Field for Billing Status').selectOption('-');
  await press(page, 'Check again');
  await sees(page, "The premium is 10000, where the product's is 120000.");
  await page.getByLabel('Name').fill('host');
  await press(page, 'Save');
  await sees(page, 'It will be offered');
  await inspect(page, 'import-warning');

  await page.getByRole('link', { name: 'Import', exact: true }).click();
  await choose();
  await sees(page, 'The saved mapping "host" is for these headers.');
  await inspect(page, 'import-offer');
  await press(page, 'Check with it');
  await sees(page, 'Every row can be used.');
  expect([await fact(page, 'Warnings'), await fact(page, 'Sums assured in force')]).toEqual([
    '1',
    expect.stringContaining('1,200,000'),
  ]);
});

it('lists what the next valuation would lack, and restates a month after a preview', async () => {
  const system = await startSystem({ today: '2025-02-03' });
  await publish(system, SAVINGS);
  await system.post('valuation-bases', {
    ...SAVINGS_BASIS,
    rules: [{ ...SAVINGS.basis, issuedTo: '2024-12-31' }],
  });
  const extract = (sum) =>
    `policy,product,issue date,sex,issue age,sum assured,term,mode\nM1,savings,2024-01-01,F,30,${sum},10,annual`;
  await importBook(system, extract(120_000_000), { asAt: '2024-12-31' });
  await closeMonth(system, '2024-12');
  await importBook(system, extract(1_200_000), { asAt: '2024-12-31' });
  await system.post('policies', { ...SAVER, issueDate: '2025-01-10' });
  await system.settled();

  const page = await openConsole(system, '/month-end', { user: 'first', role: 'actuary' });
  await sees(page, 'has no rule for the product "savings" issued on 2025-01-10');
  await page.getByLabel('Reason', { exact: true }).fill('Sums were in sen');
  await press(page, 'Preview the restatement');
  await page.getByRole('row', { name: 'Restated 1 1,200,000 JPY' }).waitFor();
  await press(page, 'Restate it');
  await sees(page, 'first: Sums were in sen');
  await inspect(page, 'restated');
  await system.settled();
  await follow(page, '2024-12');
  await sees(page, 'It values restatement 1');
  expect(await fact(page, 'Premium reserve')).toBe('120,000 JPY');
});

it('closes a month, says what it waits for, and has another actuary approve it', async () => {
  const system = await systemWithSaver();
  const tap = await tapOutbox(system, 'policy', "NEW.topic = 'hoken.policies'");
  await system.post('policies', { ...SAVER, policyNumber: 'P2', issueDate: '2025-01-01' });

  const closer = await openConsole(system, '/month-end', { user: 'first', role: 'actuary' });
  await closer.getByLabel('Month', { exact: true }).fill('2025-01');
  await press(closer, 'Close the month');
  await press(closer, 'Close it');
  await sees(closer, 'Policies: 1 here, against 2 in the control totals.');
  await inspect(closer, 'waiting');
  await tap.resend('withheld');
  await sees(closer, 'Another actuary must approve it');
  expect(await fact(closer, 'Premium reserve')).toBe('70,000 JPY');

  const approver = await openConsole(system, '/overview', { user: 'second', role: 'actuary' });
  await follow(approver, 'Valuation of 2025-01');
  await follow(approver, 'Movement');
  await approver.getByRole('row', { name: 'Closing 70,000' }).waitFor();
  await approver.getByRole('navigation', { name: 'Views' }).getByRole('link', { name: 'Policies' }).click();
  await follow(approver, 'P1');
  await sees(approver, 'it matches the stored reserve');
  expect(await fact(approver, 'Premium reserve')).toBe('60,000 JPY');

  await press(approver, 'Approve');
  await press(approver, 'Approve 2025-01');
  await approver.locator('.page-head').getByText('Approved').waitFor();
  expect((await system.get('valuations')).items).toMatchObject([
    { status: 'approved', approvedBy: 'second' },
  ]);

  const [download] = await Promise.all([
    approver.waitForEvent('download'),
    press(approver, 'Policies (CSV)'),
  ]);
  expect(download.suggestedFilename()).toBe('valuation-2025-01.csv');
  expect(csvRows(fs.readFileSync(await download.path())).map((row) => row.premiumReserve)).toEqual([
    '60000',
    '10000',
  ]);
});

it('keeps a valuation with exceptions out of the headline reserve', async () => {
  const system = await systemWithSaver();
  await system.post('valuation-bases', {
    ...SAVINGS_BASIS,
    rules: [{ ...SAVINGS.basis, issuedFrom: '2025-01-01' }],
  });
  await system.post('policies', { ...SAVER, policyNumber: 'P2', issueDate: '2025-01-01' });
  await closeMonth(system, '2025-01');
  expect(await valuationOf(system, '2025-01')).toMatchObject({ valued: 1, exceptions: 1 });

  const page = await openConsole(system, '/overview');
  await sees(page, 'Exceptions: 1');
  expect(await page.getByText('10,000').count()).toBe(0);
  await follow(page, 'Valuation of 2025-01');
  await follow(page, 'Exceptions (1)');
  await page.getByRole('row', { name: /^P1 / }).waitFor();
  expect(await page.getByRole('button', { name: 'Approve' }).count()).toBe(0);
});

it('shows HTML in a name as text, and runs nothing that is put into the page', async () => {
  const name = '<img src=x onerror="document.title=1"><b>Bold</b>';
  const policyNumber = 'X/1%2F?<b>#';
  const system = await systemWithSaver({ policyNumber, insured: { name, sex: 'male' }, owner: name });
  const page = await openConsole(system, '/policies?search=onerror');
  await page.getByRole('link', { name: 'Policies' }).click();
  await sees(page, 'All policies');
  expect(await page.getByRole('searchbox').inputValue()).toBe('');
  await follow(page, policyNumber);
  expect(await fact(page, 'Insured')).toBe(name);
  await follow(page, 'Quote a surrender');
  await follow(page, 'Statement');
  await page.reload();
  await settled(page);
  expect([await fact(page, 'Policy number'), await fact(page, 'Owner')]).toEqual([policyNumber, name]);
  expect(await page.locator('main img, main b').count()).toBe(0);

  await expect(page.addScriptTag({ content: 'document.title = "ran"' })).rejects.toThrow(
    /Content Security Policy/,
  );
  expect(await page.title()).not.toBe('ran');
  expect(complaints.splice(0)).toEqual([expect.stringContaining("script-src 'self'")]);
});
