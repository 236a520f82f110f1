import fs from 'node:fs';
import { hoken } from '../support/processes.ts';
import { createDatabase } from '../support/servers.ts';
import { closeMonth, valuationWhen } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

it.each(fs.readdirSync('test/compatibility/releases'))(
  'opens the data of %s whole, and carries on from it',
  async (release) => {
    const folder = `test/compatibility/releases/${release}`;
    const { today, answers } = JSON.parse(fs.readFileSync(`${folder}/answers.json`, 'utf8'));
    const env = { DATABASE_URL: await createDatabase() };
    // Restoring also proves that the release's migrations are there, and as they were.
    expect(await hoken(`backup restore ${folder}/backup.zip`, env)).toMatchObject({ code: 0, stderr: '' });

    const system = await startSystem({ env, today });
    await system.settled();
    for (const [target, answer] of Object.entries(answers))
      expect({ target, answer: await system.get(target) }).toMatchObject({ target, answer });
    await system.run('replica verify');

    const [approved] = answers.valuations.items;
    await system.post('valuations', { month: approved.month, basis: approved.basis.id });
    const again = await valuationWhen(system, approved.month, ({ status }) => status === 'completed');
    expect(again.byProduct).toMatchObject(approved.byProduct);

    system.today = '2026-01-31';
    await closeMonth(system, '2026-01', { despiteCautions: true });
    expect(await system.get('pending-changes')).toMatchObject({ items: [{ status: 'applied' }] });
  },
);
