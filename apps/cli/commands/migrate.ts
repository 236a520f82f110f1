import type { Command } from 'commander';
import { explainFailure, migrateServices } from '#hosting';
import { readSettings } from '#platform';
import { print } from '../output/print.ts';
import { loadServices } from '../serve/services.ts';
import { servicesNamed, withServices } from './action.ts';

export function define(command: Command): void {
  withServices(command).action(async () => {
    const services = servicesNamed(command);
    await migrateServices(await loadServices(services), readSettings(process.env, 'database')).catch(
      (error: unknown) => {
        throw explainFailure(error);
      },
    );
    print(command, { migrated: services }, () => `Up to date: ${services.join(', ')}`);
  });
}
