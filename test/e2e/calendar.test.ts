import { until } from '../support/servers.ts';
import {
  SAVER,
  SAVINGS,
  SAVINGS_BASIS,
  closeMonth,
  importBook,
  publish,
  resultsOf,
  valuationOf,
} from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

const BOOK =
  'policy,product,issue date,sex,issue age,sum assured,term,mode\nIMPORTED,savings,2023-08-31,F,30,1200000,10,monthly';

it.each(['Asia/Tokyo', 'America/Los_Angeles'])(
  'counts from 29 February and the 31st alike on a server in %s',
  async (zone) => {
    const system = await startSystem({ processes: true, env: { TZ: zone, HOKEN_TIME_ZONE: zone } });
    await publish(system, SAVINGS);
    await system.post('valuation-bases', SAVINGS_BASIS);
    await importBook(system, BOOK, { asAt: '2024-02-29' });
    const issue = async (policyNumber, issueDate) =>
      (await system.post('policies', { ...SAVER, policyNumber, issueDate })).policy.paidToDate;
    expect([await issue('LEAP', '2024-02-29'), await issue('LAST', '2024-01-31')]).toEqual([
      '2025-02-28',
      '2025-01-31',
    ]);
    expect(await system.get('policies/IMPORTED')).toMatchObject({
      effectiveDate: '2024-02-29',
      policy: { paidToDate: '2024-03-31' },
    });

    const cashValue = async (number, date) =>
      (await system.get(`surrender-values/${number}?date=${date}&minVersion=1`)).cashValue;
    expect(
      await Promise.all(['2024-02-29', '2024-03-28', '2024-03-29'].map((date) => cashValue('LEAP', date))),
    ).toEqual(['10000', '10000', '20000']);
    expect(
      await Promise.all(
        ['2024-02-28', '2024-02-29', '2024-03-30', '2024-03-31'].map((date) => cashValue('LAST', date)),
      ),
    ).toEqual(['10000', '20000', '20000', '30000']);
    expect((await system.request('GET', 'surrender-values/LEAP?date=2024-02-28')).body.detail).toContain(
      'begins on 2024-02-29',
    );

    await closeMonth(system, '2024-02');
    expect(await resultsOf(system, await valuationOf(system, '2024-02'))).toMatchObject([
      { policy: 'IMPORTED', premiumReserve: '70000', unearnedPremium: '0' },
      { policy: 'LAST', premiumReserve: '20000', unearnedPremium: '100000' },
      { policy: 'LEAP', premiumReserve: '10000', unearnedPremium: '110000' },
    ]);
    await system.stop('pricing', 'policy', 'surrender', 'reserving');
  },
);

it('closes on the day that is set, and not before', async () => {
  const system = await startSystem({ today: '2025-01-15', env: { HOKEN_CLOSE_DAY: '3' } });
  await publish(system, SAVINGS);
  await system.post('policies', SAVER);
  system.today = '2025-04-02';
  await until(async () => (await system.get('periods')).items[0]?.status === 'closed', 'the close');
  expect((await system.get('periods')).items).toMatchObject([{ month: '2025-02', closedBy: 'scheduler' }]);
  system.today = '2025-04-03';
  await until(async () => (await system.get('periods')).items[0].month === '2025-03', 'the next close');
});
