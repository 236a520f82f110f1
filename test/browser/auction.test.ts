import { fact, follow, openConsole, press, sees } from '../support/browser.ts';
import { endBidding, open, policyOf, system } from '../support/sales.ts';

async function placeBid(bidder, id, sellerPrice) {
  const page = await openConsole(system, '/', { user: bidder, role: 'bidder' });
  await follow(page, id);
  await sees(page, 'You have not bid.');
  await page.getByLabel('Seller price').fill(sellerPrice);
  await page.getByLabel('Broker’s fee').fill('1000');
  await page.getByLabel('Investor price').fill('900,000');
  await press(page, 'Place the bid');
  await sees(page, 'Replace the bid');
  return page;
}

it('takes sealed bids, and awards the policy to the best', async () => {
  const { id, policyNumber } = await open();
  const loser = await placeBid('a', id, '700,000');
  const winner = await placeBid('b', id, '720,000');
  expect(await fact(winner, 'Provider margin')).toBe('179,000');

  const seller = await openConsole(system, '/', { user: 'seller', role: 'seller' });
  await follow(seller, policyNumber);
  await sees(seller, 'Bids are sealed');
  expect(await seller.locator('main').innerText()).not.toMatch(/Fund|720,000/);

  await endBidding(id);
  await seller.getByRole('row', { name: 'Fund a 700,000 1,000 199,000 900,000' }).waitFor();
  await seller.getByRole('row', { name: /^Fair value/ }).waitFor();
  await seller.getByRole('row', { name: /^Surrender value/ }).waitFor();
  await press(seller, 'Accept the best bid');
  await press(seller, 'Sell for 720,000 JPY');
  await sees(seller, 'Transferred');
  expect((await policyOf(policyNumber)).owner).toBe('Fund b');

  await Promise.all([winner.reload(), loser.reload()]);
  await sees(winner, 'Won');
  await sees(loser, 'Closed');
  expect(await loser.locator('main').innerText()).not.toMatch(/720,000|Fund b|Insured Person|POLICY/);
});
