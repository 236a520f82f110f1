import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { promisify } from 'node:util';
import { CLI } from '../support/processes.ts';
import { describeWithKafka, until } from '../support/servers.ts';
import { example, valuationOf, valuationWhen } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

describeWithKafka('another policy system, with no policy service', () => {
  let system;
  const shell = (script) =>
    promisify(execFile)('bash', ['-ec', script], {
      env: { PATH: process.env.PATH, ...system.env, ...system.cliEnv },
    });
  const read = (file) => JSON.parse(fs.readFileSync(`examples/feed/${file}`, 'utf8'));

  beforeAll(async () => {
    system = await startSystem({ kafka: true, services: ['pricing', 'surrender', 'reserving'] });
    const [, commands] = /```sh\n(.*?)```/s.exec(fs.readFileSync('docs/feeding.md', 'utf8'));
    await shell(`hoken() { "${process.execPath}" "${CLI}" "$@"; }\n${commands}`);
  });

  it("gets a right quote and a completed month-end from the guide's own commands", async () => {
    const valuation = await valuationOf(system, '2025-12');
    const { basis, loadings, surrender } = example('products/low-value-whole-life.yaml');
    const { years } = await system.post('pricing/calculators/policy-values', {
      ...{
        currency: 'JPY',
        plan: 'whole-life',
        issueAge: 40,
        payingYears: 20,
        sumAssured: '3000000',
        loadings,
        surrender,
      },
      basis: { ...basis, mortality: basis.mortality.female },
    });
    await system.get('surrender-values/EXT-1?date=2025-12-31&minVersion=1');
    const quote = await system.run('surrender quote EXT-1 --date 2025-12-31');
    // 71 months have begun, and one more is paid for.
    expect(
      Math.abs(quote.cashValue - (years[5].cashValue / 12 + (11 * years[6].cashValue) / 12)),
    ).toBeLessThanOrEqual(1);
    expect(quote.components.unearnedPremium).toBe('10000');
    expect(valuation).toMatchObject({
      status: 'completed',
      valued: 1,
      exceptions: 0,
      byCurrency: [{ cashValue: quote.cashValue }],
    });
  });

  it('can restate the month, though the restatement comes before the version that it names', async () => {
    const send = (topic, file) =>
      shell(`kcat -P -b "$KAFKA_BROKERS" -t "\${KAFKA_TOPIC_PREFIX}${topic}" -k k examples/feed/${file}`);
    const first = await valuationOf(system, '2025-12');
    await send('hoken.periods', 'period-restated.json');
    await valuationWhen(system, '2025-12', ({ waitingFor }) => waitingFor?.startsWith('Sums assured in JPY'));
    await send('hoken.policies', 'policy-1-corrected.json');
    const { restatement, byCurrency } = await valuationOf(system, '2025-12');
    expect(restatement.number).toBe(1);
    expect(Math.abs(byCurrency[0].cashValue - first.byCurrency[0].cashValue / 10)).toBeLessThanOrEqual(1);
  });

  it.each(['gzip', 'snappy', 'lz4', 'zstd'])('has its %s batches read', async (codec) => {
    const event = read('policy-1-imported.json');
    const lines = Array.from({ length: 500 }, (_, index) =>
      JSON.stringify({
        ...event,
        data: { ...event.data, policyNumber: `${codec}-${index}`, accountingMonth: '2026-01' },
      }),
    );
    const { stderr } = await shell(
      `kcat -P -b "$KAFKA_BROKERS" -t "\${KAFKA_TOPIC_PREFIX}hoken.policies" -k key -z ${codec} -X linger.ms=200 -d msg -l ${system.file('lines', lines.join('\n'))}`,
    );
    expect(stderr).toMatch(new RegExp(`Produce MessageSet.*, ${codec}\\)`));
    const count = async () =>
      (
        await system.sql(
          'surrender',
          `SELECT count(*)::int FROM policy_heads WHERE policy_number LIKE '${codec}-%'`,
        )
      )[0].count;
    await until(async () => (await count()) === 500, 'the batch');
  });

  it('can correct wrong control totals, and finds a bad event among the dead letters', async () => {
    const event = read('period-closed.json');
    const send = (data) =>
      shell(
        `kcat -P -b "$KAFKA_BROKERS" -t "\${KAFKA_TOPIC_PREFIX}hoken.periods" -k k ${system.file('event', { ...event, data })}`,
      );
    const right = {
      ...event.data,
      month: '2025-10',
      controlTotals: { policies: 0, inForce: 0, sumsAssured: {}, checksum: '0'.repeat(16) },
    };
    await send({ ...right, month: 'October' });
    await send({ ...event.data, month: '2025-10' });
    await until(
      async () =>
        (await system.get('valuations?month=2025-10')).items[0]?.waitingFor?.startsWith(
          'Policies: 0 here, against 2',
        ),
      'the reason',
    );
    await send(right);
    expect((await valuationOf(system, '2025-10')).status).toBe('completed');
    expect(await system.run('dead-letter list reserving')).toMatchObject([
      { reason: expect.stringContaining('data.month is "October"') },
    ]);
  });
});
