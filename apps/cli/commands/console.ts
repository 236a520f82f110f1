import type { Command } from 'commander';
import { consoleLink } from '../api/credentials.ts';
import { folderInUse } from '../api/data-folder.ts';
import { print } from '../output/print.ts';
import type { GlobalOptions } from '../global-options.ts';
import { tokenFor, withTokenOptions } from './token.ts';

export function define(command: Command): void {
  withTokenOptions(command).action(async () => {
    const { data, url = process.env.HOKEN_URL } = command.optsWithGlobals<GlobalOptions>();
    const server = data === undefined && url ? url : folderInUse(data).requireUrl();
    print(command, { link: consoleLink(server, await tokenFor(command)) }, ({ link }) => link);
  });
}
