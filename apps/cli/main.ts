#!/usr/bin/env node
import { CommanderError } from 'commander';
import { collectGarbageSooner } from '#platform/heap';
import { failureMessage } from './failure.ts';
import { say } from './language.ts';
import { runCommand } from './program.ts';

collectGarbageSooner();

// A reader that has had enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

try {
  await runCommand(process.argv.slice(2));
} catch (error) {
  const message = failureMessage(error);
  if (message) console.error(say(message));
  process.exitCode = error instanceof CommanderError ? error.exitCode : 1;
}
