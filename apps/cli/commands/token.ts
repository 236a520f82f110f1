import { type Command, Option } from 'commander';
import { ROLES, type Role } from '#contracts';
import { localToken, localUser } from '../api/credentials.ts';
import { folderInUse } from '../api/data-folder.ts';
import type { GlobalOptions } from '../global-options.ts';
import { print } from '../output/print.ts';
import { wholeNumber } from './action.ts';

export function withTokenOptions(command: Command): Command {
  return command
    .addOption(new Option('--role <role...>').choices(ROLES).default(['admin']))
    .option('--hours <count>', 'how long it lasts', wholeNumber, 12);
}

export function tokenFor(command: Command): Promise<string> {
  const {
    role,
    as: user = localUser(),
    hours,
    data,
  } = command.optsWithGlobals<GlobalOptions & { role: Role[]; hours: number }>();
  const keyFile =
    (data === undefined ? process.env.HOKEN_SIGNING_KEY_FILE : undefined) ?? folderInUse(data).keyFile;
  return localToken(keyFile, user, role, hours);
}

export function define(noun: Command): void {
  const create = withTokenOptions(
    noun
      .command('create')
      .description("sign a token with the local server's key, or the one in HOKEN_SIGNING_KEY_FILE"),
  );
  create.action(async () => print(create, { token: await tokenFor(create) }, ({ token }) => token));
}
