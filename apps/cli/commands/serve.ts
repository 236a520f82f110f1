import { Argument, type Command } from 'commander';
import { SERVICES, type ServiceName } from '#contracts';
import { SetupError } from '#errors';
import { startHost, stopRequested } from '#hosting';
import { clockFor, readSettings } from '#platform';
import { connect } from '../api/connect.ts';
import { consoleLink, localToken, localUser } from '../api/credentials.ts';
import { DEFAULT_FOLDERS, DataFolder, realFolder } from '../api/data-folder.ts';
import type { GlobalOptions, RunCommand } from '../global-options.ts';
import { THINGS_TO_TRY, claimFolder, walkThroughDemo } from '../serve/demo-walk.ts';
import { startEmbedded } from '../serve/embedded.ts';
import { carryMarketForward } from '../serve/example-market.ts';
import { loadServices } from '../serve/services.ts';

const LINK_HOURS = 12;

interface ServeOptions extends GlobalOptions {
  port?: string;
  demo?: boolean;
}

async function serve(
  names: ServiceName[],
  { port = process.env.PORT, demo = false, data }: ServeOptions,
  run: RunCommand,
): Promise<void> {
  const stopping = stopRequested();
  const settings = readSettings({ ...(demo && { LOG_LEVEL: 'warn' }), ...process.env, PORT: port });
  if (names.length > 0 && (demo || data !== undefined))
    throw new SetupError({ code: 'data-folder-serves-all' });

  if (names.length > 0 || (settings.DATABASE_URL !== undefined && !demo && data === undefined)) {
    const host = await startHost(await loadServices(names.length > 0 ? names : SERVICES), settings);
    await stopping;
    return host.stop();
  }

  if (settings.NODE_ENV === 'production') throw new SetupError({ code: 'data-folder-in-production' });
  const folder = demo ? new DataFolder(data ?? DEFAULT_FOLDERS.demo) : realFolder(data);
  claimFolder(folder, demo);
  const host = await startEmbedded(folder, settings);
  try {
    if (demo) {
      await walkThroughDemo(folder, run);
      await carryMarketForward(await connect({ data: folder.path }), folder, [clockFor(settings).today()]);
    }
    console.log(
      `\nHoken is serving ${demo ? 'the demo ' : ''}from ${folder.path} at ${host.url}. The API is at ${host.url}/docs`,
    );
    const token = await localToken(folder.keyFile, localUser(), ['admin'], LINK_HOURS);
    if (!settings.OIDC_ISSUER)
      console.log(
        `\nOpen the console, signed in for ${LINK_HOURS} hours:\n  ${consoleLink(host.url, token)}`,
      );
    const choice = data === undefined ? '' : ` --data ${data}`;
    if (demo)
      console.log(
        `\nIn another terminal, try:\n${THINGS_TO_TRY.map((words) => `  npx hoken ${words}${choice}`).join('\n')}`,
      );
    console.log('\nCtrl-C stops it, and the data stays.');
    await stopping;
  } finally {
    await host.stop();
  }
}

export function define(command: Command, run: RunCommand): void {
  command
    .description('run every service on an embedded Postgres, or with DATABASE_URL set, the services named')
    .addArgument(new Argument('[service...]').choices(SERVICES))
    .option('--port <number>', 'by default 4600 (PORT)')
    .option('--demo', `serve the demo book from ${DEFAULT_FOLDERS.demo}`)
    .action((names: ServiceName[]) => serve(names, command.optsWithGlobals(), run));
}
