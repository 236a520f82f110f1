#!/usr/bin/env node
import { CommanderError } from 'commander';
import { CodedError } from '#errors';
import { runCommand } from './program.ts';

// A reader that has had enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

try {
  await runCommand(process.argv.slice(2));
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode;
  } else {
    console.error(error instanceof CodedError ? error.message : error);
    process.exitCode = 1;
  }
}
