import { Argument, type Command } from 'commander';
import { SERVICES } from '#contracts';
import { explainFailure, migrateServices } from '#hosting';
import { readSettings } from '#platform';
import { print } from '../output/print.ts';
import { loadServices } from '../serve/services.ts';
import { servicesNamed } from './action.ts';

export function define(command: Command): void {
  command.addArgument(new Argument('[service...]', 'by default all').choices(SERVICES)).action(async () => {
    const services = servicesNamed(command);
    await migrateServices(await loadServices(services), readSettings(process.env)).catch((error: unknown) => {
      throw explainFailure(error);
    });
    print(command, { migrated: services }, () => `Up to date: ${services.join(', ')}`);
  });
}
