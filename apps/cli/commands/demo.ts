import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import type { Command } from 'commander';
import { stopRequested } from '#hosting';
import { readSettings } from '#platform';
import { DataFolder } from '../api/data-folder.ts';
import type { RunCommand } from '../global-options.ts';
import { walkThroughDemo } from '../serve/demo-walk.ts';
import { startEmbedded } from '../serve/embedded.ts';

export function define(command: Command, run: RunCommand): void {
  command.action(async () => {
    // The walk is short, so an interrupt lets it finish and clear up.
    void stopRequested();
    const folder = new DataFolder(await fs.mkdtemp(path.join(os.tmpdir(), 'hoken-demo-')));
    try {
      const host = await startEmbedded(folder, readSettings({ LOG_LEVEL: 'warn', PORT: '0' }));
      await walkThroughDemo(folder, run).finally(host.stop);
      console.log(
        '\nThat was a temporary copy. "hoken serve --demo" keeps one running, and "hoken serve" starts empty.',
      );
    } finally {
      await fs.rm(folder.path, { recursive: true, force: true });
    }
  });
}
