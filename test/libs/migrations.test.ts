import fs from 'node:fs';
import { createLogger, migrate, openPool } from '#platform';
import { createDatabase } from '../support/servers.ts';

let pool;
beforeEach(async () => (pool = openPool(await createDatabase(), 'policy', createLogger('silent'))));
afterEach(() => pool.end());

it('applies each migration once when replicas start together', async () => {
  await Promise.all([1, 2, 3].map(() => migrate(pool, 'policy', ['service', 'catalogue'])));
  const { rows } = await pool.query('SELECT migration_name FROM _prisma_migrations ORDER BY 1');
  const names = ['service', 'catalogue'].flatMap((owner) => fs.readdirSync(`prisma/${owner}/migrations`));
  expect(rows.map((row) => row.migration_name)).toEqual(names.sort());
});

it('refuses to start on a migration that was edited after it was applied', async () => {
  await migrate(pool, 'policy', ['service']);
  await pool.query("UPDATE _prisma_migrations SET checksum = 'other'");
  await expect(migrate(pool, 'policy', ['service'])).rejects.toThrow('differs from the one that was applied');
});
