import type { Command } from 'commander';
import { importsFile } from './import.ts';

export function define(noun: Command): void {
  importsFile(
    noun.command('import').description("receive the premiums in a bank's file"),
    'imports/payments',
  );
}
