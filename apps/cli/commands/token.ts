import { type Command, Option } from 'commander';
import { ROLES, type Role } from '#contracts';
import { localToken, localUser } from '../api/credentials.ts';
import { folderInUse } from '../api/data-folder.ts';
import { print } from '../output/print.ts';
import type { GlobalOptions } from '../program.ts';
import { wholeNumber } from './action.ts';

export function define(noun: Command): void {
  const create = noun
    .command('create')
    .description("sign a token with the local server's key, or the one in HOKEN_SIGNING_KEY_FILE")
    .addOption(new Option('--role <role...>').choices(ROLES).default(['admin']))
    .option('--hours <count>', 'how long it lasts', wholeNumber, 12);
  create.action(async () => {
    const {
      role,
      as: user = localUser(),
      hours,
      data,
    } = create.optsWithGlobals<GlobalOptions & { role: Role[]; hours: number }>();
    const keyFile =
      (data === undefined ? process.env.HOKEN_SIGNING_KEY_FILE : undefined) ?? folderInUse(data).keyFile;
    print(create, { token: await localToken(keyFile, user, role, hours) }, ({ token }) => token);
  });
}
