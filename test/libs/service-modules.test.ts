import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { Controller, Injectable, Module } from '@nestjs/common';
import { z } from 'zod';
import { eventFamily } from '#contracts';
import { infrastructureOf, startHost } from '#hosting';
import { OnEvent, Outbox, Republishes } from '#messaging';
import { Database, Route, readSettings } from '#platform';
import { PrismaClient } from '../../apps/surrender/generated/client.ts';
import { scratchFolder } from '../support/processes.ts';
import { createDatabase, until } from '../support/servers.ts';

const PINGED = eventFamily({
  topic: 'pings',
  types: ['pinged.v1'],
  data: z.object({ to: z.string() }),
  keyOf: ({ to }) => to,
});
const origin = { actor: 'test', correlationId: 'c', causationId: 'c' };
const schemaOf = async (sql) => (await sql.$queryRaw`SELECT current_schema()::text AS name`)[0].name;

/** A service that can send a ping, and notes in `heard` who handled one, on which schema. */
function pingService(name, heard, positions = []) {
  function handler(label) {
    @Injectable()
    class Handler {
      constructor(private readonly database: Database) {}

      @OnEvent(PINGED)
      async receive(tx, [{ origin: sender }]) {
        const schemas = [await schemaOf(tx), await schemaOf(this.database.client)];
        heard.push({ name, label, schemas, from: sender.actor });
      }
    }
    return Handler;
  }

  function history(position) {
    @Injectable()
    class History {
      @Republishes(PINGED, { position })
      async read() {
        return { events: [] };
      }
    }
    return History;
  }

  @Controller(`ping/${name}`)
  class PingController {
    constructor(
      private readonly database: Database,
      private readonly outbox: Outbox,
    ) {}

    @Route('POST', '', { summary: 'Ping', access: 'public', returns: z.unknown() })
    send() {
      return this.database.transaction(async (tx) => {
        await this.outbox.publish(tx, origin, PINGED, [{ to: 'all' }]);
        return { schema: await schemaOf(tx) };
      });
    }
  }

  @Module(infrastructureOf(name, [handler('replica')]))
  class InfrastructureModule {}

  @Module({
    imports: [InfrastructureModule],
    controllers: [PingController],
    providers: [handler('feature'), ...positions.map(history)],
  })
  class FeatureModule {}

  @Module({ imports: [FeatureModule] })
  class RootModule {}

  return { name, module: RootModule, migrations: [], client: (adapter) => new PrismaClient({ adapter }) };
}

async function host(...services) {
  const key = path.join(scratchFolder(), 'key');
  fs.writeFileSync(key, randomBytes(32).toString('hex'));
  const env = {
    DATABASE_URL: await createDatabase(),
    PORT: '0',
    LOG_LEVEL: 'silent',
    HOKEN_SIGNING_KEY_FILE: key,
  };
  return startHost(services, readSettings(env));
}

it("gives a controller and a handler their own service's database, outbox and inbox in a shared process", async () => {
  const heard = [];
  const names = ['pricing', 'surrender'];
  const { url, stop } = await host(...names.map((name) => pingService(name, heard)));
  try {
    for (const sender of names) {
      const answer = await fetch(`${url}/ping/${sender}`, { method: 'POST' });
      expect(await answer.json()).toEqual({ schema: sender });
      await until(() => heard.length >= 4, 'both services to hear the ping');
      const all = heard.splice(0);
      for (const name of names) {
        const own = { name, schemas: [name, name], from: `/hoken/${sender}` };
        expect(all.filter((one) => one.name === name)).toEqual([
          { ...own, label: 'replica' },
          { ...own, label: 'feature' },
        ]);
      }
    }
  } finally {
    await stop();
  }
});

it.each([
  [[0, 0], 'Two histories have the position 0.'],
  [[0, 2], 'No history has the position 1.'],
])('does not start with histories at the positions %j', async (positions, message) => {
  await expect(host(pingService('pricing', [], positions))).rejects.toThrow(message);
});
